import { arrayOf, listOf } from "../../../model/arrays/arrays.js";
import { EMPTY_DICT } from "../../../model/conventions.js";
import { ArrayValue, Classed, type Value } from "../../../model/values.js";

/** The names and values of attributes, or the prefixes and URIs of namespaces. The default namespace has prefix "". */
export type Pairs = readonly (readonly [string, string])[];

export interface StartTag {
  readonly name: string;
  readonly attributes: Pairs;
  /** Those that this tag declares. */
  readonly namespaces: Pairs;
}

const FIELDS: readonly Value[] = ["name", "attributes", "namespaces", "body"];

export function elementOf({ name, attributes, namespaces }: StartTag, body: readonly Value[]): Classed {
  return new Classed(
    "xml",
    arrayOf(FIELDS, [name, dictionaryOf(attributes), dictionaryOf(namespaces), listOf(body)]),
  );
}

/** Whether it has class `xml`, a name, and no keys but those of an element, each once. */
export function isElement({ className, value }: Classed): boolean {
  if (className !== "xml" || !(value instanceof ArrayValue) || value.keys === null) return false;
  const { list } = value.keys;
  return list.includes("name") && list.every((key, i) => FIELDS.includes(key) && list.indexOf(key) === i);
}

function dictionaryOf(pairs: Pairs): Value {
  if (pairs.length === 0) return EMPTY_DICT;
  return arrayOf(
    pairs.map(([key]) => key),
    pairs.map(([, value]) => value),
  );
}
