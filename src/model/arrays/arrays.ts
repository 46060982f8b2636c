import { ArrayValue, type Value } from "../values.js";
import { ownKeys, sharedKeys } from "./shapes.js";

export const EMPTY_ARRAY = new ArrayValue(null, []);

/** An array without keys. It keeps `values`, which must not change afterwards. */
export function listOf(values: readonly Value[]): ArrayValue {
  return new ArrayValue(null, values);
}

/** An array with one key for each value. It keeps `values`, which must not change afterwards. */
export function arrayOf(keys: readonly Value[], values: readonly Value[]): ArrayValue {
  return new ArrayValue(sharedKeys(keys, 0, values.length), values);
}

/** Every key, NIL included. */
export function keysOf(array: ArrayValue): readonly Value[] {
  return array.keys?.list ?? new Array<Value>(array.values.length).fill(null);
}

/** Whether there are elements, and each has a key. */
export function isDictionary(array: ArrayValue): boolean {
  return array.keys !== null && (array.keys.areStrings || !array.keys.list.includes(null));
}

export function sliceArray(array: ArrayValue, start: number, end: number): ArrayValue {
  return new ArrayValue(
    array.keys && ownKeys(array.keys.list.slice(start, end)),
    array.values.slice(start, end),
  );
}

/** Replaces the elements from `start` up to `end`. */
export function spliceArray(array: ArrayValue, start: number, end: number, inserted: ArrayValue): ArrayValue {
  const values = splice(array.values, start, end, inserted.values);
  if (array.keys === null && inserted.keys === null) return listOf(values);
  return new ArrayValue(ownKeys(splice(keysOf(array), start, end, keysOf(inserted))), values);
}

export function concatArrays(first: ArrayValue, second: ArrayValue): ArrayValue {
  return spliceArray(first, first.values.length, first.values.length, second);
}

function splice(items: readonly Value[], start: number, end: number, inserted: readonly Value[]): Value[] {
  return items.slice(0, start).concat(inserted, items.slice(end));
}
