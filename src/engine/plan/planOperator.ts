import { isNumeric } from "../../model/numbers.js";
import { isApproximate, isArithmetic, Op } from "../../model/operators.js";
import { Classed, type Expr } from "../../model/values.js";
import { calculate, negate } from "../../StdEnv/arithmetic.js";
import { concatStrings } from "../../StdEnv/operators.js";
import type { Operand } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import { Comparison, isExactComparison } from "./Comparison.js";
import { dispatch, truthAt } from "./dispatch.js";
import { Input } from "./Input.js";
import type { Planner } from "./Planner.js";
import { Test } from "./Test.js";

// Each kind of operator has a closure with a short cut for plain operands, and `dispatch` for all others.

/** Plans any expression but a selection, an index or a call. */
export function planOperator(expression: Expr, planner: Planner, depth: number): Plan {
  const { operator, operands } = expression;
  if (operator === Op.AND || operator === Op.OR)
    return logic(Test.ofLogic(expression, true, false, planner, depth));
  if (planner.standard && isExactComparison(operator))
    return comparison(new Comparison(expression, planner, depth));
  if (operator === Op.COND) {
    const test = Test.of(operands[0], expression, true, false, planner, depth);
    return conditional(test, Input.of(operands[1], planner, depth), Input.of(operands[2], planner, depth));
  }
  const first = Input.of(operands[0], planner, depth);
  if (operands.length === 1) return unary(expression, planner, first);
  const second = Input.of(operands[1], planner, depth);
  if (isApproximate(operator))
    return approximate(expression, planner, first, second, Input.of(operands[2], planner, depth));
  const isPlain = planner.standard && isArithmetic(operator) && planner.settings.numbers !== "decimal";
  return (isPlain ? arithmetic : binary)(expression, planner, first, second);
}

function logic(test: Test): Plan {
  return (run) => test.decide(run);
}

function comparison(planned: Comparison): Plan {
  return (run) => planned.evaluate(run);
}

function conditional(test: Test, ifTrue: Input, ifFalse: Input): Plan {
  return (run) => (test.decide(run) ? ifTrue : ifFalse).read(run);
}

function unary(expression: Expr, planner: Planner, input: Input): Plan {
  const isNot = planner.standard && expression.operator === Op.NOT;
  const isNegation = planner.standard && expression.operator === Op.NEG;
  return (run) => {
    const operand = input.read(run);
    if (isNot && typeof operand === "boolean") return !operand;
    if (isNot && !(operand instanceof Classed)) return !truthAt(expression, planner, operand, run);
    return isNegation && typeof operand === "number"
      ? negate(operand, run.numbers)
      : dispatch(expression, planner, [operand], run);
  };
}

function binary(expression: Expr, planner: Planner, left: Input, right: Input): Plan {
  return (run) => {
    const first = left.read(run);
    return expression.operator === Op.SEQ
      ? right.read(run)
      : dispatch(expression, planner, [first, right.read(run)], run);
  };
}

function approximate(expression: Expr, planner: Planner, left: Input, right: Input, fuzz: Input): Plan {
  return (run) => dispatch(expression, planner, [left.read(run), right.read(run), fuzz.read(run)], run);
}

function arithmetic(expression: Expr, planner: Planner, left: Input, right: Input): Plan {
  const { operator } = expression;
  return (run) => {
    const a = left.read(run);
    const b = right.read(run);
    if (typeof a === "number" && typeof b === "number" && operator <= Op.MUL) {
      const result = operator === Op.MUL ? a * b : operator === Op.PLUS ? a + b : a - b;
      // A fraction is a float, and a small result of small ints is an int. `calculate` decides the rest.
      if (Math.floor(result) !== result) return result;
      if ((a | 0) === a && (b | 0) === b && (result | 0) === result && a !== 0 && b !== 0) return result | 0;
    }
    return calculateOthers(expression, planner, a, b, run);
  };
}

function calculateOthers(expression: Expr, planner: Planner, a: Operand, b: Operand, run: Run): Operand {
  const { operator } = expression;
  try {
    if (typeof a === "string" && typeof b === "string" && operator === Op.PLUS)
      return concatStrings(a, b, run.budget);
    if (isNumeric(a) && isNumeric(b)) return calculate(operator, a, b, run.numbers);
  } catch (error) {
    throw planner.blame(error, expression);
  }
  return dispatch(expression, planner, [a, b], run);
}
