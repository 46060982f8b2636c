import { isNumeric, toDouble } from "../../model/numbers.js";
import { isApproximate, isArithmetic, isComparison, Op } from "../../model/operators.js";
import { Classed, type Expr, WholeFloat } from "../../model/values.js";
import { calculate, negate } from "../../StdEnv/arithmetic.js";
import { holds } from "../../StdEnv/comparisons.js";
import { concatStrings } from "../../StdEnv/operators.js";
import type { Operand } from "../runtime/operands.js";
import { concatenate, isTrue, operate, plainlyEqual } from "../runtime/operate.js";
import type { Plan, Run } from "../runtime/Run.js";
import { refuseOtherKinds } from "../runtime/strictEquality.js";
import { Input } from "./Input.js";
import type { Planner } from "./Planner.js";

// Each kind of operator has a closure with a short cut for plain operands, and `dispatch` for all others.

/** Plans any expression but a selection, an index or a call. */
export function planOperator(expression: Expr, planner: Planner, depth: number): Plan {
  const { operator, operands } = expression;
  const first = planner.plan(operands[0], depth);
  if (operands.length === 1) return unary(expression, planner, first);
  const second = planner.plan(operands[1], depth);
  if (operands.length === 3)
    return ternary(expression, planner, first, second, planner.plan(operands[2], depth));
  if (operator === Op.AND || operator === Op.OR) return shortCircuit(expression, planner, first, second);
  if (planner.standard) {
    const left = new Input(operands[0], first, planner);
    const right = new Input(operands[1], second, planner);
    if (operator === Op.EQ || operator === Op.NE) return equality(expression, planner, left, right);
    if (isComparison(operator)) return ordering(expression, planner, left, right);
    if (isArithmetic(operator) && planner.settings.numbers !== "decimal")
      return arithmetic(expression, planner, left, right);
  }
  return binary(expression, planner, first, second);
}

/** Applies the operator through the operands' classes. */
function dispatch(expression: Expr, planner: Planner, operands: readonly Operand[], run: Run): Operand {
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

function test(expression: Expr, planner: Planner, operand: Operand, run: Run): boolean {
  if (typeof operand === "boolean") return operand;
  try {
    return isTrue(operand, run);
  } catch (error) {
    throw planner.blame(error, expression);
  }
}

function unary(expression: Expr, planner: Planner, plan: Plan): Plan {
  const isNot = planner.standard && expression.operator === Op.NOT;
  const isNegation = planner.standard && expression.operator === Op.NEG;
  return (run) => {
    const operand = plan(run);
    if (isNot && !(operand instanceof Classed)) return !test(expression, planner, operand, run);
    return isNegation && typeof operand === "number"
      ? negate(operand, run.numbers)
      : dispatch(expression, planner, [operand], run);
  };
}

function binary(expression: Expr, planner: Planner, left: Plan, right: Plan): Plan {
  return (run) => {
    const first = left(run);
    return expression.operator === Op.SEQ
      ? right(run)
      : dispatch(expression, planner, [first, right(run)], run);
  };
}

function ternary(expression: Expr, planner: Planner, first: Plan, second: Plan, third: Plan): Plan {
  if (isApproximate(expression.operator))
    return (run) => dispatch(expression, planner, [first(run), second(run), third(run)], run);
  return (run) => (test(expression, planner, first(run), run) ? second(run) : third(run));
}

function shortCircuit(expression: Expr, planner: Planner, left: Plan, right: Plan): Plan {
  const decisive = expression.operator === Op.OR;
  return (run) =>
    test(expression, planner, left(run), run) === decisive
      ? decisive
      : test(expression, planner, right(run), run);
}

function equality(expression: Expr, planner: Planner, left: Input, right: Input): Plan {
  const whenEqual = expression.operator === Op.EQ;
  return (run) => {
    const a = left.read(run);
    const b = right.read(run);
    const same = typeof a === typeof b && typeof a !== "object" ? plainlyEqual(a, b, run) : undefined;
    return same === undefined ? dispatch(expression, planner, [a, b], run) : same === whenEqual;
  };
}

function isDouble(operand: Operand): operand is number | WholeFloat {
  return typeof operand === "number" || operand instanceof WholeFloat;
}

function ordering(expression: Expr, planner: Planner, left: Input, right: Input): Plan {
  const ifLess = holds(expression.operator, -1);
  const ifSame = holds(expression.operator, 0);
  const ifGreater = holds(expression.operator, 1);
  return (run) => {
    const first = left.read(run);
    const second = right.read(run);
    if (!isDouble(first) || !isDouble(second)) return dispatch(expression, planner, [first, second], run);
    const a = toDouble(first);
    const b = toDouble(second);
    return a < b ? ifLess : a > b ? ifGreater : a === b && ifSame;
  };
}

function arithmetic(expression: Expr, planner: Planner, left: Input, right: Input): Plan {
  const { operator } = expression;
  return (run) => {
    const a = left.read(run);
    const b = right.read(run);
    try {
      // The first test repeats the second, and lets V8 compile a copy for plain numbers.
      if (typeof a === "number" && typeof b === "number") return calculate(operator, a, b, run.numbers);
      if (isNumeric(a) && isNumeric(b)) return calculate(operator, a, b, run.numbers);
      if (operator !== Op.PLUS || typeof a !== "string" || typeof b !== "string")
        return dispatch(expression, planner, [a, b], run);
      return concatStrings(a, b, run.budget);
    } catch (error) {
      throw planner.blame(error, expression);
    }
  };
}
