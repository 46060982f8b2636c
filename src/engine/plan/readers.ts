// biome-ignore-all lint/suspicious/noProto: V8 folds this form for several shapes, and getPrototypeOf only for one.

// V8 makes `o[k]` fast only at a place in the source that has seen one key and few shapes, and there it also drops this
// test of an own property. All closures from one literal share their places. So the keys that rules keep reading get a
// literal each, which more than halves the time of a read without generated code. The copies must stay copies.

/** The data under an own key, nil for none, or undefined if the object must be asked in the general way. */
export type Reader = (object: unknown, key: string) => unknown;

type Copy = (object: Readonly<Record<string, unknown>> | null | undefined, key: string) => unknown;

const root: object = Object.prototype;

const spare: Copy[] = [
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
  (o, k) => (o?.__proto__ === root && k in o && !(k in root) ? (o[k] ?? null) : undefined),
];
const taken = new Map<string, Reader>();

/** A reader for this key alone, if the object is a literal like those that it reads, and one is left. */
export function readerFor(object: unknown, key: string): Reader | undefined {
  try {
    if (key in root || (object as { __proto__?: unknown } | undefined)?.__proto__ !== root) return undefined;
  } catch {
    // A host may forbid `__proto__`, and so may a proxy.
    return undefined;
  }
  const reader = taken.get(key) ?? (spare.pop() as Reader | undefined);
  if (reader !== undefined) taken.set(key, reader);
  return reader;
}
