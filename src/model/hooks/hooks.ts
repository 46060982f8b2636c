import type { SObjectError } from "../errors/SObjectError.js";
import type { Budget } from "../limits/Budget.js";
import type { Limits } from "../limits/limits.js";
import type { ArrayValue, Classed, Value } from "../values.js";

/** An environment as the lower layers see it: in values, not in SObjects. Undefined means "no answer". */
export interface Hooks {
  readonly limits: Limits;
  /** The normalization hook, or null while it is the identity. */
  readonly normalize: ((text: string) => string) | null;
  /** Whether `unpack` may change a value that has no class. If not, readers skip the call. */
  readonly unpacksClassless: boolean;
  /** Likewise for `pack`. */
  readonly packsClassless: boolean;
  /** Runs the class's hook on this value alone, not on its parts. */
  unpack(value: Value): Value;
  pack(value: Value): Value;
  reference(name: string): Value | undefined;
  referenceText(name: string): string | undefined;
  call(target: Value, selector: Value, args: ArrayValue): Value | undefined;
  /** A time in epoch form, if the environment can read the form that it has. */
  epochTime(time: Classed): Value;
  warn(warning: SObjectError): void;
}

/** The hooks and the budget of one operation. */
export interface Context {
  readonly hooks: Hooks;
  readonly budget: Budget;
  /** Whether 1 equals 1.0, against section 2.5. */
  readonly equatesNumbers: boolean;
}
