import { effectiveBounds } from "../../address/operations.js";
import { nativeClassOf } from "../../interpreter/NativeClass.js";
import { listOf } from "../../model/arrays/arrays.js";
import { isInt } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import { hasOwn, tuple } from "../../model/v8.js";
import { type ArrayValue, bare, Classed, Expr, type Value } from "../../model/values.js";
import { asWhole } from "../../StdEnv/asWhole.js";
import { isSubscript } from "../../StdEnv/operators.js";
import { elementOf, isAppRecord, isRecord, memberOf } from "../runtime/containers.js";
import { badOperands, unknownKey } from "../runtime/failures.js";
import { isValue, type Operand, RuleArray, toOperand, toValue } from "../runtime/operands.js";
import { operate } from "../runtime/operate.js";
import { hintsIn, type Run } from "../runtime/Run.js";
import type { Planner } from "./Planner.js";

/** A plan that, unless its result is required, gives undefined for what is missing. */
export type OptionalPlan = (run: Run) => Operand | undefined;

/** The own properties of a Decimal or a typed array, which must become an operand before a name is looked for in it. */
const INNER_NAME = /^(?:[des]|constructor|\d+)$/;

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
        : select(container, asWhole(toValue(keyPlan(run), run), run), run, required);
    } catch (error) {
      throw planner.blame(error, expression);
    }
  };
}

function isNameSelection(value: Value): boolean {
  if (!(value instanceof Expr) || value.operator !== Op.SEL) return false;
  const name = value.operands[1];
  return typeof name === "string" && !INNER_NAME.test(name);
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
    // Only a plan can give one of the library's own containers, so the app's data needs fewer checks.
    let fromApp = data !== undefined;
    if (!fromApp) data = target(run);
    if (data === undefined) return undefined;
    let i = 0;
    try {
      for (; i < names.length; i++) {
        const name = names[i];
        fromApp = (fromApp ? isAppRecord(data) : isRecord(data)) && hasOwn(data as object, name);
        if (fromApp) data = (data as Record<string, unknown>)[name];
        else {
          data = select(toOperand(data, run), name, run, required);
          if (data === undefined) return undefined;
        }
      }
      return toOperand(data, run);
    } catch (error) {
      throw planner.blame(error, steps[Math.min(i, names.length - 1)]);
    }
  };
}

function select(container: Operand, key: Value, run: Run, required: boolean): Operand | undefined {
  // A key may be spelled out, to find it or to report it, and its shared parts then expand.
  if (typeof key === "object") run.budget.buildExpanded(key, 0);
  let found: Operand | undefined = selectInAppClass(container, key, run);
  if (found === undefined) found = memberOf(container, key, run);
  if (found === undefined && required) throw unknownKey(container, key, hintsIn(container, run));
  return found;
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
      const [lower, upper] = bounds;
      if (bounds.length === 1 && isInt(lower) && !(required && isValue(container))) {
        const element = elementOf(container, lower, run);
        return element === undefined && required ? null : element;
      }
      if (Array.isArray(container) && isInt(lower) && isInt(upper)) {
        const [start, end] = effectiveBounds(lower, upper, container.length);
        run.budget.buildArray(end - start);
        return new RuleArray(
          null,
          Array.from(container.slice(start, end), (item) => toOperand(item, run)),
        );
      }
      if (!isValue(container) && !bounds.every((bound) => isInt(bare(bound))))
        throw badOperands(Op.INDEX, [container, listOf(bounds)]);
      return operate(Op.INDEX, [container, listOf(bounds)], run);
    } catch (error) {
      throw planner.blame(error, expression);
    }
  };
}

/** What an app's class makes of a selection, if the object has such a class and it has an answer. */
function selectInAppClass(container: Operand, key: Value, run: Run): Value | undefined {
  if (!(container instanceof Classed) || nativeClassOf(run.classEnvOf(container)) !== undefined)
    return undefined;
  return run.activate(() => run.tryOperate(Op.SEL, [container, key]));
}
