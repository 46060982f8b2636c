import { Op } from "../../model/operators.js";
import { Expr, type Value } from "../../model/values.js";
import type { Run } from "../runtime/Run.js";
import { Comparison, isExactComparison } from "./Comparison.js";
import { truthAt } from "./dispatch.js";
import { Input } from "./Input.js";
import type { Planner } from "./Planner.js";

/** The next test to make, or the answer. */
type Next = Test | boolean;

/**
 * An operand of `&&`, `||` or `?:`. Each names the one to go on with, so a whole condition is one loop without a call
 * for each operator.
 */
export class Test {
  private constructor(
    private readonly comparison: Comparison | undefined,
    private readonly input: Input | undefined,
    private readonly ifTrue: Next,
    private readonly ifFalse: Next,
    /** The expression that asks for the truth. */
    private readonly asker: Expr,
    private readonly planner: Planner,
  ) {}

  /** The first test of `a && b` or `a || b`. */
  static ofLogic(logic: Expr, ifTrue: Next, ifFalse: Next, planner: Planner, depth: number): Test {
    const { operator, operands } = logic;
    // The first operand needs the second to go on with, but an observer must meet them in their order.
    const early = planner.observe && Input.of(operands[0], planner, depth);
    const second = Test.of(operands[1], logic, ifTrue, ifFalse, planner, depth);
    const yes = operator === Op.AND ? second : ifTrue;
    const no = operator === Op.AND ? ifFalse : second;
    return early
      ? new Test(undefined, early, yes, no, logic, planner)
      : Test.of(operands[0], logic, yes, no, planner, depth);
  }

  static of(value: Value, asker: Expr, ifTrue: Next, ifFalse: Next, planner: Planner, depth: number): Test {
    if (value instanceof Expr && !planner.observe) {
      const { operator } = value;
      if (operator === Op.AND || operator === Op.OR) {
        planner.enter(depth);
        return Test.ofLogic(value, ifTrue, ifFalse, planner, depth + 1);
      }
      if (planner.standard && isExactComparison(operator)) {
        planner.enter(depth);
        return new Test(
          new Comparison(value, planner, depth + 1),
          undefined,
          ifTrue,
          ifFalse,
          asker,
          planner,
        );
      }
    }
    return new Test(undefined, Input.of(value, planner, depth), ifTrue, ifFalse, asker, planner);
  }

  /** The answer that this test and those after it lead to. */
  decide(run: Run): boolean {
    let test: Test = this;
    for (;;) {
      const operand =
        test.comparison === undefined ? (test.input as Input).read(run) : test.comparison.evaluate(run);
      const truth =
        operand === true || (operand !== false && truthAt(test.asker, test.planner, operand, run));
      const next: Next = truth ? test.ifTrue : test.ifFalse;
      if (typeof next === "boolean") return next;
      test = next;
    }
  }
}
