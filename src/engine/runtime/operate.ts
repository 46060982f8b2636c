import type { Evaluation } from "../../interpreter/Evaluation.js";
import { compareTexts } from "../../model/compare.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { instanceRefused } from "../../model/js/fromJs.js";
import { isArithmetic, Op, type Operator } from "../../model/operators.js";
import { ArrayValue, bare, Classed, type Value } from "../../model/values.js";
import { truthOf } from "../../StdEnv/truth.js";
import { buildArray, dictionaryKeys, itemsOf } from "./containers.js";
import { doubtOpaque, doubtPairing } from "./doubts.js";
import { badOperands } from "./failures.js";
import { StandIns } from "./instances.js";
import {
  isInstance,
  isOpaque,
  isValue,
  type Operand,
  toComparedValue,
  toOperand,
  toValue,
} from "./operands.js";

// The operators for operands, which convert the app's containers only where all of one is needed.

/** Comparing so few characters costs no more than the operator's own step. */
export const SHORT_STRING = 32;

export function operate(operator: Operator, operands: readonly Operand[], evaluation: Evaluation): Value {
  if (operator === Op.EQ || operator === Op.NE) return equate(operator, operands, evaluation);
  const values = operands.map((operand) => toValue(operand, evaluation));
  const result = operateOnValues(operator, values, evaluation);
  if (isArithmetic(operator) && bare(result) instanceof ArrayValue)
    doubtPairing(values[0], values[1], evaluation);
  return result;
}

function operateOnValues(operator: Operator, values: readonly Value[], evaluation: Evaluation): Value {
  const result = evaluation.activate(() => evaluation.tryOperate(operator, values));
  if (result === undefined) throw badOperands(operator, values);
  return result;
}

/**
 * An instance without own fields equals itself. Where the answer depends on whether two of them are equal, there is none.
 * `arrange` gives the form in which each side is compared.
 */
export function equate(
  operator: Operator,
  operands: readonly Operand[],
  evaluation: Evaluation,
  arrange: (value: Value) => Value = (value) => value,
): Value {
  const answerWith = (standIns: StandIns): Value =>
    operateOnValues(
      operator,
      operands.map((operand) => arrange(toComparedValue(operand, evaluation, standIns))),
      evaluation,
    );
  const distinct = new StandIns(false);
  const answer = answerWith(distinct);
  if (distinct.numbers === undefined) return answer;
  const [instance] = distinct.numbers.keys();
  if (distinct.numbers.size > 1 && answerWith(new StandIns(true)) !== answer)
    throw instanceRefused(instance, evaluation.strict);
  if (!operands.every(isInstance)) for (const operand of operands) doubtOpaque(operand, evaluation);
  return answer;
}

/** `~` on the app's containers. It joins arrays of positions, so that the elements need no conversion. */
export function concatenate(left: Operand, right: Operand, evaluation: Evaluation): Operand {
  const alone = left === null ? right : right === null ? left : null;
  if (!isValue(alone) && !isInstance(alone)) return alone;
  const [first, second] = [left, right].map((side) =>
    side instanceof Classed && side !== EMPTY_DICT ? undefined : itemsOf(side, evaluation),
  );
  if (first === undefined || second === undefined || (isValue(left) && isValue(right)))
    return operate(Op.CAT, [left, right], evaluation);
  const positions = (side: Operand, items: readonly unknown[], start: number): Value => {
    if (isOpaque(side)) throw instanceRefused(side, evaluation.strict);
    const numbers = Array.from(items, (_, i) => start + i);
    return toValue(buildArray(dictionaryKeys(side, evaluation), numbers, evaluation), evaluation);
  };
  const sides = [positions(left, first, 0), positions(right, second, first.length)];
  const joined = bare(operateOnValues(Op.CAT, sides, evaluation)) as ArrayValue;
  const items = (joined.values as readonly number[]).map((at) =>
    toOperand(at < first.length ? first[at] : second[at - first.length], evaluation),
  );
  return buildArray(joined.keys?.list ?? null, items, evaluation);
}

export function isTrue(operand: Operand, evaluation: Evaluation): boolean {
  // Kept this small, so that it is inlined in every loop.
  return operand === true || (operand !== false && isOtherTrue(operand, evaluation));
}

function isOtherTrue(operand: Operand, evaluation: Evaluation): boolean {
  if (isInstance(operand)) return true;
  if (!isValue(operand))
    return (dictionaryKeys(operand, evaluation) ?? (itemsOf(operand, evaluation) as unknown[])).length > 0;
  const truth = truthOf(operand);
  if (truth === undefined) throw badOperands(Op.NOT, [operand]);
  return truth;
}

/** Whether two operands are equal, where that is plain without their classes or their contents. */
export function plainlyEqual(left: Operand, right: Operand, evaluation: Evaluation): boolean | undefined {
  if (typeof left === "string" && typeof right === "string") {
    if (evaluation.normalizes) return undefined;
    if (right.length > SHORT_STRING) evaluation.budget.scan(Math.min(left.length, right.length));
    return left === right;
  }
  // Zero and `nan` are left to section 2.5, and so is an int against a float.
  if (typeof left === "number" && typeof right === "number")
    return left === right
      ? left !== 0 || Object.is(left, right) || undefined
      : Number.isNaN(left) && undefined;
  if (left === null || right === null) return left instanceof Classed ? undefined : left === right;
  if (typeof left === "boolean" && isValue(right)) return left === right;
  if (typeof left === "string" && typeof right !== "object") return false;
  const container = typeof left !== "object" ? right : typeof right !== "object" ? left : null;
  if (isValue(container)) return undefined;
  doubtOpaque(container, evaluation);
  return false;
}

export function areEqual(left: Operand, right: Operand, evaluation: Evaluation): boolean {
  return plainlyEqual(left, right, evaluation) ?? operate(Op.EQ, [left, right], evaluation) === true;
}

export function isLess(left: Operand, right: Operand, evaluation: Evaluation): boolean {
  if (typeof left === "number" && typeof right === "number") return left < right;
  if (typeof left === "string" && typeof right === "string") return compareTexts(left, right, evaluation) < 0;
  return operate(Op.LS, [left, right], evaluation) === true;
}
