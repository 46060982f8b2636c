import type { Evaluation } from "../../interpreter/Evaluation.js";
import { newError, SObjectError } from "../../model/errors/SObjectError.js";
import { instanceRefused } from "../../model/js/fromJs.js";
import { isPromise } from "../../model/js/kinds.js";
import { type ArrayValue, Classed, type Value } from "../../model/values.js";

// How instances of the app's classes become values.

/** What the option `convert` makes of an instance, or the instance. It is asked once in a run, and never about its own answer. */
export function plainFormOf(instance: object, evaluation: Evaluation): unknown {
  if (isPromise(instance)) throw instanceRefused(instance);
  const { convert } = evaluation;
  if (convert === undefined) return instance;
  evaluation.plainForms ??= new Map();
  const { plainForms } = evaluation;
  if (plainForms.has(instance)) return plainForms.get(instance);
  let plain: unknown;
  try {
    plain = convert(instance);
  } catch (cause) {
    throw functionFailed("convert", cause);
  }
  if (plain === undefined) plain = instance;
  plainForms.set(instance, plain).set(plain, plain);
  return plain;
}

/** Values that stand, within one comparison, for the instances that show no own fields. */
export class StandIns {
  /** The instances that were met, each with its number. */
  numbers: Map<object, number> | undefined = undefined;
  /** The arrays that may hold a stand-in, and so must not keep their converted form. */
  arrays: Map<object, ArrayValue> | undefined = undefined;

  /** `alike`: all are equal. Otherwise each equals only itself. */
  constructor(private readonly alike: boolean) {}

  of(instance: object): Value {
    this.numbers ??= new Map();
    this.arrays ??= new Map();
    if (!this.numbers.has(instance)) this.numbers.set(instance, this.alike ? 0 : this.numbers.size);
    return new Classed("instance", this.numbers.get(instance) as number);
  }
}

/** For what one of the app's functions has thrown. */
export function functionFailed(name: string, cause: unknown): SObjectError {
  if (cause instanceof SObjectError) return cause;
  const reason = `${name}() failed: ${cause instanceof Error ? cause.message : String(cause)}`;
  return Object.assign(newError("function_failed", reason, { name }), { cause });
}
