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
/** With more shapes than this, V8 gives up on a place, and a reader is slower than the general way. */
const MAX_SHAPES = 4;
/** A larger object is likely a hash table, which has no shape. */
const MAX_KEYS = 100;

const taken = new Map<string, { readonly reader: Reader; shapes: ReadonlySet<string> }[]>();
/** So that the keys of each are listed only once. */
const large = new WeakSet<object>();

/** A guess at V8's shape of an object. Undefined if no reader suits it. */
export function shapeOf(data: unknown): string | undefined {
  if (!isObject(data) || parentOf(data) !== root || large.has(data)) return undefined;
  const keys = Object.keys(data);
  if (keys.length <= MAX_KEYS) return keys.map((key) => key.slice(0, 32)).join();
  large.add(data);
  return undefined;
}

/** A reader for this key alone and few shapes, if one is left. */
export function readerFor(key: string, shapes: ReadonlySet<string>): Reader | undefined {
  if (key in root || shapes.size > MAX_SHAPES) return undefined;
  const entries = taken.get(key) ?? [];
  for (const entry of entries) {
    const all = new Set([...entry.shapes, ...shapes]);
    if (all.size > MAX_SHAPES) continue;
    entry.shapes = all;
    return entry.reader;
  }
  const reader = spare.pop();
  if (reader !== undefined) taken.set(key, [...entries, { reader, shapes }]);
  return reader;
}
