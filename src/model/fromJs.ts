import { Decimal } from "decimal.js";
import { arrayOf, listOf } from "./arrays.js";
import { anyInteger, EMPTY_DICT, foreignText } from "./conventions.js";
import { decimalValue } from "./decimals.js";
import { tryUnwrap } from "./handle.js";
import { checkDepth, type Limits } from "./limits.js";
import { locate, SObjectError } from "./SObjectError.js";
import { formatAddress } from "./Trail.js";
import { Binary, Boxed, Classed, type Value } from "./values.js";

export interface FromJsOptions {
  readonly limits: Limits;
  /** Whether an instance of the app's own class counts as a dictionary of its own properties. */
  readonly instances?: boolean;
  /** Told the size of each container before it is converted. */
  readonly count?: (elements: number) => void;
  /** Gives what is converted in place of everything but strings, numbers and booleans. */
  readonly replace?: (data: unknown) => unknown;
}

/** Converts plain JS data. Values and SObjects within it are taken as they are. */
export function fromJs(data: unknown, options: FromJsOptions): Value {
  const conversion = new Conversion(options);
  try {
    return conversion.value(data, 0);
  } catch (error) {
    throw conversion.explain(error);
  }
}

/** Converts an object that has no parts to convert. Undefined for any other. */
export function atomFromJs(object: object, limits: Limits): Value | undefined {
  if (object instanceof Boxed) return object as Value;
  if (object instanceof Uint8Array) return new Binary(null, new Uint8Array(object));
  if (object instanceof Date) {
    if (Number.isNaN(object.getTime())) throw notConvertible("an invalid Date");
    return new Classed("time", object.getTime());
  }
  // `isDecimal` goes by a property that parsed JSON can have too.
  if (!isPlainObject(object) && Decimal.isDecimal(object)) return decimalValue(object, limits);
  return tryUnwrap(object);
}

/** Also true for the plain objects of another realm. */
export function isPlainObject(object: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(object);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function notConvertible(what: string): SObjectError {
  return new SObjectError("not_convertible", `${what} cannot become a simple object`, { what });
}

class Conversion {
  /** The containers around a failure, filled from the inside out while its error unwinds. */
  private readonly unwound: { container: object; step: string | number }[] = [];

  constructor(private readonly options: FromJsOptions) {}

  value(data: unknown, depth: number): Value {
    if (typeof data === "string") return foreignText(data);
    if (typeof data === "number" || typeof data === "boolean") return data;
    if (this.options.replace) data = this.options.replace(data);
    if (data === null || data === undefined) return null;
    if (typeof data === "bigint") return anyInteger(data, this.options.limits);
    if (typeof data !== "object") throw notConvertible(`a ${typeof data}`);
    if (Array.isArray(data)) return listOf(this.each(data, data, depth));
    if (isPlainObject(data)) return this.record(data, depth);
    if (data instanceof Set) return new Classed("set", listOf(this.each([...data], data, depth)));
    if (data instanceof Map) {
      const keys = [...data.keys()];
      return new Classed(
        "map",
        arrayOf(this.each(keys, data, depth), this.each([...data.values()], data, depth, keys)),
      );
    }
    const atom = atomFromJs(data, this.options.limits);
    if (atom !== undefined) return atom;
    // Built-in objects such as a Promise or a RegExp keep their state out of sight, so it would be lost.
    if (this.options.instances && Object.prototype.toString.call(data) === "[object Object]")
      return this.record(data, depth);
    throw notConvertible(`an instance of ${data.constructor?.name || "a class"}`);
  }

  private record(record: object, depth: number): Value {
    const keys = Object.keys(record);
    const values = this.each(Object.values(record), record, depth, keys);
    return keys.length === 0 ? EMPTY_DICT : arrayOf(keys.map(foreignText), values);
  }

  private each(
    items: readonly unknown[],
    container: object,
    depth: number,
    keys?: readonly unknown[],
  ): Value[] {
    checkDepth(depth, this.options.limits);
    this.options.count?.(items.length);
    const values = new Array<Value>(items.length);
    let i = 0;
    try {
      for (; i < items.length; i++) values[i] = this.value(items[i], depth + 1);
    } catch (error) {
      const key = keys?.[i];
      this.unwound.push({ container, step: typeof key === "string" ? key : i });
      throw error;
    }
    return values;
  }

  /** A cycle shows as excessive depth, so that data without one pays nothing for the check. */
  explain(error: unknown): unknown {
    const path: (string | number)[] = [];
    const seen = new Set<object>();
    for (const { container, step } of this.unwound.reverse()) {
      if (seen.has(container))
        return locate(notConvertible("data with a cycle"), { address: formatAddress(path) });
      seen.add(container);
      path.push(step);
    }
    const tooDeep = error instanceof SObjectError && error.args.limit === "depth";
    return tooDeep ? error : locate(error, { address: formatAddress(path) });
  }
}
