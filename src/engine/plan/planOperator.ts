import { isApproximate, isArithmetic, isComparison, Op } from "../../model/operators.js";
import { Classed, type Expr } from "../../model/values.js";
import { negate } from "../../StdEnv/arithmetic.js";
import type { Plan } from "../runtime/Run.js";
import { dispatch, truthAt } from "./dispatch.js";
import type { Input } from "./Input.js";
import type { Planner } from "./Planner.js";
import { planArithmetic } from "./planArithmetic.js";
import { planComparison } from "./planComparison.js";
import { isCondition, planCondition, planTest, type Test } from "./Test.js";

// Each kind of operator has a small closure with a short cut for plain operands, and `dispatch` for all others.
// What a closure needs arrives as parameters, since V8 checks a captured `const` at every use.

/** Plans any expression but a selection, an index or a call. */
export function planOperator(expression: Expr, planner: Planner, depth: number): Plan {
  const { operator, operands } = expression;
  if (isCondition(expression, planner))
    return condition(planCondition(expression, undefined, true, false, planner, depth));
  if (operator === Op.COND) {
    const test = planTest(operands[0], expression, true, false, planner, depth);
    return conditional(test, planner.plan(operands[1], depth), planner.plan(operands[2], depth));
  }
  if (planner.standard && isArithmetic(operator) && planner.settings.numbers !== "decimal")
    return planArithmetic(expression, planner, depth);
  const first = planner.input(operands[0], depth);
  if (operands.length === 1) return unary(expression, planner, first);
  const second = planner.input(operands[1], depth);
  if (isApproximate(operator))
    return approximate(expression, planner, first, second, planner.input(operands[2], depth));
  if (planner.standard && isComparison(operator)) return planComparison(expression, planner, first, second);
  return binary(expression, planner, first, second);
}

function condition(test: Test): Plan {
  return (run) => test.decide(run);
}

function conditional(test: Test, ifTrue: Plan, ifFalse: Plan): Plan {
  return (run) => (test.decide(run) === true ? ifTrue(run) : ifFalse(run));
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
