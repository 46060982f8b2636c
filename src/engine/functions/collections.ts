import type { Evaluation } from "../../interpreter/Evaluation.js";
import { isNumeric } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import { textLength } from "../../model/text/characters.js";
import { Binary, bare } from "../../model/values.js";
import { calculate } from "../../StdEnv/arithmetic.js";
import { buildArray, dictionaryKeys, itemsOf, memberOf } from "../runtime/containers.js";
import { isValue, type Operand, RuleArray, toOperand, toValue } from "../runtime/operands.js";
import { areEqual, isLess, isTrue, operate } from "../runtime/operate.js";
import type { Builtin, Builtins, Each } from "./Builtin.js";
import { searchFor } from "./searchFor.js";
import { plainString } from "./strings.js";

function onArray(apply: (items: readonly unknown[], evaluation: Evaluation) => Operand): Builtin {
  return {
    takes: "an array",
    least: 1,
    most: 1,
    apply([array], evaluation) {
      const items = itemsOf(array, evaluation);
      return items && apply(items, evaluation);
    },
  };
}

/** These find their items themselves, since loops within loops have no room on the stack for a wrapper. */
function iterating(needsExpression: boolean, apply: Builtin["apply"]): Builtin {
  const takes = `an array, and ${needsExpression ? "" : "optionally "}an expression with $it`;
  return { apply, takes, least: needsExpression ? 2 : 1, most: 2, iterates: true };
}

function toOperands(items: readonly unknown[], evaluation: Evaluation): Operand[] {
  evaluation.budget.step(items.length);
  evaluation.budget.buildArray(items.length);
  return Array.from(items, (item) => toOperand(item, evaluation));
}

function extreme(beats: (challenger: Operand, best: Operand, evaluation: Evaluation) => boolean): Builtin {
  return {
    takes: "several values, or one array that is not empty",
    least: 1,
    most: Number.POSITIVE_INFINITY,
    apply(args, evaluation) {
      const items = (args.length === 1 ? itemsOf(args[0], evaluation) : undefined) ?? args;
      evaluation.budget.step(items.length);
      let best: Operand | undefined;
      for (const item of items) {
        const operand = toOperand(item, evaluation);
        // `nan` beats nothing and nothing beats it, so without this the result would depend on its place.
        if (best === undefined || beats(operand, best, evaluation) || Number.isNaN(operand)) best = operand;
      }
      return best;
    },
  };
}

/** `any` stops at the first true element, and `all` at the first false one. */
function quantifier(decisive: boolean): Builtin {
  return iterating(false, (args, evaluation, each) => {
    const items = itemsOf(args[0], evaluation);
    if (items === undefined) return undefined;
    for (let i = 0; i < items.length; i++)
      if (isTrue(each(toOperand(items[i], evaluation)), evaluation) === decisive) return decisive;
    return !decisive;
  });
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

function sort(args: readonly Operand[], evaluation: Evaluation, each: Each): Operand | undefined {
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

function filter(args: readonly Operand[], evaluation: Evaluation, each: Each): Operand | undefined {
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

function map(args: readonly Operand[], evaluation: Evaluation, each: Each): Operand | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  evaluation.budget.buildArray(items.length);
  const results = new Array<Operand>(items.length);
  for (let i = 0; i < items.length; i++) results[i] = each(toOperand(items[i], evaluation));
  return buildArray(dictionaryKeys(args[0], evaluation), results, evaluation);
}

export const COLLECTION_FUNCTIONS: Builtins = {
  min: extreme(isLess),
  max: extreme((challenger, best, evaluation) => isLess(best, challenger, evaluation)),
  length: { takes: "a string, an array or a binary", least: 1, most: 1, apply: length },
  contains: {
    takes: "two strings, a list and a value, or a dictionary and a key",
    least: 2,
    most: 2,
    apply: contains,
  },
  keys: {
    takes: "a dictionary",
    least: 1,
    most: 1,
    apply([dictionary], evaluation) {
      const keys =
        dictionaryKeys(dictionary, evaluation) ??
        (itemsOf(dictionary, evaluation)?.length === 0 ? [] : undefined);
      return keys && new RuleArray(null, toOperands(keys, evaluation));
    },
  },
  values: onArray((items, evaluation) => new RuleArray(null, toOperands(items, evaluation))),
  sum: onArray(sum),
  sort: iterating(false, sort),
  filter: iterating(true, filter),
  map: iterating(true, map),
  any: quantifier(true),
  all: quantifier(false),
};
