import { INHERITED_CALL } from "../../interpreter/Evaluation.js";
import { nativeClassOf } from "../../interpreter/NativeClass.js";
import { sliceArray } from "../../model/arrays/arrays.js";
import { Op } from "../../model/operators.js";
import { tuple } from "../../model/v8.js";
import { type ArrayValue, Classed, type Expr } from "../../model/values.js";
import { type Call, callOf, isQuote } from "../analysis/calls.js";
import type { Builtin } from "../functions/Builtin.js";
import { BUILTINS, functionNames, readClock, SPECIAL_FORMS } from "../functions/index.js";
import { appFunctionOf, callAppFunction } from "../runtime/appFunctions.js";
import { badArguments, badOperands, unknownFunction } from "../runtime/failures.js";
import { describeOperand, type Operand, toStoredValue } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import type { Planner } from "./Planner.js";

/** A function applied to its first argument, which is undefined if there is none or it is missing. */
type Application = (run: Run, first: Operand | undefined) => Operand;

/** A method of the first argument's class comes first, then the app's function, then the built-in one. */
export function planCall(expression: Expr, planner: Planner, depth: number): Plan {
  const call = callOf(expression);
  const { name, args } = call;
  const forgiving =
    (name === "has" || name === "default") && appFunctionOf(planner.settings, name) === undefined;
  let firstPlan: ((run: Run) => Operand | undefined) | undefined;
  if (args.values.length > 0)
    firstPlan = forgiving ? planner.planOptional(args.values[0], depth) : planner.plan(args.values[0], depth);
  const hasTarget = args.values.length > 0 && args.keyAt(0) === null;
  const asksEveryClass = isQuote(call) || (call.isMethod && (!planner.standard || typeof name !== "string"));
  const namePlan = planner.plan(name, depth);
  const application = typeof name === "string" ? planFunction(name, args, planner, depth) : undefined;
  const computed = new Map<string, Application>();
  return (run) => {
    const first = firstPlan?.(run);
    try {
      const selector = application ? name : namePlan(run);
      if (hasTarget && first !== undefined && (asksEveryClass || first instanceof Classed)) {
        const result = callInClass(call, first, selector, run);
        if (result !== undefined) return result;
      }
      if (application) return application(run, first);
      if (typeof selector !== "string" || !call.isMethod) throw badOperands(Op.CALL, [selector]);
      if (!functionNames(run.settings).includes(selector)) throw noSuchFunction(selector, first, run);
      if (!computed.has(selector)) computed.set(selector, planComputed(selector, args, planner, depth));
      return (computed.get(selector) as Application)(run, first);
    } catch (error) {
      throw planner.blame(error, expression);
    }
  };
}

function callInClass({ args }: Call, first: Operand, selector: Operand, run: Run): Operand | undefined {
  const target = toStoredValue(first, run);
  const rest = sliceArray(args, 1, args.values.length);
  const result = run.activate(() => run.callClassMethod(target, toStoredValue(selector, run), rest));
  if (result !== undefined && result !== INHERITED_CALL) return result;
  if (typeof selector === "string" && nativeClassOf(run.classEnvOf(target))?.methods.includes(selector)) {
    throw badArguments(selector, `other arguments when it is called on this ${describeOperand(target)}`, []);
  }
  return undefined;
}

function noSuchFunction(name: string, first: Operand | undefined, run: Run): Error {
  const methods = first instanceof Classed ? nativeClassOf(run.classEnvOf(first))?.methods : undefined;
  return unknownFunction(name, [...(methods ?? []), ...functionNames(run.settings)]);
}

/** What is wrong with a call is thrown only when it runs, since a class may have the method, or a guard skip it. */
function planFunction(name: string, args: ArrayValue, planner: Planner, depth: number): Application {
  const count = args.values.length;
  const appFunction = appFunctionOf(planner.settings, name);
  if (appFunction !== undefined) {
    const evaluateAll = planArguments(args, planner, depth);
    return (run, first) => callAppFunction(name, appFunction, args, evaluateAll(run, first), run);
  }
  const builtin = BUILTINS.get(name);
  const special = SPECIAL_FORMS.get(name);
  if (args.keys === null && special?.count === count) return planSpecialForm(name, args, planner, depth);
  if (args.keys === null && builtin && count >= builtin.least && count <= builtin.most)
    return planBuiltin(name, builtin, args, planner, depth);
  const takes = (builtin ?? special)?.takes;
  return (run, first) => {
    throw takes
      ? badArguments(name, args.keys === null ? takes : `${takes}, without names`, [])
      : noSuchFunction(name, first, run);
  };
}

/** A function whose name turns up while a rule runs was not charged for with the rule, so it charges for itself. */
function planComputed(name: string, args: ArrayValue, planner: Planner, depth: number): Application {
  const before = planner.size;
  const application = planFunction(name, args, planner, depth);
  const steps = planner.size - before;
  planner.size = before;
  return (run, first) => {
    run.budget.step(steps);
    return application(run, first);
  };
}

function planArguments(
  args: ArrayValue,
  planner: Planner,
  depth: number,
): (run: Run, first: Operand | undefined) => Operand[] {
  const plans = tuple<Plan>();
  for (let i = 1; i < args.values.length; i++) plans.push(planner.plan(args.values[i], depth));
  return (run, first) => {
    if (first === undefined) return [];
    const evaluated = new Array<Operand>(plans.length + 1);
    evaluated[0] = first;
    for (let i = 0; i < plans.length; i++) evaluated[i + 1] = plans[i](run);
    return evaluated;
  };
}

function planSpecialForm(name: string, args: ArrayValue, planner: Planner, depth: number): Application {
  if (name === "has") return (_, first) => first !== undefined;
  if (name === "now") return (run) => (run.now ??= readClock(run.settings));
  const fallback = planner.plan(args.values[1], depth);
  return (run, first) => first ?? fallback(run);
}

function planBuiltin(
  name: string,
  builtin: Builtin,
  args: ArrayValue,
  planner: Planner,
  depth: number,
): Application {
  if (!builtin.iterates) {
    const evaluateAll = planArguments(args, planner, depth);
    return (run, first) => {
      const operands = evaluateAll(run, first);
      return checked(builtin.apply(operands, run, itself), name, builtin, operands);
    };
  }
  const body = args.values.length > 1 ? planner.planMetered(args.values[1], depth) : undefined;
  return (run, first) => {
    const outer = run.item;
    const each = (item: Operand): Operand => {
      run.item = item;
      if (body !== undefined) return body(run);
      run.budget.step(1);
      return item;
    };
    try {
      const operands = [first as Operand];
      return checked(builtin.apply(operands, run, each), name, builtin, operands);
    } finally {
      run.item = outer;
    }
  };
}

function itself(item: Operand): Operand {
  return item;
}

function checked(
  result: Operand | undefined,
  name: string,
  builtin: Builtin,
  args: readonly Operand[],
): Operand {
  if (result === undefined) throw badArguments(name, builtin.takes, args);
  return result;
}
