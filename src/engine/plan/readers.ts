// V8 makes `o[k]` fast only at a place in the source that has seen one key and few shapes, and there it also drops this
// test of an own property. All closures from one literal share their places. So the keys that rules keep reading get a
// literal each, which more than halves the time of a read without generated code. The copies must stay copies.
// Asking for "valueOf" first makes V8 check the shape in one branch, so that it knows the prototype of several shapes too.

/** The data under an own key, nil for none, or undefined if the object must be asked in the general way. */
export type Reader = (object: unknown, key: string) => unknown;

const { getPrototypeOf: parentOf, prototype: root } = Object;

function isObject(data: unknown): data is Readonly<Record<string, unknown>> {
  return typeof data === "object" && data !== null;
}

// biome-ignore format: one line for each copy
const spare: Reader[] = [
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (isObject(o) && "valueOf" in o && parentOf(o) === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
];
const taken = new Map<string, Reader>();

/** A reader for this key alone, if the object is a literal like those that it reads, and one is left. */
export function readerFor(object: unknown, key: string): Reader | undefined {
  if (key in root || !isObject(object) || parentOf(object) !== root) return undefined;
  const reader = taken.get(key) ?? spare.pop();
  if (reader !== undefined) taken.set(key, reader);
  return reader;
}
