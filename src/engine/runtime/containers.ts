import { effectiveIndex, findByIndex, findByKey } from "../../address/operations.js";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { keysOf } from "../../model/arrays/arrays.js";
import { sharedKeys } from "../../model/arrays/shapes.js";
import { equal } from "../../model/compare.js";
import { EMPTY_DICT, foreignText, foreignTextOf } from "../../model/conventions.js";
import { isMap, isSet } from "../../model/js/kinds.js";
import { ArrayValue, bare, Classed, classOf, type Int, type Value } from "../../model/values.js";
import {
  isValue,
  OnDemand,
  type Operand,
  RuleArray,
  RuleMap,
  seemsLiteral,
  toOperand,
  toStoredValue,
} from "./operands.js";

// One view of every kind of container. Only own properties of the app's objects are ever read.

/** The value under a key, or undefined. JS and JSON have only string keys, so the number 7 also finds the key "7". */
export function memberOf(container: Operand, key: Value, evaluation: Evaluation): Operand | undefined {
  const found = exactMember(container, key, evaluation);
  if (found !== undefined) return found;
  const spelling = otherSpelling(key);
  return spelling === undefined ? undefined : exactMember(container, spelling, evaluation);
}

/** Text with U+0000 has two forms too: a string in the app's data, and bytes once it is stored. */
function otherSpelling(key: Value): Value | undefined {
  if (typeof key === "number" || typeof key === "bigint") return String(key);
  if (typeof key !== "string") return foreignTextOf(key);
  return key.includes("\0") && key.isWellFormed() ? foreignText(key) : undefined;
}

/** A Map finds a bigint only by a bigint, and an object, such as a Date, only by its identity. */
function memberOfMap(
  map: ReadonlyMap<unknown, unknown>,
  key: Value,
  evaluation: Evaluation,
): Operand | undefined {
  const held = Number.isInteger(key) && !map.has(key) ? BigInt(key as number) : key;
  if (map.has(held)) return toOperand(map.get(held), evaluation);
  const [first] = map.keys();
  const mayBeOther =
    key instanceof Classed || (evaluation.convert !== undefined && typeof first === "object");
  if (!mayBeOther) return undefined;
  evaluation.budget.step(map.size);
  for (const [other, item] of map) {
    const operand =
      typeof other === "object" || typeof other === "bigint" ? toOperand(other, evaluation) : undefined;
    if (operand !== undefined && isValue(operand) && equal(operand, key, evaluation))
      return toOperand(item, evaluation);
  }
  return undefined;
}

function exactMember(container: Operand, key: Value, evaluation: Evaluation): Operand | undefined {
  if (isValue(container)) return findByKey(container, key, evaluation);
  if (typeof key === "string") evaluation.budget.scan(key.length);
  if (container instanceof OnDemand) return container.member(key);
  if (container instanceof RuleMap) {
    const position = findByKey(container.positions, key, evaluation);
    return position === undefined ? undefined : container.items[position as number];
  }
  if (container instanceof RuleArray) {
    const position = typeof key === "string" ? (container.keys?.positionOf(key) ?? -1) : -1;
    return position === -1 ? undefined : container.items[position];
  }
  if (!seemsLiteral(container) && isMap(container)) return memberOfMap(container, key, evaluation);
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

/** The same for a list without a class, and undefined for all else. It charges nothing. */
export function itemsOfList(operand: Operand): readonly unknown[] | undefined {
  if (Array.isArray(operand)) return operand;
  if (operand instanceof RuleArray) return operand.keys === null ? operand.items : undefined;
  return operand instanceof ArrayValue && operand.keys === null ? operand.values : undefined;
}

/** The keys of a dictionary, as data and not yet as operands. Null for a list, and for what is no container. */
export function dictionaryKeys(container: Operand, evaluation: Evaluation): readonly unknown[] | null {
  if (Array.isArray(container)) return null;
  if (container instanceof RuleMap) return dictionaryKeys(container.positions, evaluation);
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
  // The app's objects stay as they are, unless an element has no key, which no Map can show.
  const keepsItems = !items.every(isValue) && !keys.includes(null);
  const array = new ArrayValue(
    shape,
    items.map((item, i) => (keepsItems ? i : toStoredValue(item, evaluation))),
  );
  const dictionary = needsClass ? new Classed("map", array) : array;
  return keepsItems ? new RuleMap(dictionary, items) : dictionary;
}

/** Among keys, `null` marks an element that has none. This marks one whose key is nil, which only a map can have. */
const NIL_KEY = undefined;

export function asMapKey(key: unknown): unknown {
  return key ?? NIL_KEY;
}

function isList(container: object): boolean {
  return Array.isArray(container) || isSet(container);
}
