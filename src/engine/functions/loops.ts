import type { Evaluation } from "../../interpreter/Evaluation.js";
import { float, isNumeric } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import { calculate } from "../../StdEnv/arithmetic.js";
import { type Apply, declareAll, type Invocation } from "../declarations/Declaration.js";
import { buildArray, dictionaryKeys, itemsOf } from "../runtime/containers.js";
import { type Operand, toOperand } from "../runtime/operands.js";
import { isTrue, operate } from "../runtime/operate.js";
import { isTime } from "./arguments.js";

// Each function finds its items itself, since loops within loops have no room on the stack for a wrapper.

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

function addUp(start: Operand, items: readonly unknown[], evaluation: Evaluation): Operand | undefined {
  const { budget, numbers } = evaluation;
  budget.step(items.length);
  let total = start;
  for (let i = 0; i < items.length; i++) {
    const term = toOperand(items[i], evaluation);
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
  return items && addUp(0, items, evaluation);
}

function average([array]: readonly Operand[], evaluation: Evaluation): Operand | undefined {
  const items = itemsOf(array, evaluation);
  if (items === undefined || items.length === 0) return undefined;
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
    apply: quantifier(true),
  },
  {
    signature: "all(array: array<T>, test?: (it: T) => truth): bool",
    doc: "Whether the test, or without one the element, is true for every element.",
    apply: quantifier(false),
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
    signature: "sum(array: array<number>): number",
    doc: "The total, or 0.",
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
