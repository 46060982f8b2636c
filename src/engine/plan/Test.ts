import { isApproximate, isComparison, Op } from "../../model/operators.js";
import { interned } from "../../model/v8.js";
import { Expr, type Value, WholeFloat } from "../../model/values.js";
import { holds } from "../../StdEnv/comparisons.js";
import type { Operand } from "../runtime/operands.js";
import type { Run } from "../runtime/Run.js";
import { chainOf } from "./chainOf.js";
import { truthAt } from "./dispatch.js";
import { READS_TO_WARM_UP } from "./Field.js";
import type { Input } from "./Input.js";
import type { Planner } from "./Planner.js";
import { compared, isIdentified } from "./planComparison.js";

/** The next test to make, or the answer. */
type Next = Test | boolean;

/**
 * One operand of a condition: its truth, or how it compares with a constant. Each outcome names the test to go on with,
 * so a condition of `&&` and `||` is one loop. An outcome that is undefined has no short cut.
 */
export class Test {
  private number = Number.NaN;
  private ifLess: Next | undefined = undefined;
  private ifSame: Next | undefined = undefined;
  private ifGreater: Next | undefined = undefined;
  private text = "";
  /** Until `text` is interned, which lets V8 compare it with most short strings by identity. */
  private coldReads = READS_TO_WARM_UP;
  private ifText: Next | undefined = undefined;
  private ifOtherText: Next | undefined = undefined;
  private ifTrue: Next | undefined = undefined;
  private ifFalse: Next | undefined = undefined;

  /** `asker` is the expression that asks for the truth. Without one, the comparison's own result is the answer. */
  constructor(
    private readonly input: Input,
    private readonly comparison: Expr | undefined,
    private readonly asker: Expr | undefined,
    private readonly yes: Next,
    private readonly no: Next,
    private readonly planner: Planner,
  ) {
    if (comparison !== undefined) this.compareWith(comparison);
    else {
      this.ifTrue = yes;
      this.ifFalse = no;
    }
  }

  private compareWith({ operator, operands }: Expr): void {
    const { yes, no, planner } = this;
    const constant = operands[1];
    const isEquality = operator === Op.EQ || operator === Op.NE;
    const same = holds(operator, 0) ? yes : no;
    const other = holds(operator, 0) ? no : yes;
    if (typeof constant === "number" || constant instanceof WholeFloat) {
      this.number = typeof constant === "number" ? constant : constant.number;
      this.ifLess = holds(operator, -1) ? yes : no;
      this.ifGreater = holds(operator, 1) ? yes : no;
      if (!isEquality || planner.settings.numbers !== "spec") this.ifSame = same;
    } else if (!isEquality || !isIdentified(constant, planner)) return;
    else if (typeof constant === "string") {
      this.text = constant;
      this.ifText = same;
      this.ifOtherText = other;
    } else {
      this.ifTrue = constant ? same : other;
      this.ifFalse = constant ? other : same;
    }
  }

  private warmUp(): void {
    if (--this.coldReads === 0) this.text = interned(this.text);
  }

  /** The answer that this test and those after it lead to. */
  decide(run: Run): Operand {
    let test: Test = this;
    for (;;) {
      const a = test.input.read(run);
      let next: Next | undefined;
      if (typeof a === "number") {
        if (a < test.number) next = test.ifLess;
        else if (a > test.number) next = test.ifGreater;
        else if (a === test.number) next = test.ifSame;
      } else if (typeof a === "string") {
        if (test.coldReads !== 0) test.warmUp();
        next = a === test.text ? test.ifText : test.ifOtherText;
      } else if (a === true) next = test.ifTrue;
      else if (a === false) next = test.ifFalse;
      if (next === undefined) {
        const result = test.comparison
          ? compared(test.comparison, test.planner, a, test.comparison.operands[1], run)
          : a;
        if (test.asker === undefined) return result;
        next = truthAt(test.asker, test.planner, result, run) ? test.yes : test.no;
      }
      if (next === true || next === false) return next;
      test = next;
    }
  }
}

/** Whether an expression is `&&`, `||` or a comparison with a constant, which `planCondition` takes apart. */
export function isCondition({ operator, operands }: Expr, planner: Planner): boolean {
  if (operator === Op.AND || operator === Op.OR) return true;
  if (!isComparison(operator) || isApproximate(operator) || !planner.standard || planner.observe)
    return false;
  return typeof operands[1] !== "object" || operands[1] instanceof WholeFloat;
}

/** The first test of a condition that the planner has entered. */
export function planCondition(
  condition: Expr,
  asker: Expr | undefined,
  yes: Next,
  no: Next,
  planner: Planner,
  depth: number,
): Test {
  const { operator, operands } = condition;
  if (operator !== Op.AND && operator !== Op.OR)
    return new Test(planner.input(operands[0], depth), condition, asker, yes, no, planner);
  // `a && b && c` from its end: the last link has two operands, and each other its right one.
  const links = chainOf(condition, (link) => link.operator === operator, planner, depth);
  const inputs = planner.observe && inOrder(links, planner, depth);
  let next: Next = operator === Op.AND ? yes : no;
  for (let i = 0; i <= links.length; i++) {
    const at = Math.min(i, links.length - 1);
    const ifTrue: Next = operator === Op.AND ? next : yes;
    const ifFalse: Next = operator === Op.AND ? no : next;
    next = inputs
      ? new Test(inputs[i], undefined, links[at], ifTrue, ifFalse, planner)
      : planTest(links[at].operands[i === at ? 1 : 0], links[at], ifTrue, ifFalse, planner, depth + at);
  }
  return next as Test;
}

/** A test is made after those that it goes on with, but an observer must meet the operands in their order. */
function inOrder(links: readonly Expr[], planner: Planner, depth: number): Input[] {
  const last = links.length - 1;
  const inputs = [planner.input(links[last].operands[0], depth + last)];
  for (let i = last; i >= 0; i--) inputs.push(planner.input(links[i].operands[1], depth + i));
  return inputs.reverse();
}

/** The first test for the truth of any value. */
export function planTest(
  value: Value,
  asker: Expr,
  yes: Next,
  no: Next,
  planner: Planner,
  depth: number,
): Test {
  if (planner.observe || !(value instanceof Expr) || !isCondition(value, planner))
    return new Test(planner.input(value, depth), undefined, asker, yes, no, planner);
  planner.enter(depth);
  return planCondition(value, asker, yes, no, planner, depth + 1);
}
