import type { Evaluation } from "../../interpreter/Evaluation.js";
import { Keys } from "../../model/arrays/Keys.js";
import { compare } from "../../model/compare.js";
import { instanceRefused } from "../../model/js/fromJs.js";
import { isMap, isPlainObject } from "../../model/js/kinds.js";
import { Op } from "../../model/operators.js";
import { ArrayValue, bare, classOf, type Value, withClass } from "../../model/values.js";
import { type Apply, declareAll } from "../declarations/Declaration.js";
import { asMapKey, buildArray, dictionaryKeys, itemsOf, memberOf } from "../runtime/containers.js";
import { doubtMissingKey } from "../runtime/doubts.js";
import { unknownKey } from "../runtime/failures.js";
import {
  isOpaque,
  isValue,
  OnDemand,
  type Operand,
  RuleArray,
  toComparedValue,
} from "../runtime/operands.js";
import { equate } from "../runtime/operate.js";
import { operandsOf, toOperands } from "./arguments.js";
import { newKeyIndex, toKey } from "./keys.js";

const ENTRY_KEYS = new Keys(["key", "value"]);

/** `[]` also serves as a dictionary without keys. */
function keysIn(dictionary: Operand, evaluation: Evaluation): Value[] | undefined {
  if (isOpaque(dictionary)) throw instanceRefused(dictionary, evaluation.strict);
  const keys = dictionaryKeys(dictionary, evaluation);
  if (keys !== null) return toOperands(keys, evaluation).map((key) => toComparedValue(key, evaluation));
  return itemsOf(dictionary, evaluation)?.length === 0 ? [] : undefined;
}

function entries([array]: readonly Operand[], evaluation: Evaluation): Operand | undefined {
  const values = operandsOf(array, evaluation);
  if (values === undefined) return undefined;
  const keys = keysIn(array, evaluation);
  const pairs = values.map((value, i) => {
    evaluation.budget.buildArray(2);
    return new RuleArray(ENTRY_KEYS, [keys === undefined ? i : keys[i], value]);
  });
  return new RuleArray(null, pairs);
}

function fromEntries([list]: readonly Operand[], evaluation: Evaluation): Operand | undefined {
  const pairs = operandsOf(list, evaluation);
  if (pairs === undefined) return undefined;
  const keys = newKeyIndex(evaluation);
  const values: Operand[] = [];
  for (const pair of pairs) {
    const names = dictionaryKeys(pair, evaluation);
    if (names === null) return undefined;
    const [key, value] = ENTRY_KEYS.list.map((name) => {
      const member = memberOf(pair, name, evaluation);
      if (member === undefined) throw unknownKey(pair, name, names);
      return member;
    });
    values[keys.add(toKey(key, evaluation))] = value;
  }
  return buildArray(keys.values.map(asMapKey), values, evaluation);
}

/** An instance or an object with a class is one value, which a merge replaces whole. */
function isMergeable(operand: Operand, evaluation: Evaluation): boolean {
  const isPlain = isValue(operand)
    ? [null, "dict", "map"].includes(classOf(operand))
    : operand instanceof RuleArray || operand instanceof OnDemand || isPlainObject(operand) || isMap(operand);
  return isPlain && dictionaryKeys(operand, evaluation) !== null;
}

function merge(dictionaries: readonly Operand[], evaluation: Evaluation): Operand | undefined {
  const keys = newKeyIndex(evaluation);
  /** For each key, the last value, or the dictionaries that came last. */
  const layers: Operand[][] = [];
  const spellings: Value[] = [];
  for (const dictionary of dictionaries) {
    const names = keysIn(dictionary, evaluation);
    if (names === undefined) return undefined;
    const positions = names.map((name) => keys.findKey(name));
    for (const [i, value] of (operandsOf(dictionary, evaluation) as Operand[]).entries()) {
      const position = positions[i] === -1 ? keys.add(names[i]) : positions[i];
      // Of two spellings the string stays, which both select.
      if (positions[i] === -1 || typeof names[i] === "string") spellings[position] = names[i];
      const below = layers[position];
      if (below && isMergeable(value, evaluation) && isMergeable(below[0], evaluation)) below.push(value);
      else layers[position] = [value];
    }
  }
  const values = evaluation.nested(() =>
    layers.map((layer) => (layer.length === 1 ? layer[0] : (merge(layer, evaluation) as Operand))),
  );
  return buildArray(spellings.map(asMapKey), values, evaluation);
}

function choosing(keepsListed: boolean): Apply {
  return ([dictionary, list], evaluation) => {
    const keys = keysIn(dictionary, evaluation);
    const names = dictionaryKeys(list, evaluation) === null ? operandsOf(list, evaluation) : undefined;
    if (keys === undefined || names === undefined) return undefined;
    const listed = newKeyIndex(evaluation);
    for (const name of names) listed.add(toKey(name, evaluation));
    if (keepsListed) for (const name of listed.values) doubtMissingKey(dictionary, name, evaluation);
    const kept = keys.map((key) => (listed.findKey(key) !== -1) === keepsListed);
    return buildArray(
      keys.filter((_, i) => kept[i]).map(asMapKey),
      (operandsOf(dictionary, evaluation) as Operand[]).filter((_, i) => kept[i]),
      evaluation,
    );
  };
}

function withSortedKeys(value: Value, evaluation: Evaluation): Value {
  const data = bare(value);
  if (!(data instanceof ArrayValue)) return value;
  const { budget } = evaluation;
  budget.step(data.length);
  budget.buildArray(data.length);
  const positions = data.values.map((_, i) => i);
  if (data.keys !== null) {
    budget.step(data.length * Math.ceil(Math.log2(data.length + 1)));
    positions.sort((a, b) => compare(data.keyAt(a), data.keyAt(b), evaluation));
  }
  const values = evaluation.nested(() => positions.map((i) => withSortedKeys(data.values[i], evaluation)));
  const keys = data.keys && new Keys(positions.map((i) => data.keyAt(i)));
  return withClass(new ArrayValue(keys, values), classOf(value));
}

export const DICTIONARY_FUNCTIONS = declareAll(
  {
    signature: "keys(dictionary: dictionary<any>): list<string>",
    doc: "The keys, in their order.",
    apply([dictionary], evaluation) {
      const keys = dictionaryKeys(dictionary, evaluation) ?? keysIn(dictionary, evaluation);
      return keys && new RuleArray(null, toOperands(keys, evaluation));
    },
  },
  {
    signature: "values(array: array<T>): list<T>",
    doc: "The elements without their keys.",
    apply([array], evaluation) {
      const values = operandsOf(array, evaluation);
      return values && new RuleArray(null, values);
    },
  },
  {
    signature: [
      "entries(dictionary: dictionary<T>): list<[key: string, value: T]>",
      "entries(list: list<T>): list<[key: int, value: T]>",
    ],
    doc: "Each element with its key, or in a list with its position.",
    takes: "a dictionary or a list",
    apply: entries,
  },
  {
    signature: "from_entries(entries: array<[key: any, value: T]>): dictionary<T>",
    doc: "The dictionary with these entries. If a key repeats, its last value counts.",
    takes: "a list of entries such as [key: a, value: 1]",
    apply: fromEntries,
  },
  {
    signature: "merge(first: dictionary<any>, ...more: dictionary<any>): dictionary<any>",
    doc: "The entries of all. Under a common key, dictionaries merge in turn, and any other value replaces the earlier one.",
    takes: "dictionaries",
    apply: merge,
  },
  {
    signature: "pick(dictionary: dictionary<T>, keys: list<any>): dictionary<T>",
    doc: "The entries whose keys are in the list, in the dictionary's order.",
    takes: "a dictionary and a list of keys, as in $user.pick([id, name])",
    apply: choosing(true),
  },
  {
    signature: "omit(dictionary: dictionary<T>, keys: list<any>): dictionary<T>",
    doc: "The entries whose keys are not in the list.",
    takes: "a dictionary and a list of keys, as in $user.omit([password])",
    apply: choosing(false),
  },
  {
    signature: "same(a: any, b: any): bool",
    doc: "Whether the two are equal, in any order of keys at any depth. The order of a list still counts.",
    apply: (args, evaluation) =>
      equate(Op.EQ, args, evaluation, (value) => withSortedKeys(value, evaluation)),
  },
);
