import { isDictionary } from "../arrays/arrays.js";
import { symbolName } from "../arrays/Keys.js";
import { bigintOf, epochOf, foreignTextOf, timeOutOfRange } from "../conventions.js";
import { appDecimal, parseDecimal } from "../decimals.js";
import { type Binding, wrap } from "../hooks/handle.js";
import type { Hooks } from "../hooks/hooks.js";
import type { Expansion } from "../limits/Expansion.js";
import { checkDepth, type Limits } from "../limits/limits.js";
import { isNumeric, numberText } from "../numbers.js";
import { ArrayValue, Binary, Classed, type Value, WholeFloat } from "../values.js";

export interface ToJsOptions {
  readonly hooks: Hooks;
  readonly limits: Limits;
  /** For the parts that stay SObjects. */
  readonly binding: Binding | null;
  /** For a value whose size has not been checked. */
  readonly expansion?: Expansion;
}

/** Converts to plain JS data. What has no plain form stays an SObject. */
export function toJs(value: Value, options: ToJsOptions, depth: number = 0): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof ArrayValue) return arrayToJs(value, value, options, depth);
  if (value instanceof WholeFloat) return value.number;
  if (value instanceof Classed) return classedToJs(value, options, depth);
  return value instanceof Binary ? value.bytes.slice() : wrap(value, options.binding);
}

/** Sets an own property, even one named `__proto__`. */
export function setOwn(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== "__proto__") record[key] = value;
  else Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
}

function enter(values: readonly Value[], { limits, expansion }: ToJsOptions, depth: number): void {
  checkDepth(depth, limits);
  expansion?.count(values.length);
}

function classedToJs(classed: Classed, options: ToJsOptions, depth: number): unknown {
  const { className, value } = classed;
  if (value instanceof ArrayValue) {
    if (className === "map") return mapToJs(value, options, depth);
    if (className === "set" && value.keys === null) return new Set(listToJs(value, options, depth));
    if (className === "dict" && value.values.length === 0) return {};
    return arrayToJs(value, classed, options, depth);
  }
  if (typeof value === "string" || isNumeric(value)) {
    if (className === "time") return timeToJs(options.hooks.epochTime(classed) as Classed);
    if (className === "decimal") {
      return appDecimal(parseDecimal(typeof value === "string" ? value : numberText(value), options.limits));
    }
    return bigintOf(classed, options.limits) ?? toJs(value, options, depth);
  }
  if (value instanceof Binary) return foreignTextOf(classed) ?? value.bytes.slice();
  return typeof value === "object" && value !== null ? wrap(classed, options.binding) : value;
}

function timeToJs(time: Classed): Date | string {
  // Text remains only in an environment without the time class, where the class means nothing.
  if (typeof time.value === "string") return time.value;
  const milliseconds = epochOf(time);
  if (milliseconds === undefined) throw timeOutOfRange();
  return new Date(milliseconds);
}

function arrayToJs(array: ArrayValue, original: Value, options: ToJsOptions, depth: number): unknown {
  const { keys, values } = array;
  if (keys === null) return listToJs(array, options, depth);
  if (!isDictionary(array)) return wrap(original, options.binding);
  enter(values, options, depth);
  const record: Record<string, unknown> = {};
  if (keys.areStrings) {
    const names = keys.list as readonly string[];
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      setOwn(record, names[i], typeof value === "object" ? toJs(value, options, depth + 1) : value);
    }
    return record;
  }
  const names = keys.list.map(keyName);
  if (names.includes(undefined)) return mapToJs(array, options, depth);
  for (const [i, name] of (names as string[]).entries()) {
    // As in an address, a string key wins over the symbol of the same name.
    if (symbolName(keys.list[i]) === name && keys.positionOf(name) !== -1) continue;
    setOwn(record, name, toJs(values[i], options, depth + 1));
  }
  return record;
}

/** The JS string that a key converts to, if it converts to one. */
function keyName(key: Value): string | undefined {
  if (!(key instanceof Classed) || typeof key.value !== "string") return foreignTextOf(key);
  return ["time", "decimal", "bigint"].includes(key.className) ? undefined : key.value;
}

function listToJs({ values }: ArrayValue, options: ToJsOptions, depth: number): unknown[] {
  enter(values, options, depth);
  const list: unknown[] = values.slice();
  for (let i = 0; i < values.length; i++)
    if (typeof values[i] === "object") list[i] = toJs(values[i], options, depth + 1);
  return list;
}

function mapToJs(array: ArrayValue, options: ToJsOptions, depth: number): Map<unknown, unknown> {
  enter(array.values, options, depth);
  const map = new Map<unknown, unknown>();
  for (let i = 0; i < array.values.length; i++) {
    map.set(toJs(array.keyAt(i), options, depth + 1), toJs(array.values[i], options, depth + 1));
  }
  return map;
}
