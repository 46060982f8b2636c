import {
  arrayOf,
  concatArrays,
  EMPTY_ARRAY,
  listOf,
  sliceArray,
  spliceArray,
} from "../model/arrays/arrays.js";
import { badArgument } from "../model/errors/SObjectError.js";
import type { Context } from "../model/hooks/hooks.js";
import { takesArguments } from "../model/operators.js";
import { sliceText, spliceText, textLength } from "../model/text/characters.js";
import {
  ArrayValue,
  type Bare,
  bare,
  classOf,
  Expr,
  isText,
  type Text,
  type Value,
  withClass,
} from "../model/values.js";
import { effectiveBounds, effectiveIndex, positionOfKey } from "./operations.js";
import type { Path, Step } from "./Path.js";

/**
 * The `set` of section D.3.2: a copy of the object with `value` at the path, or undefined if there is no such place.
 * With `splice`, the value's elements replace the last index or slice, and NIL removes it.
 */
export function store(
  object: Value,
  path: Path,
  value: Value,
  splice: boolean,
  context: Context,
): Value | undefined {
  return new Storing(path, value, splice, context).into(object, 0);
}

/** The elements that an index or a slice covers. */
function rangeOf(step: Exclude<Step, { kind: "key" }>, length: number): [number, number] | undefined {
  if (step.kind === "slice") return effectiveBounds(step.lower, step.upper, length);
  const position = effectiveIndex(step.index, length);
  return position === -1 ? undefined : [position, position + 1];
}

class Storing {
  constructor(
    private readonly path: Path,
    private readonly value: Value,
    private readonly splice: boolean,
    private readonly context: Context,
  ) {}

  /** `object` with the steps from `level` on applied. */
  into(object: Value, level: number): Value | undefined {
    if (level === this.path.length) return this.value;
    const data = bare(object);
    if (data === null) return this.intoArray(EMPTY_ARRAY, level);
    let changed: Bare | undefined;
    if (data instanceof ArrayValue) changed = this.intoArray(data, level);
    else if (data instanceof Expr) changed = this.intoExpression(data, level);
    else if (isText(data)) changed = this.intoText(data, level);
    return changed === undefined ? undefined : withClass(changed, classOf(object));
  }

  private intoArray(array: ArrayValue, level: number): ArrayValue | undefined {
    const step = this.path[level];
    if (step.kind === "key") {
      const position = positionOfKey(array, step.key, this.context);
      if (position !== -1) return this.intoElement(array, position, level);
      const added = this.into(null, level + 1);
      return added === undefined ? undefined : concatArrays(array, arrayOf([step.key], [added]));
    }
    const range = rangeOf(step, array.length);
    if (range === undefined) return undefined;
    const [start, end] = range;
    if (level === this.path.length - 1) {
      // Replacing one element of a list is the common case, and needs only one copy.
      if (!this.splice && array.keys === null && end === start + 1)
        return array.withValueAt(start, this.value);
      return spliceArray(array, start, end, this.replacement());
    }
    if (step.kind === "index") return this.intoElement(array, start, level);
    const changed = this.into(start === end ? null : sliceArray(array, start, end), level + 1);
    if (changed === undefined) return undefined;
    return spliceArray(array, start, end, start === end ? listOf([changed]) : (changed as ArrayValue));
  }

  private intoElement(array: ArrayValue, position: number, level: number): ArrayValue | undefined {
    const changed = this.into(array.valueAt(position), level + 1);
    return changed === undefined ? undefined : array.withValueAt(position, changed);
  }

  private replacement(): ArrayValue {
    if (!this.splice) return listOf([this.value]);
    const elements = bare(this.value) ?? EMPTY_ARRAY;
    if (!(elements instanceof ArrayValue))
      throw badArgument("the value", "an array or null when the slice flag is set");
    return elements;
  }

  /** An expression keeps its number of operands, and an argument array stays an array. */
  private intoExpression({ operator, operands }: Expr, level: number): Expr | undefined {
    const step = this.path[level];
    const position = step.kind === "index" ? effectiveIndex(step.index, operands.length) : -1;
    if (position === -1 || (this.splice && level === this.path.length - 1)) return undefined;
    const changed = this.into(operands[position], level + 1);
    if (changed === undefined) return undefined;
    if (position === 1 && takesArguments(operator) && !(bare(changed) instanceof ArrayValue))
      return undefined;
    return new Expr(operator, operands.with(position, changed));
  }

  /** Part of a string can only be replaced by a string. */
  private intoText(text: Text, level: number): Text | undefined {
    const step = this.path[level];
    const range = step.kind === "key" ? undefined : rangeOf(step, textLength(text));
    if (range === undefined) return undefined;
    const changed = this.into(sliceText(text, ...range), level + 1);
    const inserted = changed === null && this.splice ? "" : bare(changed ?? null);
    return isText(inserted) ? spliceText(text, ...range, inserted) : undefined;
  }
}
