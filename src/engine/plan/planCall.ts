import { INHERITED_CALL } from "../../interpreter/Evaluation.js";
import { nativeClassOf } from "../../interpreter/NativeClass.js";
import { sliceArray } from "../../model/arrays/arrays.js";
import { abridge } from "../../model/errors/printable.js";
import { badArgument } from "../../model/errors/SObjectError.js";
import { Op } from "../../model/operators.js";
import { type ArrayValue, Classed, type Expr } from "../../model/values.js";
import { type Call, callOf, extendsMethod, isQuote, takesFor } from "../analysis/calls.js";
import { type Binding, type Match, matchCall } from "../analysis/scopes.js";
import { declarationOf } from "../declarations/lookUp.js";
import { functionNames } from "../functions/index.js";
import { type AppFunction, appFunctionOf, callAppFunction } from "../runtime/appFunctions.js";
import { badArguments, badOperands, unknownFunction } from "../runtime/failures.js";
import { describeOperand, type Operand, toStoredValue } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import type { Input } from "./Input.js";
import type { Planner } from "./Planner.js";
import {
  type Application,
  evaluateAll,
  hasTarget,
  type PlannedArguments,
  planApplication,
  planArguments,
} from "./planApplication.js";
import type { OptionalPlan } from "./planPaths.js";

type Target = Input | OptionalPlan | undefined;

/**
 * A method of the first argument's class comes first, then the app's function, then the built-in one.
 * `given` stands for the first argument, if the caller evaluates that itself.
 */
export function planCall(expression: Expr, planner: Planner, depth: number, given?: OptionalPlan): Plan {
  const call = callOf(expression);
  const { name, args } = call;
  const match = matchCall(call, planner.settings, planner.scope);
  let target: Target;
  if (given !== undefined) target = given;
  else if (match?.args[0]?.parameter.forgiving) target = planner.planOptional(args.values[0], depth);
  else if (hasTarget(args)) target = planner.input(args.values[0], depth);
  if (typeof name !== "string") return planComputedCall(expression, call, target, planner, depth);
  const planned = needsArguments(name, match, planner)
    ? planArguments(args, match, planner, depth)
    : undefined;
  return named(expression, call, match, target, applicationOf(name, args, match, planned, planner), planner);
}

function named(
  expression: Expr,
  call: Call,
  match: Match | undefined,
  first: Target,
  application: Application,
  planner: Planner,
): Plan {
  const { scope } = planner;
  const asksEveryClass = isQuote(call) || (call.isMethod && !planner.standard);
  return (run) => {
    const target = typeof first === "object" ? first.read(run) : first?.(run);
    try {
      if (target !== undefined && (asksEveryClass || target instanceof Classed)) {
        const result = callInClass(call, match, target, call.name, scope, run);
        if (result !== undefined) return result;
      }
      return planner.review(application(run, target), expression, run);
    } catch (error) {
      throw planner.blame(error, expression);
    }
  };
}

/** `x.$name(…)` */
function planComputedCall(
  expression: Expr,
  call: Call,
  first: Target,
  planner: Planner,
  depth: number,
): Plan {
  const { scope } = planner;
  const namePlan = planner.plan(call.name, depth);
  const computed = new Map<string, Application>();
  return (run) => {
    const target = typeof first === "object" ? first.read(run) : first?.(run);
    try {
      const name = namePlan(run);
      if (target !== undefined && (call.isMethod || target instanceof Classed)) {
        const result = callInClass(call, undefined, target, name, scope, run);
        if (result !== undefined) return result;
      }
      if (typeof name !== "string" || !call.isMethod) throw badOperands(Op.CALL, [name]);
      if (!functionNames(run.settings).includes(name)) throw noSuchFunction(name, target, run);
      if (!computed.has(name)) computed.set(name, planComputed(name, call.args, scope, planner, depth));
      return planner.review((computed.get(name) as Application)(run, target), expression, run);
    } catch (error) {
      throw planner.blame(error, expression);
    }
  };
}

function callInClass(
  { args }: Call,
  match: Match | undefined,
  first: Operand,
  selector: Operand,
  scope: Binding | undefined,
  run: Run,
): Operand | undefined {
  const target = toStoredValue(first, run);
  const rest = sliceArray(args, 1, args.values.length);
  const outer = run.bound;
  run.bound = scope;
  try {
    const result = run.activate(() => run.callClassMethod(target, toStoredValue(selector, run), rest));
    if (result !== undefined && result !== INHERITED_CALL) return result;
  } finally {
    run.bound = outer;
  }
  const declined =
    typeof selector === "string" && nativeClassOf(run.classEnvOf(target))?.methods.includes(selector);
  if (declined && !extendsMethod(match, target))
    throw badArguments(selector, `other arguments when it is called on this ${describeOperand(target)}`, []);
  return undefined;
}

function noSuchFunction(name: string, first: Operand | undefined, run: Run): Error {
  const { functions } = run.settings;
  if (functions !== undefined && Object.hasOwn(functions, name) && functions[name] !== undefined)
    return badArgument(`the entry ${abridge(name)} of the option functions`, "a function");
  const methods = first instanceof Classed ? nativeClassOf(run.classEnvOf(first))?.methods : undefined;
  return unknownFunction(name, [...(methods ?? []), ...functionNames(run.settings)]);
}

/** The arguments of a call that only a class can answer reach it unevaluated, so they are not planned. */
function needsArguments(name: string, match: Match | undefined, { settings }: Planner): boolean {
  return (
    match !== undefined || (appFunctionOf(settings, name) !== undefined && !declarationOf(name, settings))
  );
}

/** What is wrong with a call is thrown only when it runs, since a class may have the method, or a guard skip it. */
function applicationOf(
  name: string,
  args: ArrayValue,
  match: Match | undefined,
  planned: PlannedArguments | undefined,
  planner: Planner,
): Application {
  if (planned !== undefined) {
    if (match !== undefined) return planApplication(name, match, planned, planner);
    const appFunction = appFunctionOf(planner.settings, name) as AppFunction;
    return (run, target) =>
      callAppFunction(name, appFunction, args, evaluateAll(target, planned.inputs, run), run);
  }
  const declaration = declarationOf(name, planner.settings);
  return (run, target) => {
    if (declaration === undefined) throw noSuchFunction(name, target, run);
    throw badArguments(name, takesFor(declaration, args), []);
  };
}

/** A function whose name turns up while a rule runs was not charged for with the rule, so it charges for itself. */
function planComputed(
  name: string,
  args: ArrayValue,
  scope: Binding | undefined,
  planner: Planner,
  depth: number,
): Application {
  const match = matchCall({ name, args }, planner.settings, scope);
  const { made: application, size: steps } = planner.apart(scope, () => {
    const planned = needsArguments(name, match, planner)
      ? planArguments(args, match, planner, depth)
      : undefined;
    return applicationOf(name, args, match, planned, planner);
  });
  return (run, target) => {
    run.budget.step(steps);
    return application(run, target);
  };
}
