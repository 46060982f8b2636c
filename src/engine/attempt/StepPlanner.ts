import { isApproximate, isArithmetic, isComparison, Op, type Operator } from "../../model/operators.js";
import { interned } from "../../model/v8.js";
import { Expr, type Value, WholeFloat } from "../../model/values.js";
import { holds } from "../../StdEnv/comparisons.js";
import { type Binding, findBinding } from "../analysis/scopes.js";
import { isNameSelection, plainNameOf } from "../plan/Input.js";
import type { Planner } from "../plan/Planner.js";
import { isIdentified } from "../plan/planComparison.js";
import { DataField } from "./DataField.js";
import { type Next, Origin, Start, Step } from "./Step.js";

/** What is larger is left to the closures, which need less of the stack to be planned. */
const MAX_NODES = 200;

/** Turns operators on constants and paths into steps, and gives the first. Undefined for any other value. */
export class StepPlanner {
  private nodes = 0;

  /** `element`: in the argument of a loop, the name of its element and through that all others. */
  constructor(
    private readonly planner: Planner,
    private readonly element?: Binding,
  ) {}

  /** Whether the operators mean what they do in JavaScript. */
  static suits({ standard, normalizes, settings }: Planner): boolean {
    return standard && !normalizes && settings.numbers === "js";
  }

  value(value: Value, keepsKind: boolean): Step | undefined {
    if (++this.nodes > MAX_NODES) return undefined;
    if (value instanceof Expr && value.operator === Op.COND) {
      const [test, yes, no] = value.operands;
      return this.test(test, this.value(yes, keepsKind), this.value(no, keepsKind));
    }
    if (value instanceof Expr && !isArithmetic(value.operator) && value.operator !== Op.SEL)
      return this.test(value, true, false);
    return linked(this.row(value, Start.ROW), keepsKind);
  }

  test(value: Value, yes: Next, no: Next): Step | undefined {
    if (yes === undefined || no === undefined || ++this.nodes > MAX_NODES) return undefined;
    if (value instanceof Expr) {
      const { operator, operands } = value;
      if (operator === Op.NOT) return this.test(operands[0], no, yes);
      if (operator === Op.AND) return this.test(operands[0], this.test(operands[1], yes, no), no);
      if (operator === Op.OR) return this.test(operands[0], yes, this.test(operands[1], yes, no));
      if (isComparison(operator) && !isApproximate(operator)) return this.comparison(value, yes, no);
    }
    const step = this.operand(value, Start.ROW);
    if (step !== undefined) Object.assign(step, { isTested: true, expected: true, ifSame: yes, ifLess: no });
    return linked(step && [step], false);
  }

  private comparison(comparison: Expr, yes: Next, no: Next): Step | undefined {
    const { operator, operands } = comparison;
    const right = operands[1] instanceof WholeFloat ? operands[1].number : operands[1];
    const isExpected = (operator === Op.EQ || operator === Op.NE) && isIdentified(right, this.planner);
    const needsStep = !isExpected && typeof right !== "number";
    const row = needsStep ? this.joined(comparison, Start.ROW) : this.row(operands[0], Start.ROW);
    const last = row?.at(-1);
    if (last === undefined) return undefined;
    last.isTested = true;
    [last.ifLess, last.ifSame, last.ifGreater] = [-1, 0, 1].map((order) =>
      holds(operator, order) ? yes : no,
    );
    if (typeof right === "number") last.bound = right;
    else if (isExpected) last.expected = typeof right === "string" ? interned(right) : (right as boolean);
    return linked(row, false);
  }

  private row(value: Value, start: Start): Step[] | undefined {
    if (++this.nodes > MAX_NODES) return undefined;
    if (value instanceof Expr && isArithmetic(value.operator)) return this.joined(value, start);
    const step = this.operand(value, start);
    return step && [step];
  }

  private joined({ operator, operands }: Expr, start: Start): Step[] | undefined {
    const row = this.row(operands[0], start);
    const step = this.operand(operands[1], operator);
    if (step !== undefined) return row && [...row, step];
    // Only one result can be set aside.
    const inner = start === Start.ROW ? this.row(operands[1], Start.PARENTHESES) : undefined;
    return row && inner && [...row, ...inner, new Step(operator, Origin.RESULT)];
  }

  private operand(value: Value, operator: Operator | Start): Step | undefined {
    const constant = value instanceof WholeFloat ? value.number : value;
    if (typeof constant !== "object" && typeof constant !== "bigint")
      return Object.assign(new Step(operator, Origin.CONSTANT), {
        constant,
        isFloat: value instanceof WholeFloat,
      });
    const { settings } = this.planner;
    let base = value;
    let field: DataField | undefined;
    for (; isNameSelection(base); base = base.operands[0])
      field = new DataField(base.operands[1] as string, false, settings, field);
    const name = plainNameOf(base);
    if (name === undefined) return undefined;
    const binding = findBinding(this.element, name);
    if (binding === undefined)
      return Object.assign(new Step(operator, Origin.VARIABLES), {
        field: new DataField(name, false, settings, field),
      });
    const origin = binding === this.element ? Origin.ELEMENT : Origin.BINDING;
    return Object.assign(new Step(operator, origin), { field, binding });
  }
}

function linked(row: readonly Step[] | undefined, keepsKind: boolean): Step | undefined {
  if (row === undefined) return undefined;
  for (const [i, step] of row.entries())
    Object.assign(step, { next: row[i + 1], keepsKind, isFloat: step.isFloat && keepsKind });
  const [first] = row;
  if (first.isTested && readsElementKey(first)) first.testedKey = first.field;
  first.isFormula =
    row.length > 1 &&
    row.every(
      (step) =>
        (step === first || isArithmetic(step.operator as Operator)) &&
        (step.origin === Origin.CONSTANT || readsElementKey(step)),
    );
  return first;
}

function readsElementKey({ origin, field }: Step): boolean {
  return origin === Origin.ELEMENT && field !== undefined && field.next === undefined;
}
