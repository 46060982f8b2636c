import { follow } from "../address/Path.js";
import { lookUp } from "../Env.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import {
  type Answer,
  callFunction,
  type Evaluation,
  forgives,
  INHERITED_CALL,
} from "../interpreter/Evaluation.js";
import { nativeClassOf } from "../interpreter/NativeClass.js";
import { sliceArray } from "../model/arrays/arrays.js";
import { wrap } from "../model/hooks/handle.js";
import { isConstant } from "../model/isConstant.js";
import { type ArrayValue, Classed, type Value } from "../model/values.js";
import type { SObject } from "../SObject.js";
import { targetOf } from "../StdEnv/referencePaths.js";
import { StdEnv } from "../StdEnv/StdEnv.js";
import { extendsMethod, withTarget } from "./analysis/calls.js";
import { type Binding, findBinding, matchCall } from "./analysis/scopes.js";
import { declarationOf } from "./declarations/lookUp.js";
import { checkKinds, type FunctionOptions, functionOptionsOfEnv } from "./options.js";
import { appFunctionOf, callAppFunction } from "./runtime/appFunctions.js";
import { InterpretedCall, toTheBottom } from "./runtime/InterpretedCall.js";
import { toStoredValue } from "./runtime/operands.js";

/**
 * A `StdEnv` in which `SObject.eval` also has the built-in functions, and any of the app's own.
 * A call whose arguments are symbolic, or do not fit, stays in place.
 *
 * @example
 * SObject.parse("([3, 1, 2].sort().map($it * 2))").eval(new FunctionEnv()); // [2, 4, 6]
 */
export class FunctionEnv extends StdEnv {
  readonly #options: FunctionOptions;

  /** Makes an environment with the standard classes, the built-in functions and these others. */
  constructor(options: FunctionOptions = {}) {
    super();
    checkKinds(options);
    this.#options = { functions: options.functions, now: options.now };
    functionOptionsOfEnv.set(this, this.#options);
  }

  /** @internal */
  override [lookUp](ref: string): SObject | null {
    const hooks = hooksOf(this);
    const evaluation = hooks.active;
    // A rule has looked among its own names before it asks the environment.
    if (evaluation?.bound === undefined || evaluation.strict) return super[lookUp](ref);
    const { variable, path } = targetOf(ref, hooks);
    const binding = findBinding(evaluation.bound as Binding, variable, (steps) =>
      evaluation.budget.step(steps),
    );
    if (binding === undefined) return super[lookUp](ref);
    const found = follow(toStoredValue(binding.read(evaluation), evaluation), path, evaluation);
    return found === undefined ? null : wrap(found, hooks.binding);
  }

  /** @internal */
  [forgives](name: Value): boolean {
    const declaration = typeof name === "string" ? declarationOf(name, this.#options) : undefined;
    return declaration?.signatures[0].parameters[0]?.forgiving ?? false;
  }

  /** @internal */
  [callFunction](name: string, target: Value | undefined, given: ArrayValue, evaluation: Evaluation): Answer {
    const options = this.#options;
    const declaration = declarationOf(name, options);
    const appFunction = declaration ? undefined : appFunctionOf(options, name);
    if (declaration === undefined && appFunction === undefined) return undefined;
    const args = target === undefined ? given : withTarget(target, given);
    const match = matchCall({ name, args }, options, evaluation.bound as Binding | undefined);
    let first = target;
    if (target === undefined && args.length > 0 && args.keyAt(0) === null) {
      first = this[forgives](name)
        ? evaluation.evaluateOptional(args.values[0])
        : evaluation.evaluate(args.values[0]);
      const result =
        first instanceof Classed
          ? evaluation.callClassMethod(first, name, sliceArray(args, 1, args.length))
          : undefined;
      if (result !== undefined && result !== INHERITED_CALL) return result;
    }
    if (
      first instanceof Classed &&
      nativeClassOf(evaluation.classEnvOf(first))?.methods.includes(name) &&
      !extendsMethod(match, first)
    )
      return undefined;
    if (appFunction === undefined) {
      const call = match && new InterpretedCall(match, evaluation, options);
      return call?.prepare(first) ? call.apply.bind(call) : undefined;
    }
    const values = args.values.slice();
    for (let i = 0; i < values.length; i++)
      values[i] = toTheBottom(
        i === 0 && first !== undefined ? first : evaluation.evaluate(values[i]),
        evaluation,
      );
    if (!values.every((value) => isConstant(value, evaluation.budget.limits))) return undefined;
    return toStoredValue(callAppFunction(name, appFunction, args, values, evaluation), evaluation);
  }
}
