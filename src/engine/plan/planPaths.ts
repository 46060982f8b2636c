import { isInt } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import { type ArrayValue, bare, type Expr, type Value } from "../../model/values.js";
import { asWhole } from "../../StdEnv/asWhole.js";
import { isSubscript } from "../../StdEnv/operators.js";
import { badOperands } from "../runtime/failures.js";
import { type Operand, toOperand, toValue } from "../runtime/operands.js";
import { select, subscript } from "../runtime/paths.js";
import type { Run } from "../runtime/Run.js";
import { chainOf } from "./chainOf.js";
import { Field } from "./Field.js";
import { isNameSelection, plainNameOf } from "./Input.js";
import type { Planner } from "./Planner.js";
import { selectFrom } from "./selectFrom.js";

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

/** `$a.b.c` is one loop, which converts only the data that it ends at. */
function planNames(last: Expr, planner: Planner, depth: number, required: boolean): OptionalPlan {
  const steps = chainOf(last, isNameSelection, planner, depth);
  const base = steps[steps.length - 1].operands[0];
  let first: Field | undefined;
  for (const { operands } of steps) first = new Field(operands[1] as string, false, planner.settings, first);
  const baseDepth = depth + steps.length - 1;
  const name = planner.observe ? undefined : plainNameOf(base);
  const variable =
    name === undefined || planner.bindingOf(name) ? undefined : new Field(name, true, planner.settings);
  let start: OptionalPlan;
  if (variable !== undefined) start = planWhenNeeded(base, planner, required);
  else start = required ? planner.plan(base, baseDepth) : planner.planOptional(base, baseDepth);
  return followFields(variable, start, first, last, planner, required);
}

/** For a variable that is mostly read without its plan. */
function planWhenNeeded(variable: Value, planner: Planner, required: boolean): OptionalPlan {
  let plan: OptionalPlan | undefined;
  const { scope } = planner;
  planner.size++;
  return (run) => {
    plan ??= planner.apart(scope, () =>
      required ? planner.plan(variable, 0) : planner.planOptional(variable, 0),
    ).made;
    return plan(run);
  };
}

function followFields(
  variable: Field | undefined,
  start: OptionalPlan,
  first: Field | undefined,
  last: Expr,
  planner: Planner,
  required: boolean,
): OptionalPlan {
  return (run) => {
    let data = variable?.read(run.record, variable.key);
    if (data === undefined) data = start(run);
    if (data === undefined) return undefined;
    for (let field = first; field !== undefined; field = field.next) {
      const found: unknown = field.read(data, field.key);
      if (found === undefined) return selectFrom(data, field, last, planner, run, required);
      data = found;
    }
    return typeof data === "number" || typeof data === "string" || typeof data === "boolean"
      ? data
      : selectFrom(data, undefined, last, planner, run, required);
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
  const [first] = array.values;
  const isPosition =
    !planner.observe && array.keys === null && array.length === 1 && isInt(first) && first >= 0;
  const position = isPosition ? Number(first) : -1;
  return (run) => {
    const container = target(run);
    if (container === undefined) return undefined;
    try {
      if (position !== -1 && Array.isArray(container) && position < container.length)
        return toOperand(container[position], run);
      if (!isSubscript(array)) throw badOperands(Op.INDEX, [container, array]);
      const bounds = boundPlans.map((plan) => asWhole(toValue(plan(run), run), run));
      return planner.review(subscript(container, bounds, run, required), expression, run);
    } catch (error) {
      throw planner.blame(error, expression);
    }
  };
}
