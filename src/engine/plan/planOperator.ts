import { isNumeric } from "../../model/numbers.js";
import { isApproximate, isComparison, Op, type Operator } from "../../model/operators.js";
import { Classed, type Expr } from "../../model/values.js";
import { NUMBER_OPERATIONS, type NumberOperation, negate } from "../../StdEnv/arithmetic.js";
import { holds } from "../../StdEnv/comparisons.js";
import type { Operand } from "../operands.js";
import { isTrue, operate, plainlyEqual } from "../operate.js";
import type { Plan, Run } from "../Run.js";
import type { Planner } from "./Planner.js";

/** Applies the operator through the operands' classes. Every short cut below falls back on this. */
type Dispatch = (run: Run, ...operands: Operand[]) => Operand;

/** Plans any expression but a selection, an index or a call. */
export function planOperator(expression: Expr, planner: Planner, depth: number): Plan {
  const { operator, operands } = expression;
  const plans: Plan[] = [];
  for (const operand of operands) plans.push(planner.plan(operand, depth));
  const [first, second, third] = plans;
  const blame = (error: unknown): unknown => planner.blame(error, expression);
  const test = (operand: Operand, run: Run): boolean => {
    try {
      return isTrue(operand, run);
    } catch (error) {
      throw blame(error);
    }
  };
  if (operator === Op.AND || operator === Op.OR) return shortCircuit(operator === Op.OR, first, second, test);
  if (operator === Op.COND) {
    return (run) => {
      const condition = first(run);
      return condition === true || (condition !== false && test(condition, run)) ? second(run) : third(run);
    };
  }
  if (operator === Op.SEQ) {
    return (run) => {
      first(run);
      return second(run);
    };
  }
  const dispatch: Dispatch = (run, ...evaluated) => {
    try {
      return operate(operator, evaluated, run);
    } catch (error) {
      throw blame(error);
    }
  };
  const { numbers } = planner.settings;
  const operation = NUMBER_OPERATIONS[operator];
  if (planner.standard) {
    if (operator === Op.EQ || operator === Op.NE)
      return equality(operator === Op.EQ, first, second, dispatch);
    if (isComparison(operator) && !isApproximate(operator))
      return ordering(operator, first, second, dispatch);
    if (operation && numbers !== "decimal") return arithmetic(operation, first, second, dispatch, blame);
    if (operator === Op.NOT) {
      return (run) => {
        const operand = first(run);
        return typeof operand === "boolean"
          ? !operand
          : operand instanceof Classed
            ? dispatch(run, operand)
            : !test(operand, run);
      };
    }
    if (operator === Op.NEG && numbers !== "decimal") {
      return (run) => {
        const operand = first(run);
        return typeof operand === "number" ? negate(operand, numbers) : dispatch(run, operand);
      };
    }
  }
  return (run) => dispatch(run, ...plans.map((plan) => plan(run)));
}

/** `decisive` is the truth of the left operand that settles the result. */
function shortCircuit(
  decisive: boolean,
  left: Plan,
  right: Plan,
  test: (operand: Operand, run: Run) => boolean,
): Plan {
  return (run) => {
    const a = left(run);
    if ((typeof a === "boolean" ? a : test(a, run)) === decisive) return decisive;
    const b = right(run);
    return typeof b === "boolean" ? b : test(b, run);
  };
}

function equality(whenEqual: boolean, left: Plan, right: Plan, dispatch: Dispatch): Plan {
  return (run) => {
    const a = left(run);
    const b = right(run);
    const same = plainlyEqual(a, b, run);
    return same === undefined ? dispatch(run, a, b) : same === whenEqual;
  };
}

function ordering(operator: Operator, left: Plan, right: Plan, dispatch: Dispatch): Plan {
  const [ifLess, ifSame, ifGreater] = [holds(operator, -1), holds(operator, 0), holds(operator, 1)];
  return (run) => {
    const a = left(run);
    const b = right(run);
    if (typeof a !== "number" || typeof b !== "number") return dispatch(run, a, b);
    return a < b ? ifLess : a > b ? ifGreater : a === b && ifSame;
  };
}

function arithmetic(
  operation: NumberOperation,
  left: Plan,
  right: Plan,
  dispatch: Dispatch,
  blame: (error: unknown) => unknown,
): Plan {
  return (run) => {
    const a = left(run);
    const b = right(run);
    if (!isNumeric(a) || !isNumeric(b)) return dispatch(run, a, b);
    try {
      return operation(a, b, run.numbers);
    } catch (error) {
      throw blame(error);
    }
  };
}
