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

/** The type of some variables. If there are none, then that is meant. */
export function fromSample(variables: unknown, convert?: Convert): Type {
  const { members } = fromSamples([variables], convert);
  return typeOf(
    ...members.map((member) => (member.kind === "dictionary" ? { ...member, rest: undefined } : member)),
  );
}

/**
 * The type of the values that stand at one place of some data, such as the elements of a list.
 * A key that only some of them have is optional. Nil alone, and an empty container, say nothing about a type.
 */
function fromSamples(samples: readonly unknown[], convert?: Convert): Type {
  const types: Type[] = [];
  const lists: (readonly unknown[])[] = [];
  const dictionaries: object[] = [];
  for (const sample of new Set(samples)) {
    const data = plainFormOf(sample, convert);
    if (data === null || data === undefined) types.push(NIL);
    else if (typeof data !== "object") types.push(PRIMITIVES.get(typeof data) ?? ANY);
    else if (Array.isArray(data) || isSet(data)) lists.push([...data]);
    else if (isMap(data)) dictionaries.push(data);
    else if (isDate(data)) types.push(TIME);
    else if (isBytes(data)) types.push(BYTES);
    else if (Decimal.isDecimal(data)) types.push(NUMBER);
    else if (data instanceof SObject || isPromise(data)) types.push(ANY);
    else dictionaries.push(data);
  }
  if (lists.length > 0)
    types.push(
      listOf(
        once(() => fromSamples(lists.flat(), convert)),
        { isLoose: true },
      ),
    );
  if (dictionaries.length > 0) types.push(fromDictionaries(dictionaries, convert));
  return types.every((type) => type === NIL) ? ANY : union(types);
}

function plainFormOf(sample: unknown, convert: Convert | undefined): unknown {
  if (typeof sample !== "object" || sample === null || Array.isArray(sample) || isPlainObject(sample))
    return sample;
  if (sample instanceof SObject) return sample.to_js();
  const isKnown = [isDate, isMap, isSet, isBytes, isPromise, Decimal.isDecimal].some((test) => test(sample));
  return isKnown ? sample : (convert?.(sample) ?? sample);
}

/** A value is read only if the rule asks for it, as when it runs. */
function fromDictionaries(dictionaries: readonly object[], convert: Convert | undefined): Type {
  const holders = new Map<unknown, object[]>();
  for (const dictionary of dictionaries)
    for (const key of isMap(dictionary) ? dictionary.keys() : Object.keys(dictionary))
      if (!holders.get(key)?.push(dictionary)) holders.set(key, [dictionary]);
  if (holders.size === 0) return dictionaryOf(NO_FIELDS, () => ANY);
  const fields = new Map<string, Field>();
  for (const [key, found] of holders) {
    const read = (holder: object): unknown =>
      isMap(holder) ? holder.get(key) : Reflect.get(holder, key as string);
    const absence = found.length < dictionaries.length ? [MISSING] : [];
    const type = once(() => union([fromSamples(found.map(read), convert), ...absence]));
    fields.set(typeof key === "object" ? "" : String(key), { type });
  }
  const hasAnyKeys = [...holders.keys()].some((key) => typeof key !== "string");
  return dictionaryOf(fields, undefined, { hasAnyKeys, isLoose: true });
}
