import type { Evaluation } from "../interpreter/Evaluation.js";
import type { NativeClass } from "../interpreter/NativeClass.js";
import { listOf } from "../model/arrays/arrays.js";
import { Op } from "../model/operators.js";
import { type ArrayValue, bare, type Expr, type Value } from "../model/values.js";
import { isSubscript } from "./operators.js";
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
    evaluated.push(
      operator === Op.INDEX ? evaluateBounds(operands[i], evaluation) : evaluation.evaluate(operands[i]),
    );
  const result = this.operate(operator, evaluated, evaluation);
  return result === undefined ? evaluation.unapplied(operator, evaluated) : result;
}

function evaluateBounds(args: Value, evaluation: Evaluation): Value {
  const array = bare(args) as ArrayValue;
  if (!isSubscript(array)) return args;
  // Not `map`, whose two frames would exhaust the stack before the depth limit.
  const first = evaluation.evaluate(array.values[0]);
  return listOf(array.values.length === 1 ? [first] : [first, evaluation.evaluate(array.values[1])]);
}
