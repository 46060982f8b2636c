import type { Keys } from "./arrays/Keys.js";
import { Patch } from "./arrays/Patch.js";
import type { Operator } from "./operators.js";

/**
 * A simple object as the library holds it. Classless scalars are JS primitives:
 *
 * - `null` is NIL.
 * - A `number` is an int if it is a safe integer other than -0, and a float otherwise.
 * - A `bigint` is an int of 64 bits outside the safe range.
 * - A `string` is text without references, U+0000 or lone surrogates. ESC is an ordinary character.
 */
export type Value = Bare | Classed;

/** A value without a class. */
export type Bare = null | boolean | Numeric | Text | Reference | Binary | ArrayValue | Expr;
export type Int = number | bigint;
export type Float = number | WholeFloat;
export type Numeric = Int | Float;
export type Text = string | Template;

/** The offset of an expression or a reference that was not read from text. */
export const NO_OFFSET = -1;

/** Up to this length, copying an array costs about as little as patching it. */
const COPIED_LENGTH = 64;

/** The base of every value that is no primitive, which tells our values from the app's objects. */
export abstract class Boxed {}

/** A float such as 2.0, which as a plain number would be an int. Made by `float()`. */
export class WholeFloat extends Boxed {
  constructor(readonly number: number) {
    super();
  }
}

/** A string with at least one reference. Its literal parts are neither empty nor adjacent. */
export class Template extends Boxed {
  constructor(readonly parts: readonly (string | Reference)[]) {
    super();
  }
}

export class Reference extends Boxed {
  constructor(
    readonly name: Text,
    readonly offset: number = NO_OFFSET,
  ) {
    super();
  }
}

export class Binary extends Boxed {
  constructor(
    readonly id: Value,
    readonly bytes: Uint8Array,
  ) {
    super();
  }
}

/** A list or a dictionary. `keys` is null exactly when every key is NIL; `arrayOf()` sees to that. */
export class ArrayValue extends Boxed {
  constructor(
    readonly keys: Keys | null,
    private stored: readonly Value[] | Patch,
  ) {
    super();
  }

  /** Applies any patches, once. To read one value, `valueAt` does without that. */
  get values(): readonly Value[] {
    if (!Array.isArray(this.stored)) this.stored = (this.stored as Patch).apply();
    return this.stored as readonly Value[];
  }

  get length(): number {
    return (Array.isArray(this.stored) ? this.stored : (this.stored as Patch).base).length;
  }

  valueAt(index: number): Value {
    return Array.isArray(this.stored) ? this.stored[index] : (this.stored as Patch).at(index);
  }

  withValueAt(index: number, value: Value): ArrayValue {
    const { stored } = this;
    if (stored instanceof Patch && stored.hasRoom)
      return new ArrayValue(this.keys, new Patch(stored, index, value));
    const { values } = this;
    if (values.length > COPIED_LENGTH) return new ArrayValue(this.keys, new Patch(values, index, value));
    const copy = values.slice();
    copy[index] = value;
    return new ArrayValue(this.keys, copy);
  }

  keyAt(index: number): Value {
    return this.keys === null ? null : this.keys.list[index];
  }
}

/** The second operand of an index or a call is always an array. */
export class Expr extends Boxed {
  constructor(
    readonly operator: Operator,
    readonly operands: readonly Value[],
    readonly offset: number = NO_OFFSET,
  ) {
    super();
  }
}

export class Classed extends Boxed {
  constructor(
    readonly className: string,
    readonly value: Bare,
  ) {
    super();
  }
}

export function bare(value: Value): Bare {
  return value instanceof Classed ? value.value : value;
}

export function classOf(value: Value): string | null {
  return value instanceof Classed ? value.className : null;
}

/** Replaces the class. Null and the empty name mean none. */
export function withClass(value: Value, className: string | null): Value {
  return className ? new Classed(className, bare(value)) : bare(value);
}

export function isText(value: unknown): value is Text {
  return typeof value === "string" || value instanceof Template;
}

/** Whether the value stands for another one that is not known yet. */
export function isSymbolic(value: Value): boolean {
  const data = bare(value);
  return data instanceof Expr || data instanceof Reference;
}
