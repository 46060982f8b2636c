import { Op } from "../../model/operators.js";
import type { Expr } from "../../model/values.js";
import type { Operand } from "../runtime/operands.js";
import { concatenate, isTrue, operate, plainlyEqual } from "../runtime/operate.js";
import type { Run } from "../runtime/Run.js";
import { refuseOtherKinds } from "../runtime/strictEquality.js";
import type { Planner } from "./Planner.js";

// What every short cut falls back on. Errors and warnings get the place of the expression.

/** Applies the expression's operator to its evaluated operands, through their classes. */
export function dispatch(
  expression: Expr,
  planner: Planner,
  operands: readonly Operand[],
  run: Run,
): Operand {
  try {
    const { operator } = expression;
    if (operator === Op.CAT && planner.standard) return concatenate(operands[0], operands[1], run);
    const isEquality = operator === Op.EQ || operator === Op.NE;
    const same = isEquality && planner.standard ? plainlyEqual(operands[0], operands[1], run) : undefined;
    const result = same === undefined ? operate(operator, operands, run) : same === (operator === Op.EQ);
    if (isEquality && planner.settings.strict && result === (operator === Op.NE))
      refuseOtherKinds(operator, operands[0], operands[1], run);
    return planner.review(result, expression, run);
  } catch (error) {
    throw planner.blame(error, expression);
  }
}

/** The truth of an operand that the expression tests. */
export function truthAt(expression: Expr, planner: Planner, operand: Operand, run: Run): boolean {
  try {
    return isTrue(operand, run);
  } catch (error) {
    throw planner.blame(error, expression);
  }
}
