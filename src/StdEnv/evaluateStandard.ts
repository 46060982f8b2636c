import type { Evaluation } from "../interpreter/Evaluation.js";
import type { NativeClass } from "../interpreter/NativeClass.js";
import { Op } from "../model/operators.js";
import type { Expr, Value } from "../model/values.js";
import { truthOf } from "./truth.js";

/** Decides which operands are evaluated (Appendix B). Every standard class shares this. */
export function evaluateStandard(
  this: NativeClass,
  expression: Expr,
  first: Value,
  evaluation: Evaluation,
): Value {
  const { operator, operands } = expression;
  if (operator === Op.SEQ) return evaluation.evaluate(operands[1]);
  if (operator === Op.COND) {
    const truth = truthOf(first);
    return truth === undefined
      ? evaluation.unapplied(operator, operands.with(0, first))
      : evaluation.evaluate(operands[truth ? 1 : 2]);
  }
  const evaluated = [first];
  for (let i = 1; i < operands.length; i++)
    evaluated.push(operator === Op.INDEX ? evaluation.bounds(operands[i]) : evaluation.evaluate(operands[i]));
  const result = this.operate(operator, evaluated, evaluation);
  return result === undefined ? evaluation.unapplied(operator, evaluated) : result;
}
