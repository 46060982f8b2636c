import { positionOfKey } from "../address/operations.js";
import { arrayOf, concatArrays, EMPTY_ARRAY, spliceArray } from "../model/arrays/arrays.js";
import type { Context } from "../model/hooks/hooks.js";
import { spliceText, textLength } from "../model/text/characters.js";
import { joinTexts } from "../model/text/text.js";
import { ArrayValue, bare, isText, type Text, type Value } from "../model/values.js";
import {
  expectArray,
  expectText,
  integerArgument,
  positionArgument,
  stringArgument,
  wrongType,
} from "./expect.js";

// The modifications of section D.3.2, without the class. Each returns its input if nothing changes.

export function insertElements(array: ArrayValue, position: number, elements: ArrayValue): ArrayValue {
  const at = positionArgument(position, array.values.length, array.values.length);
  return elements.values.length === 0 ? array : spliceArray(array, at, at, elements);
}

export function removeElements(array: ArrayValue, position: number, count: number): ArrayValue {
  const { length } = array.values;
  const at = positionArgument(
    position,
    length,
    integerArgument(count, "the count", 0) === 0 ? length : length - 1,
  );
  return count === 0 ? array : spliceArray(array, at, at + count, EMPTY_ARRAY);
}

export function removeKey(array: ArrayValue, key: Value, context: Context): ArrayValue {
  const position = positionOfKey(array, key, context);
  return position === -1 ? array : removeElements(array, position, 1);
}

/** An undefined key or value stays as it is. */
export function replaceElement(
  array: ArrayValue,
  position: number,
  key: Value | undefined,
  value: Value | undefined,
): ArrayValue {
  const at = positionArgument(position, array.values.length, array.values.length - 1);
  if (key === undefined) return value === undefined ? array : array.withValueAt(at, value);
  return spliceArray(array, at, at + 1, arrayOf([key], [value === undefined ? array.values[at] : value]));
}

export function putElement(array: ArrayValue, key: Value, value: Value, context: Context): ArrayValue {
  const position = positionOfKey(array, key, context);
  return position === -1 ? concatArrays(array, arrayOf([key], [value])) : array.withValueAt(position, value);
}

export function concatenate(first: Value, second: Value): ArrayValue | Text {
  const data = bare(first);
  if (data instanceof ArrayValue) return concatArrays(data, expectArray(second));
  if (isText(data)) return joinTexts([data, expectText(second)]);
  throw wrongType(first, "array or string");
}

/** A position or a length of -1, or one beyond the end, means the end. */
export function replaceCharacters(text: Text, position: number, length: number, replacement: string): Text {
  const total = textLength(text);
  const start = integerArgument(position, "the position", -1) === -1 ? total : Math.min(position, total);
  const end = integerArgument(length, "the length", -1) === -1 ? total : Math.min(start + length, total);
  return spliceText(text, start, end, stringArgument(replacement, "the new text"));
}
