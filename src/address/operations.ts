import { listOf, sliceArray } from "../model/arrays/arrays.js";
import { equal } from "../model/compare.js";
import type { Context } from "../model/hooks/hooks.js";
import { isInt } from "../model/numbers.js";
import { Op } from "../model/operators.js";
import { sliceText, textLength } from "../model/text/characters.js";
import { ArrayValue, bare, Classed, Expr, type Int, isText, type Value } from "../model/values.js";

// The operations of section 5.1.1. The `find` functions give undefined where there is no proper subobject.

/** A lookup that has to scan is charged a step for this many keys. */
const KEYS_PER_STEP = 8;

/** The position of the last element with this key, or -1. A string also finds the symbol of its name. */
export function positionOfKey(array: ArrayValue, key: Value, context: Context): number {
  const { keys } = array;
  if (keys === null) return key === null ? array.values.length - 1 : -1;
  const isString = typeof key === "string";
  if (isString) context.budget.scan(key.length);
  const literal = isString
    ? context.hooks.normalize === null && (keys.areStrings || !keys.haveTemplates)
    : isInt(key) && (!context.equatesNumbers || !keys.haveFloats);
  const position = literal ? keys.positionOf(key as string | Int) : scanForKey(keys.list, key, context);
  if (position !== -1 || !isString || keys.areStrings) return position;
  return literal ? keys.positionOfSymbol(key) : scanForKey(keys.list, new Classed("symbol", key), context);
}

function scanForKey(keys: readonly Value[], key: Value, context: Context): number {
  context.budget.step(Math.ceil(keys.length / KEYS_PER_STEP));
  return keys.findLastIndex((candidate) => equal(candidate, key, context));
}

export function findByKey(dictionary: Value, key: Value, context: Context): Value | undefined {
  const data = bare(dictionary);
  if (!(data instanceof ArrayValue)) return undefined;
  const position = positionOfKey(data, key, context);
  return position === -1 ? undefined : data.valueAt(position);
}

/** The number of elements of an array, a string or an expression. */
export function lengthOf(sequence: Value): number | undefined {
  const data = bare(sequence);
  if (data instanceof ArrayValue) return data.length;
  if (data instanceof Expr) return data.operands.length;
  return isText(data) ? textLength(data) : undefined;
}

/** The effective index, or -1 if it is out of bounds. */
export function effectiveIndex(index: Int, length: number): number {
  const position = index < 0 ? length + Number(index) : Number(index);
  return position >= 0 && position < length ? position : -1;
}

/** The effective bounds. The upper one is never below the lower one. */
export function effectiveBounds(lower: Int, upper: Int, length: number): [number, number] {
  const clamp = (bound: Int): number =>
    bound < 0 ? Math.max(0, length + 1 + Number(bound)) : Math.min(length, Number(bound));
  return [clamp(lower), Math.max(clamp(lower), clamp(upper))];
}

export function findByIndex(sequence: Value, index: Int): Value | undefined {
  const data = bare(sequence);
  const position = effectiveIndex(index, lengthOf(data) ?? 0);
  if (position === -1) return undefined;
  if (data instanceof ArrayValue) return data.valueAt(position);
  return isText(data) ? sliceText(data, position, position + 1) : (data as Expr).operands[position];
}

export function findSlice(sequence: Value, lower: Int, upper: Int): Value | undefined {
  const data = bare(sequence);
  if (data instanceof ArrayValue)
    return sliceArray(data, ...effectiveBounds(lower, upper, data.values.length));
  return isText(data) ? sliceText(data, ...effectiveBounds(lower, upper, textLength(data))) : undefined;
}

/** An index operation for one bound, and a slice operation for two. Undefined if it does not apply. */
export function applyBounds(sequence: Value, bounds: readonly Value[]): Value | undefined {
  const first = bare(bounds[0]);
  const last = bare(bounds[bounds.length - 1]);
  if (!isInt(first) || !isInt(last)) return undefined;
  if (bounds.length === 2) return findSlice(sequence, first, last);
  return findByIndex(sequence, first) ?? (lengthOf(sequence) === undefined ? undefined : null);
}

/** The selection operation, with its symbolic result. */
export function select(dictionary: Value, selector: Value, context: Context): Value {
  const found = findByKey(dictionary, selector, context);
  return found === undefined ? new Expr(Op.SEL, [dictionary, selector]) : found;
}

/** The index or slice operation, with its symbolic result. */
export function subscript(sequence: Value, bounds: readonly Value[]): Value {
  const found = applyBounds(sequence, bounds);
  return found === undefined ? new Expr(Op.INDEX, [sequence, listOf(bounds)]) : found;
}
