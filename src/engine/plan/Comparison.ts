import { isApproximate, isComparison, Op, type Operator } from "../../model/operators.js";
import { type Expr, WholeFloat } from "../../model/values.js";
import { holds } from "../../StdEnv/comparisons.js";
import type { Operand } from "../runtime/operands.js";
import { SHORT_STRING } from "../runtime/operate.js";
import type { Run } from "../runtime/Run.js";
import { dispatch } from "./dispatch.js";
import { Input } from "./Input.js";
import type { Planner } from "./Planner.js";

/** One of the six exact comparisons, with a short cut for plain operands. */
export class Comparison {
  private readonly left: Input;
  private readonly right: Input;
  private readonly isEquality: boolean;
  private readonly ifLess: boolean;
  private readonly ifSame: boolean;
  private readonly ifGreater: boolean;

  constructor(
    private readonly expression: Expr,
    private readonly planner: Planner,
    depth: number,
  ) {
    const { operator, operands } = expression;
    this.left = Input.of(operands[0], planner, depth);
    this.right = Input.of(operands[1], planner, depth);
    this.isEquality = operator === Op.EQ || operator === Op.NE;
    this.ifLess = holds(operator, -1);
    this.ifSame = holds(operator, 0);
    this.ifGreater = holds(operator, 1);
  }

  /** A bool, unless a class of the app answers otherwise. */
  evaluate(run: Run): Operand {
    const a = this.left.read(run);
    const b = this.right.read(run);
    if (typeof a === "number" && typeof b === "number") {
      if (a < b) return this.ifLess;
      if (a > b) return this.ifGreater;
      // The int 0 may differ from the float -0.0, and `nan` equals itself.
      if (a === b && (a !== 0 || !this.isEquality || Object.is(a, b))) return this.ifSame;
    } else if (typeof a === "string" && typeof b === "string") {
      if (this.isEquality && b.length <= SHORT_STRING && !this.planner.normalizes)
        return (a === b) === this.ifSame;
    }
    return this.evaluateOthers(a, b, run);
  }

  private evaluateOthers(a: Operand, b: Operand, run: Run): Operand {
    if (this.isEquality && typeof a === "boolean" && typeof b === "boolean") return (a === b) === this.ifSame;
    const x = a instanceof WholeFloat ? a.number : a;
    const y = b instanceof WholeFloat ? b.number : b;
    if (typeof x === "number" && typeof y === "number") {
      if (x < y) return this.ifLess;
      if (x > y) return this.ifGreater;
      if (x === y && !this.isEquality) return this.ifSame;
    }
    return dispatch(this.expression, this.planner, [a, b], run);
  }
}

export function isExactComparison(operator: Operator): boolean {
  return isComparison(operator) && !isApproximate(operator);
}
