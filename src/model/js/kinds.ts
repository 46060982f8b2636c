// What kind of JS object something is. Unlike `instanceof`, these also know the objects of another realm, as under Jest.

const { toString: spellKind } = Object.prototype;

export function isDate(data: unknown): data is Date {
  return data instanceof Date || hasForeignTag(data, "[object Date]", "getTime");
}

export function isMap(data: unknown): data is Map<unknown, unknown> {
  return data instanceof Map || hasForeignTag(data, "[object Map]", "entries");
}

export function isSet(data: unknown): data is Set<unknown> {
  return data instanceof Set || hasForeignTag(data, "[object Set]", "values");
}

/** A Uint8Array, which includes a Buffer. */
export function isBytes(data: unknown): data is Uint8Array {
  return data instanceof Uint8Array || (ArrayBuffer.isView(data) && tagOf(data) === "[object Uint8Array]");
}

/** A promise, or an instance that `await` takes for one, such as a query that has not run yet. */
export function isPromise(data: unknown): data is PromiseLike<unknown> {
  if (typeof data !== "object" || data === null || isPlainObject(data)) return false;
  return typeof (data as PromiseLike<unknown>).then === "function";
}

/** An object literal, or an object without a prototype. */
export function isPlainObject(object: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(object);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether the object is of a kind that keeps its state out of sight, as a RegExp, an Error or a URL does. */
export function isBuiltIn(object: object): boolean {
  return tagOf(object) !== "[object Object]";
}

/** How a message names a JS value, without showing it: "a function", "an instance of ObjectId". */
export function describeJs(data: unknown): string {
  if (data === null || data === undefined) return String(data);
  if (typeof data !== "object") return `a ${typeof data}`;
  if (Array.isArray(data)) return "an array";
  if (isPlainObject(data)) return "a plain object";
  if (isPromise(data)) return "a Promise";
  return `an instance of ${Object.getPrototypeOf(data).constructor?.name || "a class"}`;
}

function tagOf(object: object): string {
  return spellKind.call(object);
}

/** Any class can claim a tag, so the method that we would call must be there too. */
function hasForeignTag(data: unknown, tag: string, method: string): boolean {
  if (typeof data !== "object" || data === null || Object.getPrototypeOf(data) === Object.prototype)
    return false;
  return !Array.isArray(data) && tagOf(data) === tag && method in data;
}
