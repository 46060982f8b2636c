import { arrayOf, listOf } from "../model/arrays/arrays.js";
import { EMPTY_DICT } from "../model/conventions.js";
import { Classed, type Value } from "../model/values.js";

/** An empty one is made anew too, since an observer tells arrays apart by their identity. */
export function dictionaryOf(keys: readonly Value[], values: readonly Value[]): Value {
  return keys.length === 0 ? new Classed(EMPTY_DICT.className, listOf([])) : arrayOf(keys, values);
}
