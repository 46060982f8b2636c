import type { Evaluation } from "../../interpreter/Evaluation.js";
import { isNumeric } from "../../model/numbers.js";
import { isArithmetic, isComparison, Op, type Operator } from "../../model/operators.js";
import { bare, classOf, type Value } from "../../model/values.js";

// Appendix B goes by the class of the first operand alone, so after a number it takes a time for its milliseconds.
// `SObject.eval` keeps that. A rule does not.

/** Whether a rule has a number first and a time after it. */
export function takesTimeForNumber(
  operator: Operator,
  operands: readonly Value[],
  evaluation: Evaluation,
): boolean {
  if (!evaluation.strict || classOf(operands[1]) !== "time") return false;
  const className = classOf(operands[0]);
  const isNumber = isNumeric(bare(operands[0])) || className === "decimal" || className === "bigint";
  return isNumber && className !== "time" && (isArithmetic(operator) || isComparison(operator));
}

/** Seconds plus a time is a time, and no number equals one. Nothing else applies. */
export function operateBeforeTime(
  operator: Operator,
  [number, time]: readonly Value[],
  evaluation: Evaluation,
): Value | undefined {
  if (operator === Op.EQ || operator === Op.NE) return operator === Op.NE;
  return operator === Op.PLUS ? evaluation.tryOperate(operator, [time, number]) : undefined;
}
