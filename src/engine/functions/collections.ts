import type { Evaluation } from "../../interpreter/Evaluation.js";
import { isNumeric } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import { textLength } from "../../model/text/characters.js";
import { Binary, bare } from "../../model/values.js";
import { calculate } from "../../StdEnv/arithmetic.js";
import { type Apply, declareAll, type Invocation } from "../declarations/Declaration.js";
import { buildArray, dictionaryKeys, itemsOf, memberOf } from "../runtime/containers.js";
import { isValue, type Operand, RuleArray, toOperand, toValue } from "../runtime/operands.js";
import { areEqual, isLess, isTrue, operate } from "../runtime/operate.js";
import { searchFor } from "./searchFor.js";
import { plainString } from "./strings.js";

function onArray(apply: (items: readonly unknown[], evaluation: Evaluation) => Operand): Apply {
  return (args, evaluation) => {
    const items = itemsOf(args[0], evaluation);
    return items && apply(items, evaluation);
  };
}

// The functions with `each` find their items themselves, since loops within loops have no room on the stack for a wrapper.

function toOperands(items: readonly unknown[], evaluation: Evaluation): Operand[] {
  evaluation.budget.step(items.length);
  evaluation.budget.buildArray(items.length);
  return Array.from(items, (item) => toOperand(item, evaluation));
}

function extreme(beats: (challenger: Operand, best: Operand, evaluation: Evaluation) => boolean): Apply {
  return (args, evaluation) => {
    const items = (args.length === 1 ? itemsOf(args[0], evaluation) : undefined) ?? args;
    evaluation.budget.step(items.length);
    let best: Operand | undefined;
    for (const item of items) {
      const operand = toOperand(item, evaluation);
      // `nan` beats nothing and nothing beats it, so without this the result would depend on its place.
      if (best === undefined || beats(operand, best, evaluation) || Number.isNaN(operand)) best = operand;
    }
    return best;
  };
}

/** `any` stops at the first true element, and `all` at the first false one. */
function quantifier(decisive: boolean): Apply {
  return (args, evaluation, { each }) => {
    const items = itemsOf(args[0], evaluation);
    if (items === undefined) return undefined;
    for (let i = 0; i < items.length; i++)
      if (isTrue(each(toOperand(items[i], evaluation)), evaluation) === decisive) return decisive;
    return !decisive;
  };
}

function length([operand]: readonly Operand[], evaluation: Evaluation): number | undefined {
  const text = plainString(operand);
  if (text !== undefined) evaluation.budget.index(text);
  if (text !== undefined) return textLength(text);
  const data = isValue(operand) ? bare(operand) : operand;
  return data instanceof Binary
    ? data.bytes.length
    : (dictionaryKeys(operand, evaluation) ?? itemsOf(operand, evaluation))?.length;
}

function contains([whole, part]: readonly Operand[], evaluation: Evaluation): boolean | undefined {
  const [text, sought] = [plainString(whole), plainString(part)];
  if (text !== undefined) {
    evaluation.budget.scan(text.length);
    return sought === undefined ? undefined : searchFor(sought, text)(0) !== -1;
  }
  if (dictionaryKeys(whole, evaluation) !== null)
    return memberOf(whole, toValue(part, evaluation), evaluation) !== undefined;
  const items = itemsOf(whole, evaluation);
  if (items === undefined) return undefined;
  let i = 0;
  while (i < items.length && !areEqual(toOperand(items[i], evaluation), part, evaluation)) i++;
  evaluation.budget.step(i);
  return i < items.length;
}

function sum(items: readonly unknown[], evaluation: Evaluation): Operand {
  const { budget, numbers } = evaluation;
  budget.step(items.length);
  let total: Operand = 0;
  for (let i = 0; i < items.length; i++) {
    const term = toOperand(items[i], evaluation);
    const plain: boolean = numbers !== "decimal" && isNumeric(total) && isNumeric(term);
    total = plain
      ? calculate(Op.PLUS, total as number, term as number, numbers)
      : operate(Op.PLUS, [total, term], evaluation);
  }
  return total;
}

function sort(args: readonly Operand[], evaluation: Evaluation, { each }: Invocation): Operand | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  const operands = toOperands(items, evaluation);
  const ranks = operands.slice();
  for (let i = 0; i < ranks.length; i++) ranks[i] = each(ranks[i]);
  const less = (a: number, b: number): boolean => {
    evaluation.budget.step(1);
    return isLess(ranks[a], ranks[b], evaluation) || (Number.isNaN(ranks[b]) && !Number.isNaN(ranks[a]));
  };
  const order = operands.map((_, i) => i).sort((a, b) => (less(a, b) ? -1 : Number(less(b, a))));
  const keys = dictionaryKeys(args[0], evaluation);
  return buildArray(
    keys && order.map((i) => keys[i]),
    order.map((i) => operands[i]),
    evaluation,
  );
}

function filter(args: readonly Operand[], evaluation: Evaluation, { each }: Invocation): Operand | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  const keys = dictionaryKeys(args[0], evaluation);
  evaluation.budget.buildArray(0);
  const keptKeys: unknown[] = [];
  const kept: Operand[] = [];
  for (let i = 0; i < items.length; i++) {
    const operand = toOperand(items[i], evaluation);
    if (!isTrue(each(operand), evaluation)) continue;
    evaluation.budget.buildElements(1);
    kept.push(operand);
    if (keys !== null) keptKeys.push(keys[i]);
  }
  return buildArray(keys && keptKeys, kept, evaluation);
}

function map(args: readonly Operand[], evaluation: Evaluation, { each }: Invocation): Operand | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  evaluation.budget.buildArray(items.length);
  const results = new Array<Operand>(items.length);
  for (let i = 0; i < items.length; i++) results[i] = each(toOperand(items[i], evaluation));
  return buildArray(dictionaryKeys(args[0], evaluation), results, evaluation);
}

function reduce(args: readonly Operand[], evaluation: Evaluation, { each }: Invocation): Operand | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  let total = args[1];
  for (let i = 0; i < items.length; i++) total = each(toOperand(items[i], evaluation), total);
  return total;
}

export const COLLECTION_FUNCTIONS = declareAll(
  {
    signature: "length(x: string | array<any> | bytes): int",
    doc: "The number of code points, elements or bytes.",
    apply: length,
  },
  {
    signature: [
      "contains(text: string, part: string): bool",
      "contains(list: list<T>, value: T): bool",
      "contains(dictionary: dictionary<any>, key: any): bool",
    ],
    doc: "Whether a string has the text, a list the value, or a dictionary the **key**.",
    takes: "two strings, a list and a value, or a dictionary and a key",
    apply: contains,
  },
  {
    signature: "keys(dictionary: dictionary<any>): list<string>",
    doc: "The keys, in their order.",
    apply([dictionary], evaluation) {
      const keys =
        dictionaryKeys(dictionary, evaluation) ??
        (itemsOf(dictionary, evaluation)?.length === 0 ? [] : undefined);
      return keys && new RuleArray(null, toOperands(keys, evaluation));
    },
  },
  {
    signature: "values(array: array<T>): list<T>",
    doc: "The elements without their keys.",
    apply: onArray((items, evaluation) => new RuleArray(null, toOperands(items, evaluation))),
  },
  { signature: "sum(array: array<number>): number", doc: "The total, or 0.", apply: onArray(sum) },
  {
    signature: ["min(array: array<T & ordered>): T", "min(first: T & ordered, ...more: T): T"],
    doc: "The least of several values, or of one array.",
    takes: "several values, or one array that is not empty",
    apply: extreme(isLess),
  },
  {
    signature: ["max(array: array<T & ordered>): T", "max(first: T & ordered, ...more: T): T"],
    doc: "The greatest of several values, or of one array.",
    takes: "several values, or one array that is not empty",
    apply: extreme((challenger, best, evaluation) => isLess(best, challenger, evaluation)),
  },
  {
    signature: "filter(array: array<T>, test: (it: T) => truth): array<T>",
    doc: "The elements for which the test is true. A dictionary keeps its keys.",
    apply: filter,
  },
  {
    signature: "map(array: array<T>, value: (it: T) => U): array<U>",
    doc: "The value for each element. A dictionary keeps its keys.",
    apply: map,
  },
  {
    signature: "reduce(array: array<T>, $total: A, next: (it: T) => A): A",
    doc: "The last total. It starts as given, under a name of your choice, and becomes `next` at each element.",
    takes: "an array, a named start and an expression, as in $list.reduce(total: 0, $total + $it)",
    apply: reduce,
  },
  {
    signature: "sort(array: array<T>, rank?: (it: T) => ordered): array<T>",
    doc: "The array in rising order, of `rank` if that is given. Equal elements keep their order.",
    apply: sort,
  },
  {
    signature: "any(array: array<T>, test?: (it: T) => truth): bool",
    doc: "Whether the test, or without one the element, is true for any element.",
    apply: quantifier(true),
  },
  {
    signature: "all(array: array<T>, test?: (it: T) => truth): bool",
    doc: "Whether the test, or without one the element, is true for every element.",
    apply: quantifier(false),
  },
);
