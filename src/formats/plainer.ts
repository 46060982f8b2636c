import { isDictionary } from "../model/arrays/arrays.js";
import { EMPTY_DICT, foreignTextOf } from "../model/conventions.js";
import type { SObjectError } from "../model/errors/SObjectError.js";
import { isNumeric, numberText } from "../model/numbers.js";
import { describeType } from "../model/types.js";
import { ArrayValue, type Binary, bare, type Classed, Template, type Value } from "../model/values.js";
import { encodeBase64 } from "../serialize/base64.js";
import type { WriteContext } from "../serialize/WriteContext.js";

// What the formats of lists, dictionaries and scalars do about all else.

/** The data without its class. Only an empty dictionary keeps one, and is `EMPTY_DICT` itself. */
export function withoutClass(classed: Classed, context: WriteContext): Value {
  const { className, value } = classed;
  context.refuseIfAddress(classed);
  const isKeyed = value instanceof ArrayValue && (value.length === 0 || isDictionary(value));
  if (className !== "dict" || !isKeyed)
    context.simplify("class", `has no classes, so {${className}} is dropped`);
  return (className === "dict" || className === "map") && isKeyed && value.length === 0 ? EMPTY_DICT : value;
}

export function timeAsString(milliseconds: number, context: WriteContext): string {
  context.simplify("time", "has no times, so a time is written as a string");
  return new Date(milliseconds).toISOString().replace(".000", "");
}

export function bytesAsString({ bytes }: Binary, context: WriteContext): string {
  context.simplify("binary", "has no bytes, so a binary object is written as a base 64 string");
  return encodeBase64(bytes);
}

/** The refusal of an expression, a reference or a string with references. */
export function unevaluated(value: Value, context: WriteContext): SObjectError {
  const what =
    value instanceof Template ? "a string with references" : `an object of type ${describeType(value)}`;
  return context.refusal(`${what}; evaluate it first`);
}

export function refuseIfMixed(array: ArrayValue, context: WriteContext): void {
  if (array.keys !== null && !isDictionary(array))
    throw context.refusal("an array that mixes elements with and without keys");
}

/** The string for a key. `names` holds those of the keys before it, so that two cannot merge unnoticed. */
export function keyAsString(key: Value, names: Map<string, Value>, context: WriteContext): string {
  let name = foreignTextOf(key);
  if (name === undefined) {
    const data = bare(key);
    if (typeof data === "object" && !isNumeric(data))
      throw context.refusal(`a key of type ${describeType(key)}`);
    context.simplify(
      "key",
      `has only string keys, so a key of type ${describeType(key)} is written as a string`,
    );
    name = isNumeric(data) ? numberText(data) : String(data);
  }
  const earlier = names.get(name);
  if (earlier !== undefined && describeType(earlier) !== describeType(key))
    throw context.refusal(`two keys that both become "${name}"`);
  names.set(name, key);
  return name;
}

/** Writes each entry, for a format in which a key stands once. Of a repeated key the last value counts. */
export function writeEntries<Written>(
  dictionary: ArrayValue,
  context: WriteContext,
  write: (value: Value, name: string) => Written,
  nameOf: typeof keyAsString = keyAsString,
): [name: string, written: Written][] {
  const names = new Map<string, Value>();
  const entries = new Map<string, Written>();
  context.enter(dictionary);
  for (const [position, value] of dictionary.values.entries()) {
    context.moveTo(position);
    const name = nameOf(dictionary.keyAt(position), names, context);
    if (entries.has(name)) context.simplify("repeated_key", "has each key once, so only the last is written");
    entries.set(name, write(value, name));
  }
  context.leave();
  return [...entries];
}

export function writeElements<Written>(
  list: ArrayValue,
  context: WriteContext,
  write: (value: Value) => Written,
): Written[] {
  const elements: Written[] = [];
  context.enter(list);
  for (const value of list.values) {
    context.moveTo(elements.length);
    elements.push(write(value));
  }
  context.leave();
  return elements;
}
