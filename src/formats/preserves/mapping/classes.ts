import { foreignText } from "../../../model/conventions.js";
import { ArrayValue, Classed, type Value, withClass } from "../../../model/values.js";

/** The classes for what only Preserves has. */
export const Class = {
  FLOAT: "preserves:float",
  NAN: "preserves:nan",
  RECORD: "preserves:record",
  EMBEDDED: "preserves:embedded",
  ANNOTATED: "preserves:annotated",
} as const;

/** The labels for what only Simple Objects have. */
export const Label = {
  CLASS: "sobj.class",
  ARRAY: "sobj.array",
  BINARY: "sobj.binary",
  STRING: "sobj.string",
  REFERENCE: "sobj.ref",
  EXPRESSION: "sobj.expr",
} as const;

const MEANINGFUL_CLASSES: ReadonlySet<string> = new Set([
  ...["bigint", "decimal", "dict", "map", "set", "symbol", "text", "time"],
  ...Object.values(Class),
]);

/** Whether a record's label can serve as its class without being taken for something else. */
export function isFreeClass(name: string | undefined): name is string {
  return name !== undefined && name !== "" && !MEANINGFUL_CLASSES.has(name);
}

/** As with a string, a name that holds U+0000 is kept as its bytes. */
export function symbolValue(name: string): Value {
  return withClass(foreignText(name), "symbol");
}

/** The elements of an array without keys. Undefined for anything else. */
export function elementsOf(data: Value): readonly Value[] | undefined {
  return data instanceof ArrayValue && data.keys === null ? data.values : undefined;
}

/** The value and the annotations of an annotated value. Undefined for anything else. */
export function annotatedItems(value: Value): readonly Value[] | undefined {
  if (!(value instanceof Classed) || value.className !== Class.ANNOTATED) return undefined;
  const items = elementsOf(value.value);
  // Annotations in a row are read as one list, so reading never nests one list directly in another.
  return items !== undefined && items.length > 1 && annotatedItems(items[0]) === undefined
    ? items
    : undefined;
}

export function withoutAnnotations(value: Value): Value {
  const items = annotatedItems(value);
  return items === undefined ? value : items[0];
}
