import { Op } from "../../model/operators.js";
import { type ArrayValue, bare, type Expr } from "../../model/values.js";
import { asWhole } from "../../StdEnv/asWhole.js";
import { isSubscript } from "../../StdEnv/operators.js";
import { badOperands } from "../runtime/failures.js";
import { type Operand, toValue } from "../runtime/operands.js";
import { select, subscript } from "../runtime/paths.js";
import type { Run } from "../runtime/Run.js";
import { Input, isNameSelection } from "./Input.js";
import type { Planner } from "./Planner.js";

/** A plan that, unless its result is required, gives undefined for what is missing. */
export type OptionalPlan = (run: Run) => Operand | undefined;

export function planSelection(
  expression: Expr,
  planner: Planner,
  depth: number,
  required: boolean,
): OptionalPlan {
  const [dictionary, selector] = expression.operands;
  if (isNameSelection(expression)) return planNames(Input.ofPath(expression, planner, depth, required));
  const target = required ? planner.plan(dictionary, depth) : planner.planOptional(dictionary, depth);
  const keyPlan = planner.plan(selector, depth);
  return (run) => {
    const container = target(run);
    try {
      return container === undefined
        ? undefined
        : planner.review(
            select(container, asWhole(toValue(keyPlan(run), run), run), run, required),
            expression,
            run,
          );
    } catch (error) {
      throw planner.blame(error, expression);
    }
  };
}

function planNames(path: Input): OptionalPlan {
  return (run) => path.read(run);
}

export function planIndex(
  expression: Expr,
  planner: Planner,
  depth: number,
  required: boolean,
): OptionalPlan {
  const [sequence, args] = expression.operands;
  const target = required ? planner.plan(sequence, depth) : planner.planOptional(sequence, depth);
  const array = bare(args) as ArrayValue;
  const boundPlans = array.values.map((bound) => planner.plan(bound, depth));
  return (run) => {
    const container = target(run);
    if (container === undefined) return undefined;
    try {
      if (!isSubscript(array)) throw badOperands(Op.INDEX, [container, array]);
      const bounds = boundPlans.map((plan) => asWhole(toValue(plan(run), run), run));
      return planner.review(subscript(container, bounds, run, required), expression, run);
    } catch (error) {
      throw planner.blame(error, expression);
    }
  };
}
