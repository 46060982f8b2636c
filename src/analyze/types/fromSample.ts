import { Decimal } from "decimal.js";
import type { Convert } from "../../model/js/fromJs.js";
import { isBytes, isDate, isMap, isPlainObject, isPromise, isSet } from "../../model/js/kinds.js";
import { SObject } from "../../SObject.js";
import {
  ANY,
  BOOL,
  BYTES,
  dictionaryOf,
  type Field,
  listOf,
  MISSING,
  NIL,
  NO_FIELDS,
  NUMBER,
  once,
  TIME,
  type Type,
  typeOf,
  union,
} from "./Type.js";

/** A sample says nothing about lengths, so no index into its strings draws a problem. */
const TEXT = typeOf({ kind: "string", isLoose: true });
const PRIMITIVES: ReadonlyMap<string, Type> = new Map([
  ["string", TEXT],
  ["number", NUMBER],
  ["bigint", NUMBER],
  ["boolean", BOOL],
]);

type Entries = readonly (readonly [unknown, unknown])[];

/**
 * The type of the values that stand at one place of some data, such as the elements of a list.
 * A key that only some of them have is optional. Nil alone, and an empty container, say nothing about a type.
 */
export function fromSamples(samples: readonly unknown[], convert?: Convert): Type {
  const types: Type[] = [];
  const lists: (readonly unknown[])[] = [];
  const dictionaries: Entries[] = [];
  for (const sample of new Set(samples)) {
    const data = plainFormOf(sample, convert);
    if (data === null || data === undefined) types.push(NIL);
    else if (typeof data !== "object") types.push(PRIMITIVES.get(typeof data) ?? ANY);
    else if (Array.isArray(data) || isSet(data)) lists.push([...data]);
    else if (isMap(data)) dictionaries.push([...data]);
    else if (isDate(data)) types.push(TIME);
    else if (isBytes(data)) types.push(BYTES);
    else if (Decimal.isDecimal(data)) types.push(NUMBER);
    else if (data instanceof SObject || isPromise(data)) types.push(ANY);
    else dictionaries.push(Object.entries(data));
  }
  if (lists.length > 0)
    types.push(
      listOf(
        once(() => fromSamples(lists.flat(), convert)),
        { isLoose: true },
      ),
    );
  if (dictionaries.length > 0) types.push(fromEntries(dictionaries, convert));
  return types.every((type) => type === NIL) ? ANY : union(types);
}

function plainFormOf(sample: unknown, convert: Convert | undefined): unknown {
  if (typeof sample !== "object" || sample === null || Array.isArray(sample) || isPlainObject(sample))
    return sample;
  if (sample instanceof SObject) return sample.to_js();
  const isKnown = [isDate, isMap, isSet, isBytes, isPromise, Decimal.isDecimal].some((test) => test(sample));
  return isKnown ? sample : (convert?.(sample) ?? sample);
}

function fromEntries(dictionaries: readonly Entries[], convert: Convert | undefined): Type {
  const values = new Map<string, unknown[]>();
  let hasAnyKeys = false;
  for (const entries of dictionaries) {
    for (const [key, value] of entries) {
      hasAnyKeys ||= typeof key !== "string";
      const name = typeof key === "object" ? "" : String(key);
      if (!values.get(name)?.push(value)) values.set(name, [value]);
    }
  }
  if (values.size === 0) return dictionaryOf(NO_FIELDS, () => ANY);
  const fields = new Map<string, Field>();
  for (const [key, found] of values) {
    const absence = found.length < dictionaries.length ? [MISSING] : [];
    fields.set(key, { type: once(() => union([fromSamples(found, convert), ...absence])) });
  }
  return dictionaryOf(fields, undefined, { hasAnyKeys, isLoose: true });
}
