import { Op } from "../../model/operators.js";
import { type Expr, WholeFloat } from "../../model/values.js";
import { holds } from "../../StdEnv/comparisons.js";
import type { Operand } from "../runtime/operands.js";
import { SHORT_STRING } from "../runtime/operate.js";
import type { Plan, Run } from "../runtime/Run.js";
import { dispatch } from "./dispatch.js";
import type { Input } from "./Input.js";
import type { Planner } from "./Planner.js";

/** One of the six exact comparisons. */
export function planComparison(expression: Expr, planner: Planner, left: Input, right: Input): Plan {
  return (run) => compared(expression, planner, left.read(run), right.read(run), run);
}

export function compared(expression: Expr, planner: Planner, a: Operand, b: Operand, run: Run): Operand {
  const { operator } = expression;
  const isEquality = operator === Op.EQ || operator === Op.NE;
  if (
    isEquality &&
    (b === null ? typeof a !== "object" || a === null : typeof a === typeof b && isIdentified(b, planner))
  )
    return (a === b) === (operator === Op.EQ);
  const x = a instanceof WholeFloat ? a.number : a;
  const y = b instanceof WholeFloat ? b.number : b;
  if (typeof x === "number" && typeof y === "number") {
    if (x < y || x > y) return holds(operator, x - y);
    // In Appendix B an int differs from the float of its value.
    if (x === y && (!isEquality || run.equatesNumbers || Object.is(a, b))) return holds(operator, 0);
  }
  return dispatch(expression, planner, [a, b], run);
}

/** Whether the operand is a string or a bool that `===` can compare with another. */
export function isIdentified(operand: Operand, planner: Planner): boolean {
  return typeof operand === "string"
    ? operand.length <= SHORT_STRING && !planner.normalizes
    : typeof operand === "boolean";
}
