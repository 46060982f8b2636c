import { effectiveIndex, findByIndex, findByKey } from "../../address/operations.js";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { keysOf } from "../../model/arrays/arrays.js";
import { sharedKeys } from "../../model/arrays/shapes.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { isMap, isSet } from "../../model/js/kinds.js";
import { ArrayValue, bare, Classed, classOf, type Int, type Value } from "../../model/values.js";
import {
  isValue,
  OnDemand,
  type Operand,
  RuleArray,
  seemsLiteral,
  toOperand,
  toStoredValue,
} from "./operands.js";

// One view of every kind of container. Only own properties of the app's objects are ever read.

/** The value under a key, or undefined. JS and JSON have only string keys, so the number 7 also finds the key "7". */
export function memberOf(container: Operand, key: Value, evaluation: Evaluation): Operand | undefined {
  const found = exactMember(container, key, evaluation);
  if (found !== undefined || (typeof key !== "number" && typeof key !== "bigint")) return found;
  return exactMember(container, String(key), evaluation);
}

function exactMember(container: Operand, key: Value, evaluation: Evaluation): Operand | undefined {
  if (isValue(container)) return findByKey(container, key, evaluation);
  if (typeof key === "string") evaluation.budget.scan(key.length);
  if (container instanceof OnDemand) return container.member(key);
  if (container instanceof RuleArray) {
    const position = typeof key === "string" ? (container.keys?.positionOf(key) ?? -1) : -1;
    return position === -1 ? undefined : container.items[position];
  }
  if (!seemsLiteral(container) && isMap(container))
    return container.has(key) ? toOperand(container.get(key), evaluation) : undefined;
  if (typeof key !== "string" || !Object.hasOwn(container, key) || isList(container)) return undefined;
  return toOperand((container as Record<string, unknown>)[key], evaluation);
}

/** The element at an index, or undefined. */
export function elementOf(sequence: Operand, index: Int, evaluation: Evaluation): Operand | undefined {
  if (isValue(sequence)) {
    evaluation.budget.index(sequence);
    return findByIndex(sequence, index);
  }
  if (sequence instanceof OnDemand) return sequence.element(Number(index));
  const items = itemsOf(sequence, evaluation) as readonly unknown[];
  const position = effectiveIndex(index, items.length);
  return position === -1 ? undefined : toOperand(items[position], evaluation);
}

/** The elements of a container, as data and not yet as operands. Undefined for anything else. */
export function itemsOf(container: Operand, evaluation: Evaluation): readonly unknown[] | undefined {
  if (Array.isArray(container)) return container;
  if (container instanceof RuleArray) return container.items;
  if (container instanceof OnDemand) return itemsOf(container.whole(), evaluation);
  if (isValue(container)) {
    const data = bare(container);
    return data instanceof ArrayValue ? data.values : undefined;
  }
  const items = isMap(container) || isSet(container) ? [...container.values()] : Object.values(container);
  evaluation.budget.step(items.length);
  return items;
}

/** The keys of a dictionary, as data and not yet as operands. Null for a list, and for what is no container. */
export function dictionaryKeys(container: Operand, evaluation: Evaluation): readonly unknown[] | null {
  if (Array.isArray(container)) return null;
  if (container instanceof RuleArray) return container.keys?.list ?? null;
  if (container instanceof OnDemand) return dictionaryKeys(container.whole(), evaluation);
  if (isValue(container)) {
    const data = bare(container);
    const keyed =
      data instanceof ArrayValue &&
      (data.keys !== null || ["dict", "map"].includes(classOf(container) ?? ""));
    if (keyed && (data.keys === null || classOf(container) === "map"))
      evaluation.budget.step(data.values.length);
    if (!keyed) return null;
    return classOf(container) === "map" ? keysOf(data).map(asMapKey) : keysOf(data);
  }
  if (isSet(container)) return null;
  const keys = isMap(container) ? Array.from(container.keys(), asMapKey) : Object.keys(container);
  evaluation.budget.step(keys.length);
  return keys;
}

/** A list if `keys` is null, and else a dictionary. */
export function buildArray(
  keys: readonly unknown[] | null,
  items: readonly Operand[],
  evaluation: Evaluation,
): Operand {
  if (keys === null) return new RuleArray(null, items);
  if (keys.length === 0) return EMPTY_DICT;
  const stored = keys.map((key) => toStoredValue(toOperand(key, evaluation), evaluation));
  const shape = sharedKeys(stored, 0, stored.length);
  const needsClass = keys.includes(NIL_KEY);
  if (!needsClass && (shape === null || shape.areStrings)) return new RuleArray(shape, items);
  const array = new ArrayValue(
    shape,
    items.map((item) => toStoredValue(item, evaluation)),
  );
  return needsClass ? new Classed("map", array) : array;
}

/** Among keys, `null` marks an element that has none. This marks one whose key is nil, which only a map can have. */
const NIL_KEY = undefined;

export function asMapKey(key: unknown): unknown {
  return key ?? NIL_KEY;
}

function isList(container: object): boolean {
  return Array.isArray(container) || isSet(container);
}
