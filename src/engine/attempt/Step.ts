import type { Operator } from "../../model/operators.js";
import type { Binding } from "../analysis/scopes.js";
import type { Field } from "../plan/Field.js";

/** The step to go on with, the answer, or undefined for giving up. */
export type Next = Step | boolean | undefined;

/** Where a step finds its operand. */
export const enum Origin {
  CONSTANT,
  /** The result so far. The left operand is then the one that was set aside. */
  RESULT,
  VARIABLES,
  ELEMENT,
  /** A name of `let`, or the element of a loop further out. */
  BINDING,
}

/** What stands for the operator of a first operand, and of the first in parentheses, which sets the result so far aside. */
export const enum Start {
  ROW = -2,
  PARENTHESES = -1,
}

/**
 * An operand, and the operator that joins it to the result so far. A row of steps stands for `a * b - c > d`,
 * and where its outcomes lead stands for `&&`, `||`, `!` and `? :`.
 */
export class Step {
  constant: number | string | boolean = 0;
  binding: Binding | undefined = undefined;
  /** The keys that lead from the origin to the operand. */
  field: Field | undefined = undefined;
  /** Whether a whole result must tell an int from a float. Neither a comparison nor JavaScript does. */
  keepsKind = false;
  /** Whether it must, and the constant is a float such as 2.0. */
  isFloat = false;
  /** Without one, the result is tested, or else it is the answer. */
  next: Step | undefined = undefined;
  isTested = false;
  /** The field, if the step does no more than to test one key of the element. */
  testedKey: Field | undefined = undefined;
  /** Whether it starts a row that is all arithmetic, on constants and single keys of the element. */
  isFormula = false;
  /** The constant that the result is compared with. */
  bound = Number.NaN;
  expected: string | boolean | undefined = undefined;
  /** A string or a bool that differs counts as less. */
  ifLess: Next = undefined;
  ifSame: Next = undefined;
  ifGreater: Next = undefined;

  constructor(
    readonly operator: Operator | Start,
    readonly origin: Origin,
  ) {}
}
