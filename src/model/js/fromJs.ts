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
import { describeJs, isBuiltIn, isBytes, isDate, isMap, isPlainObject, isPromise, isSet } from "./kinds.js";

export { isPlainObject };

/** The app's `convert` option: the plain form of an instance, or undefined or the instance itself if it has none. */
export type Convert = (instance: object) => unknown;

export interface FromJsOptions {
  readonly limits: Limits;
  /** Whether an instance of the app's own class counts as a dictionary of its own properties. */
  readonly instances?: boolean;
  /** With `instances`, gives what stands for one that shows no own fields. Without this, such a one is refused. */
  readonly opaque?: (instance: object) => Value;
  /** Asked about every instance but a Date, Map, Set, bytes, Decimal, SObject or promise. */
  readonly convert?: Convert;
  /** Whether the app could have given `convert`, so that a refusal names it. */
  readonly offersConvert?: boolean;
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
  if (isDate(object)) {
    const milliseconds = object.getTime();
    if (Number.isNaN(milliseconds)) throw notConvertible("an invalid Date");
    return new Classed("time", milliseconds);
  }
  if (isBytes(object)) return new Binary(null, new Uint8Array(object));
  const value = tryUnwrap(object);
  return value === undefined && Decimal.isDecimal(object) ? decimalValue(object, limits) : value;
}

export function notConvertible(what: string, advice?: string): SObjectError {
  const reason = `${what} cannot become a simple object${advice ? `; ${advice}` : ""}`;
  return newError("not_convertible", reason, { what });
}

/** The refusal of an instance or a promise, which names its class and the way out. */
export function instanceRefused(instance: object, offersConvert: boolean = true): SObjectError {
  if (isPromise(instance)) return notConvertible("a Promise", "await it first");
  const advice = offersConvert ? "give it a plain form with the option convert" : undefined;
  return notConvertible(describeJs(instance), advice);
}

class Conversion {
  /** The containers around a failure, filled from the inside out while its error unwinds. */
  private readonly unwound: { container: object; step: string | number }[] = [];
  /** The entries of all open records. */
  private readonly keys: Value[] = [];
  private readonly values: Value[] = [];
  private size = 0;

  constructor(private readonly options: FromJsOptions) {}

  /** `converted`: the data came from `convert`, which is not asked about its own answer. */
  value(data: unknown, depth: number, converted: boolean = false): Value {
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
    if (isSet(data)) return new Classed("set", listOf(this.each([...data], data, depth)));
    if (!isMap(data)) return this.instance(data, depth, converted);
    const keys = [...data.keys()];
    return new Classed(
      "map",
      arrayOf(this.each(keys, data, depth), this.each([...data.values()], data, depth, keys)),
    );
  }

  private instance(instance: object, depth: number, converted: boolean): Value {
    const { convert, instances, opaque, offersConvert = convert !== undefined } = this.options;
    if (isPromise(instance)) throw instanceRefused(instance);
    const plain = converted ? undefined : convert?.(instance);
    if (plain !== undefined && plain !== instance) return this.value(plain, depth, true);
    if (!instances || isBuiltIn(instance)) throw instanceRefused(instance, offersConvert);
    const fields = this.record(instance, depth);
    if (fields !== EMPTY_DICT) return fields;
    if (opaque === undefined) throw instanceRefused(instance, offersConvert);
    return opaque(instance);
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
    // In a rule, the place in the text says more than the address of the whole.
    return tooDeep || (path.length === 0 && this.options.instances)
      ? error
      : locate(error, { address: formatAddress(path) });
  }
}
