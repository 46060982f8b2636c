import type { Evaluation } from "../../interpreter/Evaluation.js";
import { float, isIntNumber, isNumeric } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import { WholeFloat } from "../../model/values.js";
import { calculate } from "../../StdEnv/arithmetic.js";
import { declareAll, type Invocation } from "../declarations/Declaration.js";
import { buildArray, dictionaryKeys, itemsOf } from "../runtime/containers.js";
import { type Operand, toOperand } from "../runtime/operands.js";
import { isTrue, operate } from "../runtime/operate.js";
import { isTime } from "./arguments.js";

// Each function finds its items itself, since loops within loops have no room on the stack for a wrapper.

function filter(args: readonly Operand[], evaluation: Evaluation, { each }: Invocation): Operand | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  const keys = dictionaryKeys(args[0], evaluation);
  const keptKeys: unknown[] | null = keys && [];
  const kept: Operand[] = [];
  for (let i = 0; i < items.length; i++) {
    const operand = toOperand(items[i], evaluation);
    if (!isTrue(each(operand), evaluation)) continue;
    kept.push(operand);
    keptKeys?.push(keys?.[i]);
  }
  // Each of them has cost a step, and took no more room than it had.
  evaluation.budget.buildArray(kept.length);
  return buildArray(keptKeys, kept, evaluation);
}

function map(args: readonly Operand[], evaluation: Evaluation, { each }: Invocation): Operand | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  evaluation.budget.buildArray(items.length);
  const results: Operand[] = [];
  for (let i = 0; i < items.length; i++) results.push(each(toOperand(items[i], evaluation)));
  return buildArray(dictionaryKeys(args[0], evaluation), results, evaluation);
}

function reduce(args: readonly Operand[], evaluation: Evaluation, { each }: Invocation): Operand | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  let total = args[1];
  for (let i = 0; i < items.length; i++) total = each(toOperand(items[i], evaluation), total);
  return total;
}

function any(args: readonly Operand[], evaluation: Evaluation, { each }: Invocation): boolean | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  for (let i = 0; i < items.length; i++)
    if (isTrue(each(toOperand(items[i], evaluation)), evaluation)) return true;
  return false;
}

function all(args: readonly Operand[], evaluation: Evaluation, { each }: Invocation): boolean | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  for (let i = 0; i < items.length; i++)
    if (!isTrue(each(toOperand(items[i], evaluation)), evaluation)) return false;
  return true;
}

function count(
  args: readonly Operand[],
  evaluation: Evaluation,
  { each, hasEach }: Invocation,
): Operand | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined || !hasEach) return items?.length;
  let total = 0;
  for (let i = 0; i < items.length; i++)
    if (isTrue(each(toOperand(items[i], evaluation)), evaluation)) total++;
  return total;
}

function find(args: readonly Operand[], evaluation: Evaluation, { each }: Invocation): Operand | undefined {
  const items = itemsOf(args[0], evaluation);
  if (items === undefined) return undefined;
  for (let i = 0; i < items.length; i++) {
    const operand = toOperand(items[i], evaluation);
    if (isTrue(each(operand), evaluation)) return operand;
  }
  return null;
}

/** The caller charges a step for each item. */
export function addUp(
  start: Operand,
  items: readonly unknown[],
  evaluation: Evaluation,
  from: number = 0,
): Operand | undefined {
  const { numbers } = evaluation;
  let total = start;
  let i = from;
  // The element that ends the first loop is kept, since reading it may call a getter.
  let item: unknown;
  let isRead = false;
  if (Object.is(start, 0) && numbers !== "decimal") {
    // Plain numbers are added unboxed, as long as the kind of their sum is plain to see.
    let sum = 0;
    let isFloat = false;
    for (; i < items.length; i++) {
      item = items[i];
      const term = typeof item === "number" ? item : item instanceof WholeFloat ? item.number : Number.NaN;
      if (!(Math.abs(term) + Math.abs(sum) <= Number.MAX_SAFE_INTEGER)) break;
      if (typeof item !== "number" || !isIntNumber(term)) isFloat = true;
      sum += term;
    }
    total = isFloat ? float(sum) : sum;
    isRead = true;
  }
  for (; i < items.length; i++, isRead = false) {
    const term = toOperand(isRead ? item : items[i], evaluation);
    if (numbers !== "decimal" && isNumeric(total) && isNumeric(term))
      total = calculate(Op.PLUS, total, term, numbers);
    // The start would pass for seconds to add to it.
    else if (isTime(term)) return undefined;
    else total = operate(Op.PLUS, [total, term], evaluation);
  }
  return total;
}

function sum([array]: readonly Operand[], evaluation: Evaluation): Operand | undefined {
  const items = itemsOf(array, evaluation);
  evaluation.budget.step(items?.length ?? 0);
  return items && addUp(0, items, evaluation);
}

function average([array]: readonly Operand[], evaluation: Evaluation): Operand | undefined {
  const items = itemsOf(array, evaluation);
  if (items === undefined || items.length === 0) return undefined;
  evaluation.budget.step(items.length);
  // In Appendix B a sum of ints wraps, and dividing it drops the fraction.
  const total = addUp(evaluation.numbers === "spec" ? float(0) : 0, items, evaluation);
  return total === undefined ? undefined : operate(Op.DIV, [total, items.length], evaluation);
}

export const LOOP_FUNCTIONS = declareAll(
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
    signature: "any(array: array<T>, test?: (it: T) => truth): bool",
    doc: "Whether the test, or without one the element, is true for any element.",
    apply: any,
  },
  {
    signature: "all(array: array<T>, test?: (it: T) => truth): bool",
    doc: "Whether the test, or without one the element, is true for every element.",
    apply: all,
  },
  {
    signature: "count(array: array<T>, test?: (it: T) => truth): int",
    doc: "The number of elements for which the test is true, or without one of all.",
    apply: count,
  },
  {
    signature: "find(array: array<T>, test: (it: T) => truth): T | nil",
    doc: "The first element for which the test is true, or nil.",
    apply: find,
  },
  {
    signature: ["sum(array: array<number>): number", "sum(lists: array<list<number>>): any"],
    doc: "The total, or 0. Lists are added element by element.",
    takes: "an array of numbers",
    apply: sum,
  },
  {
    signature: "avg(array: array<number>): number",
    doc: "The mean, with its fraction in every number mode.",
    takes: "an array of numbers that is not empty",
    apply: average,
  },
);
