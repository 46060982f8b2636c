import type { Evaluation } from "../../interpreter/Evaluation.js";
import { compareTexts } from "../../model/compare.js";
import { Op } from "../../model/operators.js";
import { classOf } from "../../model/values.js";
import { type Apply, declareAll, type Invocation } from "../declarations/Declaration.js";
import { buildArray, dictionaryKeys, itemsOf } from "../runtime/containers.js";
import { badOperands, spell } from "../runtime/failures.js";
import { isValue, type Operand, toOperand, toValue } from "../runtime/operands.js";
import { isLess } from "../runtime/operate.js";
import { isTime, operandsOf, unusable } from "./arguments.js";

/** The elements of a list whose class has no order of its own. */
function plainList(operand: Operand, evaluation: Evaluation): readonly unknown[] | undefined {
  if (typeof operand !== "object" || (isValue(operand) && classOf(operand) !== null)) return undefined;
  return dictionaryKeys(operand, evaluation) === null ? itemsOf(operand, evaluation) : undefined;
}

/** Negative, zero or positive. Lists go by their first difference, since `<` leaves most pairs of them unordered. */
export function order(left: Operand, right: Operand, evaluation: Evaluation): number {
  evaluation.budget.step(1);
  if (typeof left === "string" && typeof right === "string") return compareTexts(left, right, evaluation);
  const first = plainList(left, evaluation);
  const second = first && plainList(right, evaluation);
  if (first === undefined || second === undefined) {
    // `SObject.eval` would order a number against a time's milliseconds.
    if (isTime(left) !== isTime(right)) throw badOperands(Op.LS, [left, right]);
    if (isLess(left, right, evaluation)) return -1;
    return isLess(right, left, evaluation) ? 1 : Number(Number.isNaN(left)) - Number(Number.isNaN(right));
  }
  return evaluation.nested(() => {
    for (let i = 0; i < first.length && i < second.length; i++) {
      const difference = order(toOperand(first[i], evaluation), toOperand(second[i], evaluation), evaluation);
      if (difference !== 0) return difference;
    }
    return first.length - second.length;
  });
}

function sort(
  [array]: readonly Operand[],
  evaluation: Evaluation,
  { each }: Invocation,
): Operand | undefined {
  const operands = operandsOf(array, evaluation);
  if (operands === undefined) return undefined;
  const ranks = operands.slice();
  for (let i = 0; i < ranks.length; i++) ranks[i] = each(ranks[i]);
  const positions = operands.map((_, i) => i).sort((a, b) => order(ranks[a], ranks[b], evaluation));
  const keys = dictionaryKeys(array, evaluation);
  return buildArray(
    keys && positions.map((i) => keys[i]),
    positions.map((i) => operands[i]),
    evaluation,
  );
}

/** `direction` is -1 for the least, and 1 for the greatest. Of equal ones, the first wins. */
function extreme(direction: number, takesSeveral: boolean): Apply {
  return (args, evaluation, { each }) => {
    const items =
      (args.length === 1 ? itemsOf(args[0], evaluation) : undefined) ?? (takesSeveral ? args : []);
    let best: Operand | undefined;
    let bestRank: Operand = null;
    for (let i = 0; i < items.length; i++) {
      const operand = toOperand(items[i], evaluation);
      const rank = each(operand);
      // A `nan` stands for a value that went wrong, so it shows in the result wherever it is.
      const wins = i === 0 || order(rank, bestRank, evaluation) * direction > 0 || Number.isNaN(rank);
      if (wins && !Number.isNaN(bestRank)) {
        best = operand;
        bestRank = rank;
      }
    }
    return best;
  };
}

function clamp([x, low, high]: readonly Operand[], evaluation: Evaluation): Operand {
  if (Number.isNaN(low) || Number.isNaN(high) || order(low, high, evaluation) > 0) {
    const bounds = [low, high].map((bound) => spell(toValue(bound, evaluation)));
    throw unusable(bounds.join(", "), "a lower bound and then an upper one");
  }
  if (order(x, low, evaluation) < 0) return low;
  return order(x, high, evaluation) > 0 && !Number.isNaN(x) ? high : x;
}

export const ORDER_FUNCTIONS = declareAll(
  {
    signature: "sort(array: array<T>, rank?: (it: T) => ordered): array<T>",
    doc: "The array in rising order, of `rank` if that is given. Equal elements keep their order. Lists go by their first difference, so `[$it.a, $it.b]` sorts by two keys.",
    apply: sort,
  },
  {
    signature: ["min(array: array<T & ordered>): T", "min(first: T & ordered, ...more: T): T"],
    doc: "The least of several values, or of one array.",
    takes: "several values, or one array that is not empty",
    apply: extreme(-1, true),
  },
  {
    signature: ["max(array: array<T & ordered>): T", "max(first: T & ordered, ...more: T): T"],
    doc: "The greatest of several values, or of one array.",
    takes: "several values, or one array that is not empty",
    apply: extreme(1, true),
  },
  {
    signature: "min_by(array: array<T>, rank: (it: T) => ordered): T",
    doc: "The first element with the least rank.",
    takes: "an array that is not empty, and an expression with $it",
    apply: extreme(-1, false),
  },
  {
    signature: "max_by(array: array<T>, rank: (it: T) => ordered): T",
    doc: "The first element with the greatest rank.",
    takes: "an array that is not empty, and an expression with $it",
    apply: extreme(1, false),
  },
  {
    signature: "clamp(x: T & ordered, low: T, high: T): T",
    doc: "`x`, but no less than `low` and no more than `high`.",
    apply: clamp,
  },
);
