import type { Evaluation } from "../interpreter/Evaluation.js";
import { compareNumbers, compareTexts } from "../model/compare.js";
import { isInt, isNumeric, magnitude, toDouble } from "../model/numbers.js";
import { isApproximate, Op, type Operator } from "../model/operators.js";
import { ArrayValue, bare, isText, type Numeric, type Value } from "../model/values.js";
import { areEqual } from "./equality.js";

/** Whether an exact comparison holds for operands in this order: negative, zero or positive. NaN is unordered. */
export function holds(operator: Operator, order: number): boolean {
  switch (operator) {
    case Op.LS:
      return order < 0;
    case Op.LE:
      return order <= 0;
    case Op.GT:
      return order > 0;
    case Op.GE:
      return order >= 0;
    case Op.EQ:
      return order === 0;
    default:
      return order !== 0;
  }
}

/** Whether an approximate comparison holds, given whether each operand exceeds the other by at most the fuzz. */
export function holdsApproximately(operator: Operator, leftWithin: boolean, rightWithin: boolean): boolean {
  if (operator === Op.LS_APPROX || operator === Op.LE_APPROX) return leftWithin;
  if (operator === Op.GT_APPROX || operator === Op.GE_APPROX) return rightWithin;
  return (leftWithin && rightWithin) === (operator === Op.EQ_APPROX);
}

/** Sections B.1.10 to B.1.21. Undefined if the operands are not comparable. */
export function applyComparison(
  operator: Operator,
  operands: readonly Value[],
  evaluation: Evaluation,
): boolean | undefined {
  if (operator === Op.EQ || operator === Op.NE)
    return areEqual(operands[0], operands[1], evaluation) === (operator === Op.EQ);
  const left = bare(operands[0]);
  const right = bare(operands[1]);
  const approximate = isApproximate(operator);
  if (left instanceof ArrayValue && right instanceof ArrayValue)
    return compareElements(operator, left, right, operands[2], evaluation);
  if (isText(left) && isText(right))
    return approximate ? undefined : holds(operator, compareTexts(left, right, evaluation));
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  const unordered = Number.isNaN(left) || Number.isNaN(right);
  if (!approximate) return !unordered && holds(operator, compareNumbers(left, right));
  const fuzz = bare(operands[2]);
  if (!isNumeric(fuzz)) return undefined;
  // Only equality takes `nan` for equal to itself.
  if (unordered && operator < Op.EQ) return false;
  return holdsApproximately(
    operator,
    difference(left, right) <= magnitude(fuzz),
    difference(right, left) <= magnitude(fuzz),
  );
}

/** Exact for ints, and 0 between equal infinities. */
function difference(left: Numeric, right: Numeric): number | bigint {
  if (compareNumbers(left, right) === 0) return 0;
  const whole = (number: Numeric): boolean => isInt(number) || Number.isInteger(toDouble(number));
  return whole(left) && whole(right)
    ? BigInt(magnitude(left)) - BigInt(magnitude(right))
    : toDouble(left) - toDouble(right);
}

function compareElements(
  operator: Operator,
  left: ArrayValue,
  right: ArrayValue,
  fuzz: Value | undefined,
  evaluation: Evaluation,
): boolean | undefined {
  if (left.keys !== null || right.keys !== null || left.values.length !== right.values.length)
    return undefined;
  if (fuzz !== undefined && evaluation.tryOperate(operator, [0, 0, fuzz]) === undefined) return undefined;
  const negated = operator === Op.NE_APPROX;
  const positive = negated ? Op.EQ_APPROX : operator;
  evaluation.budget.step(left.values.length);
  return evaluation.nested(() => {
    let all = true;
    for (let i = 0; i < left.values.length; i++) {
      const pair = [left.values[i], right.values[i]];
      if (fuzz !== undefined) pair.push(fuzz);
      const result =
        pair[0] instanceof ArrayValue && evaluation.isElementwise(pair[0], pair[1])
          ? applyComparison(positive, pair, evaluation)
          : evaluation.tryOperate(positive, pair);
      if (typeof result !== "boolean") return undefined;
      all &&= result;
    }
    return all !== negated;
  });
}
