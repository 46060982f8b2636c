import { Op } from "../../model/operators.js";
import { hasOwn, tuple } from "../../model/v8.js";
import { type ArrayValue, bare, Expr, type Value } from "../../model/values.js";
import { asWhole } from "../../StdEnv/asWhole.js";
import { isSubscript } from "../../StdEnv/operators.js";
import { isRecord } from "../runtime/containers.js";
import { badOperands } from "../runtime/failures.js";
import { type Operand, toOperand, toValue } from "../runtime/operands.js";
import { select, subscript } from "../runtime/paths.js";
import type { Run } from "../runtime/Run.js";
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
  if (isNameSelection(expression)) return planNames(expression, planner, depth, required);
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

function isNameSelection(value: Value): boolean {
  return value instanceof Expr && value.operator === Op.SEL && typeof value.operands[1] === "string";
}

/** `$a.b.c` is the commonest kind of operand, so it is one loop, which converts only the data that it ends at. */
function planNames(last: Expr, planner: Planner, depth: number, required: boolean): OptionalPlan {
  const steps = tuple(last);
  let base = last.operands[0];
  for (; isNameSelection(base); base = (base as Expr).operands[0]) {
    planner.enter(depth + steps.length - 1);
    steps.push(base as Expr);
  }
  const names = steps.reverse().map((step) => step.operands[1] as string);
  const baseDepth = depth + steps.length - 1;
  const target = required ? planner.plan(base, baseDepth) : planner.planOptional(base, baseDepth);
  const variable = planner.plainVariableOf(base);
  return (run) => {
    let data: unknown = variable === undefined ? undefined : run.ownData(variable);
    if (data === undefined) data = target(run);
    if (data === undefined) return undefined;
    let i = 0;
    try {
      for (; i < names.length; i++) {
        const name = names[i];
        if (isRecord(data) && hasOwn(data, name)) data = data[name];
        else {
          data = planner.review(select(toOperand(data, run), name, run, required), steps[i], run);
          if (data === undefined) return undefined;
        }
      }
      return toOperand(data, run);
    } catch (error) {
      throw planner.blame(error, steps[Math.min(i, names.length - 1)]);
    }
  };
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
