import type { Evaluation } from "../../interpreter/Evaluation.js";
import { compareTexts } from "../../model/compare.js";
import { Op, type Operator } from "../../model/operators.js";
import { Classed, type Value } from "../../model/values.js";
import { truthOf } from "../../StdEnv/truth.js";
import { dictionaryKeys, itemsOf } from "./containers.js";
import { badOperands } from "./failures.js";
import { isValue, type Operand, toValue } from "./operands.js";

// The operators for operands, which convert the app's containers only where all of one is needed.

/** Comparing so few characters costs no more than the operator's own step. */
const SHORT_STRING = 32;

export function operate(operator: Operator, operands: readonly Operand[], evaluation: Evaluation): Value {
  const values = operands.map((operand) => toValue(operand, evaluation));
  const result = evaluation.activate(() => evaluation.tryOperate(operator, values));
  if (result === undefined) throw badOperands(operator, values);
  return result;
}

export function isTrue(operand: Operand, evaluation: Evaluation): boolean {
  if (typeof operand === "boolean") return operand;
  if (!isValue(operand))
    return (dictionaryKeys(operand, evaluation) ?? (itemsOf(operand, evaluation) as unknown[])).length > 0;
  const truth = truthOf(operand);
  if (truth === undefined) throw badOperands(Op.NOT, [operand]);
  return truth;
}

/** Whether two operands are equal, where that is plain without their classes or their contents. */
export function plainlyEqual(left: Operand, right: Operand, evaluation: Evaluation): boolean | undefined {
  if (typeof left === "string") {
    if (typeof right !== "string")
      return isValue(right) && typeof right === "object" && right !== null ? undefined : false;
    if (evaluation.normalizes) return undefined;
    if (right.length > SHORT_STRING) evaluation.budget.scan(Math.min(left.length, right.length));
    return left === right;
  }
  // Zero and `nan` are left to section 2.5, and so is an int against a float.
  if (typeof left === "number" && typeof right === "number")
    return left === right
      ? left !== 0 || Object.is(left, right) || undefined
      : Number.isNaN(left) && undefined;
  if (left === null || typeof left === "boolean") return left === right;
  const scalar = typeof right !== "object" || right === null;
  return scalar && !isValue(left) ? false : right === null && !(left instanceof Classed) ? false : undefined;
}

export function areEqual(left: Operand, right: Operand, evaluation: Evaluation): boolean {
  return plainlyEqual(left, right, evaluation) ?? operate(Op.EQ, [left, right], evaluation) === true;
}

export function isLess(left: Operand, right: Operand, evaluation: Evaluation): boolean {
  if (typeof left === "number" && typeof right === "number") return left < right;
  if (typeof left === "string" && typeof right === "string") return compareTexts(left, right, evaluation) < 0;
  return operate(Op.LS, [left, right], evaluation) === true;
}
