import { follow } from "../address/Path.js";
import { lookUp } from "../Env.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { type Answer, callFunction, type Evaluation, INHERITED_CALL } from "../interpreter/Evaluation.js";
import { nativeClassOf } from "../interpreter/NativeClass.js";
import { sliceArray } from "../model/arrays/arrays.js";
import { SObjectError } from "../model/errors/SObjectError.js";
import { wrap } from "../model/hooks/handle.js";
import { isConstant } from "../model/isConstant.js";
import { Op } from "../model/operators.js";
import {
  ArrayValue,
  bare,
  Classed,
  classOf,
  Expr,
  isSymbolic,
  type Value,
  withClass,
} from "../model/values.js";
import type { SObject } from "../SObject.js";
import { StdEnv } from "../StdEnv/StdEnv.js";
import { withTarget } from "./analysis/calls.js";
import { targetOf } from "./analysis/references.js";
import type { Builtin } from "./functions/Builtin.js";
import { BUILTINS, readClock, SPECIAL_FORMS } from "./functions/index.js";
import { type FunctionOptions, functionOptionsOfEnv } from "./options.js";
import { appFunctionOf, callAppFunction } from "./runtime/appFunctions.js";
import { type Operand, toStoredValue } from "./runtime/operands.js";

/** Binding `$it` and checking the result for symbols takes about as long as this many steps. */
const STEPS_PER_ITEM = 4;

/**
 * A `StdEnv` in which `SObject.eval` also has the built-in functions, and any of the app's own.
 * A call whose arguments are symbolic, or do not fit, stays in place.
 *
 * @example
 * SObject.parse("([3, 1, 2].sort().map($it * 2))").eval(new FunctionEnv()); // [2, 4, 6]
 */
export class FunctionEnv extends StdEnv {
  readonly #options: FunctionOptions;
  #item: Value | undefined;

  /** Makes an environment with the standard classes, the built-in functions and these others. */
  constructor(options: FunctionOptions = {}) {
    super();
    this.#options = { functions: options.functions, now: options.now };
    functionOptionsOfEnv.set(this, this.#options);
  }

  /** @internal */
  override [lookUp](ref: string): SObject | null {
    if (this.#item === undefined) return super[lookUp](ref);
    const hooks = hooksOf(this);
    if (ref === "it") return wrap(this.#item, hooks.binding);
    const { variable, path } = targetOf(ref, hooks);
    if (variable !== "it") return super[lookUp](ref);
    const found = follow(this.#item, path, hooks.active ?? hooks.context());
    return found === undefined ? null : wrap(found, hooks.binding);
  }

  /** @internal */
  [callFunction](name: string, target: Value | undefined, given: ArrayValue, evaluation: Evaluation): Answer {
    const builtin = BUILTINS.get(name);
    const appFunction = appFunctionOf(this.#options, name);
    if (builtin === undefined && appFunction === undefined && !SPECIAL_FORMS.has(name)) return undefined;
    const args = target === undefined ? given : withTarget(target, given);
    const first =
      target !== undefined || args.values.length === 0 ? target : evaluation.evaluate(args.values[0]);
    if (target === undefined && first instanceof Classed && args.keyAt(0) === null) {
      const result = evaluation.callClassMethod(first, name, sliceArray(args, 1, args.values.length));
      if (result !== undefined && result !== INHERITED_CALL) return result;
    }
    if (first instanceof Classed && nativeClassOf(evaluation.classEnvOf(first))?.methods.includes(name))
      return undefined;
    if (appFunction === undefined && args.keys !== null) return undefined;
    if (appFunction === undefined && builtin === undefined)
      return this.#specialForm(name, first, args, evaluation);
    const eager = appFunction === undefined && builtin?.iterates ? 1 : args.values.length;
    const values = args.values.slice(0, eager);
    for (let i = 0; i < values.length; i++)
      values[i] = toTheBottom(i === 0 ? (first as Value) : evaluation.evaluate(values[i]), evaluation);
    if (!values.every((value) => isConstant(value, evaluation.budget.limits))) return undefined;
    if (appFunction === undefined) return this.#application(builtin as Builtin, values, args, evaluation);
    return toStoredValue(callAppFunction(name, appFunction, args, values, evaluation), evaluation);
  }

  #specialForm(
    name: string,
    first: Value | undefined,
    args: ArrayValue,
    evaluation: Evaluation,
  ): Value | undefined {
    if (SPECIAL_FORMS.get(name)?.count !== args.values.length) return undefined;
    if (first === undefined) return readClock(this.#options);
    const data = bare(first);
    // What is missing has stayed a reference or a path. Any other expression is merely not known yet.
    if (data instanceof Expr && data.operator !== Op.SEL && data.operator !== Op.INDEX) return undefined;
    if (name === "has") return !isSymbolic(first);
    return isSymbolic(first) || first === null ? evaluation.evaluate(args.values[1]) : first;
  }

  #application(
    builtin: Builtin,
    values: readonly Value[],
    { values: written }: ArrayValue,
    evaluation: Evaluation,
  ): Answer {
    if (written.length < builtin.least || written.length > builtin.most) return undefined;
    const outer = this.#item;
    let symbolic = false;
    const each = (item: Operand): Operand => {
      evaluation.budget.step(STEPS_PER_ITEM);
      this.#item = item as Value;
      const result =
        written.length > 1 ? toTheBottom(evaluation.evaluate(written[1]), evaluation) : (item as Value);
      symbolic ||= !isConstant(result, evaluation.budget.limits);
      return result;
    };
    return () => {
      try {
        const result = builtin.apply(values, evaluation, each);
        return symbolic || result === undefined ? undefined : toStoredValue(result, evaluation);
      } catch (error) {
        if (error instanceof SObjectError && error.id === "bad_operands") return undefined;
        throw error;
      } finally {
        this.#item = outer;
      }
    };
  }
}

/** An evaluated value with the elements of its arrays evaluated too. */
function toTheBottom(value: Value, evaluation: Evaluation): Value {
  const data = bare(value);
  if (!(data instanceof ArrayValue) || isConstant(data, evaluation.budget.limits)) return value;
  evaluation.budget.buildArray(data.values.length);
  const values = evaluation.nested(() =>
    data.values.map((element) => toTheBottom(evaluation.evaluate(element), evaluation)),
  );
  return withClass(new ArrayValue(data.keys, values), classOf(value));
}
