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
import { appFunctionOf, callAppFunction } from "../runtime/appFunctions.js";
import { badArguments, badOperands, unknownFunction } from "../runtime/failures.js";
import { describeOperand, type Operand, toStoredValue } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import { Input } from "./Input.js";
import type { Planner } from "./Planner.js";
import { type Application, PlainArguments, planApplication } from "./planApplication.js";
import type { OptionalPlan } from "./planPaths.js";

/** A method of the first argument's class comes first, then the app's function, then the built-in one. */
export function planCall(expression: Expr, planner: Planner, depth: number): Plan {
  const call = callOf(expression);
  const { name, args } = call;
  const { scope } = planner;
  const match = matchCall(call, planner.settings, scope);
  const hasTarget = args.values.length > 0 && args.keyAt(0) === null;
  let targetPlan: OptionalPlan | undefined;
  let targetInput: Input | undefined;
  if (hasTarget && match?.args[0].parameter.forgiving)
    targetPlan = planner.planOptional(args.values[0], depth);
  else if (hasTarget) targetInput = Input.of(args.values[0], planner, depth);
  const asksEveryClass = isQuote(call) || (call.isMethod && (!planner.standard || typeof name !== "string"));
  const application = typeof name === "string" ? planFunction(name, args, match, planner, depth) : undefined;
  const namePlan = application ? undefined : planner.plan(name, depth);
  let computed: Map<string, Application> | undefined;
  return (run) => {
    const target = targetInput === undefined ? targetPlan?.(run) : targetInput.read(run);
    try {
      const selector = namePlan ? namePlan(run) : name;
      if (target !== undefined && (asksEveryClass || target instanceof Classed)) {
        const result = callInClass(call, match, target, selector, scope, run);
        if (result !== undefined) return result;
      }
      if (application) return planner.review(application(run, target), expression, run);
      if (typeof selector !== "string" || !call.isMethod) throw badOperands(Op.CALL, [selector]);
      if (!functionNames(run.settings).includes(selector)) throw noSuchFunction(selector, target, run);
      computed ??= new Map();
      if (!computed.has(selector))
        computed.set(selector, planComputed(selector, args, scope, planner, depth));
      return (computed.get(selector) as Application)(run, target);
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

/** What is wrong with a call is thrown only when it runs, since a class may have the method, or a guard skip it. */
function planFunction(
  name: string,
  args: ArrayValue,
  match: Match | undefined,
  planner: Planner,
  depth: number,
): Application {
  if (match !== undefined) return planApplication(name, match, planner, depth);
  const declaration = declarationOf(name, planner.settings);
  const appFunction = appFunctionOf(planner.settings, name);
  if (declaration === undefined && appFunction !== undefined) {
    const hasTarget = args.length > 0 && args.keyAt(0) === null;
    const plain = new PlainArguments(args.values.slice(Number(hasTarget)), planner, depth);
    return (run, target) => callAppFunction(name, appFunction, args, plain.evaluate(run, target), run);
  }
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
  const before = planner.size;
  const match = matchCall({ name, args }, planner.settings, scope);
  const application = planner.within(scope, () => planFunction(name, args, match, planner, depth));
  const steps = planner.size - before;
  planner.size = before;
  return (run, target) => {
    run.budget.step(steps);
    return application(run, target);
  };
}
