import { Decimal } from "decimal.js";
import { exactCopy } from "../arrays/ArrayBuilder.js";
import { arrayOf, EMPTY_ARRAY, listOf } from "../arrays/arrays.js";
import { knownKeys, sharedKeys } from "../arrays/shapes.js";
import { anyInteger, EMPTY_DICT, foreignText } from "../conventions.js";
import { decimalValue } from "../decimals.js";
import { locate, newError, SObjectError } from "../errors/SObjectError.js";
import { formatAddress } from "../errors/Trail.js";
import { tryUnwrap } from "../hooks/handle.js";
import { checkDepth, type Limits } from "../limits/limits.js";
import { hasOwn } from "../v8.js";
import { ArrayValue, Binary, Boxed, Classed, type Value } from "../values.js";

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
  if (isPlainObject(object)) return undefined;
  const kind = kindOf(object);
  if (kind === "Uint8Array") return new Binary(null, new Uint8Array(object as Uint8Array));
  if (kind === "Date") {
    const milliseconds = (object as Date).getTime();
    if (Number.isNaN(milliseconds)) throw notConvertible("an invalid Date");
    return new Classed("time", milliseconds);
  }
  return Decimal.isDecimal(object) ? decimalValue(object, limits) : tryUnwrap(object);
}

/** The name of a built-in kind of object. Unlike `instanceof`, it also knows those of another realm. */
function kindOf(object: object): string {
  if (object instanceof Date) return "Date";
  return object instanceof Uint8Array
    ? "Uint8Array"
    : Object.prototype.toString.call(object).slice("[object ".length, -1);
}

/** Also true for the plain objects of another realm. */
export function isPlainObject(object: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(object);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function notConvertible(what: string): SObjectError {
  return newError("not_convertible", `${what} cannot become a simple object`, { what });
}

class Conversion {
  /** The containers around a failure, filled from the inside out while its error unwinds. */
  private readonly unwound: { container: object; step: string | number }[] = [];
  /** The entries of all open records. */
  private readonly keys: Value[] = [];
  private readonly values: Value[] = [];
  private size = 0;

  constructor(private readonly options: FromJsOptions) {}

  value(data: unknown, depth: number): Value {
    if (typeof data === "string") return foreignText(data);
    if (typeof data === "number" || typeof data === "boolean") return data;
    if (this.options.replace) data = this.options.replace(data);
    if (data === null || data === undefined) return null;
    if (typeof data === "bigint") return anyInteger(data, this.options.limits);
    if (typeof data !== "object") throw notConvertible(`a ${typeof data}`);
    if (Array.isArray(data)) return this.list(data, depth);
    if (isPlainObject(data)) return this.record(data, depth);
    const atom = atomFromJs(data, this.options.limits);
    if (atom !== undefined) return atom;
    const kind = kindOf(data);
    if (kind === "Set")
      return new Classed("set", listOf(this.each([...(data as Set<unknown>)], data, depth)));
    if (kind === "Map") {
      const map = data as Map<unknown, unknown>;
      const keys = [...map.keys()];
      return new Classed(
        "map",
        arrayOf(this.each(keys, map, depth), this.each([...map.values()], map, depth, keys)),
      );
    }
    // Other built-in objects, such as a Promise or a RegExp, keep their state out of sight, so it would be lost.
    if (this.options.instances && kind === "Object") return this.record(data, depth);
    throw notConvertible(`an instance of ${data.constructor?.name || "a class"}`);
  }

  private record(record: object, depth: number): Value {
    checkDepth(depth, this.options.limits);
    const { keys, values } = this;
    const start = this.size;
    let key = "";
    try {
      // The engine walks a known shape faster with `for…in` than it builds lists of keys and values.
      for (key in record) {
        if (!hasOwn(record, key)) continue;
        const value = this.value((record as Record<string, unknown>)[key], depth + 1);
        keys[this.size] = key;
        values[this.size++] = value;
      }
    } catch (error) {
      this.unwound.push({ container: record, step: key });
      throw error;
    }
    const end = this.size;
    this.size = start;
    if (end === start) return EMPTY_DICT;
    this.options.count?.(end - start);
    // The keys of a shape that was seen before have been checked.
    let shape = knownKeys(keys, start, end) ?? null;
    if (shape === null) {
      for (let i = start; i < end; i++) keys[i] = foreignText(keys[i] as string);
      shape = sharedKeys(keys, start, end);
    }
    return new ArrayValue(shape, exactCopy(values, start, end));
  }

  private list(items: readonly unknown[], depth: number): ArrayValue {
    let numbers = 0;
    while (numbers < items.length && typeof items[numbers] === "number") numbers++;
    if (numbers < items.length) return listOf(this.each(items, items, depth));
    checkDepth(depth, this.options.limits);
    this.options.count?.(numbers);
    // A plain copy keeps the numbers unboxed. `slice` would copy a subclass as a subclass.
    return numbers === 0
      ? EMPTY_ARRAY
      : listOf(items.constructor === Array ? (items as number[]).slice() : [...(items as number[])]);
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
