import { float, isIntNumber } from "../../model/numbers.js";
import { Op, type Operator } from "../../model/operators.js";
import { WholeFloat } from "../../model/values.js";
import type { Binding } from "../analysis/scopes.js";
import type { Operand } from "../runtime/operands.js";
import { SHORT_STRING } from "../runtime/operate.js";
import { type Next, Origin, Start, type Step } from "./Step.js";

/**
 * What the steps lead to. Undefined wherever the closures would do more than JavaScript does: for other data, an error, a
 * warning or a charge. `room` is the number of characters that may be built.
 * This is one function, since V8 boxes each number that passes to another, unless that one is small enough to inline.
 */
export function answer(first: Step, variables: unknown, element: unknown, room: number): Operand | undefined {
  // The result so far is `text`, or without that `x`.
  let x = Number.NaN;
  let text: string | undefined;
  let aside = Number.NaN;
  let isFloat = false;
  let chars = 0;
  for (let step = first; ; ) {
    const { origin, operator } = step;
    let data: unknown = step.constant;
    if (origin > Origin.RESULT) {
      if (origin === Origin.VARIABLES) data = variables;
      else data = origin === Origin.ELEMENT ? element : (step.binding as Binding).value;
      let { field } = step;
      if (field === undefined && data instanceof WholeFloat) {
        if (step.keepsKind === true) isFloat = true;
        data = data.number;
      }
      for (; field !== undefined; field = field.next) data = field.read(data, field.key);
    }
    let next: Next;
    if (typeof data === "number") {
      let y = +data;
      if (origin === Origin.RESULT) {
        y = x;
        x = aside;
      }
      if (step.isFloat === true) isFloat = true;
      if (operator <= Start.PARENTHESES) {
        if (operator === Start.PARENTHESES) aside = x;
        x = y;
        text = undefined;
      } else if (operator <= Op.MOD) {
        const result = calculate(operator, x, y);
        if (Number.isNaN(result)) return undefined;
        if (step.keepsKind === true && isFloat === false) isFloat = hasFloat(x, y);
        x = result;
      }
      next = step.next;
      if (next !== undefined) {
        step = next;
        continue;
      }
      if (step.isTested === false) return isFloat === true && Math.floor(x) === x ? float(x) : x;
      const bound = operator > Op.MOD ? y : step.bound;
      if (x < bound) next = step.ifLess;
      else if (x > bound) next = step.ifGreater;
      else if (x === bound) next = step.ifSame;
    } else if (typeof data === "string") {
      let { expected } = step;
      if (operator === Start.ROW) {
        text = data;
        x = Number.NaN;
      } else if (text === undefined) return undefined;
      else if (operator === Op.PLUS) {
        chars += text.length + data.length;
        if (chars > room) return undefined;
        text += data;
      } else if ((operator === Op.EQ || operator === Op.NE) && data.length <= SHORT_STRING) expected = data;
      else return undefined;
      if (step.next !== undefined) next = step.next;
      else if (step.isTested === false) return text;
      else if (typeof expected === "string") next = text === expected ? step.ifSame : step.ifLess;
    } else if ((data === true || data === false) && operator === Start.ROW && step.next === undefined) {
      if (step.isTested === false) return data;
      if (typeof step.expected === "boolean") next = data === step.expected ? step.ifSame : step.ifLess;
    }
    if (next === true || next === false || next === undefined) return next;
    step = next;
  }
}

/** The same, with short cuts for the commonest rows in a loop: a key of the element against a constant, and formulas. */
export function answerFor(first: Step, variables: unknown, element: unknown): Operand | undefined {
  for (let step = first; ; ) {
    const field = step.testedKey;
    if (field === undefined)
      return step.isFormula === true
        ? answerFormula(step, variables, element)
        : answer(step, variables, element, -1);
    const data = field.read(element, field.key);
    let next: Next;
    if (typeof data === "number") {
      if (data < step.bound) next = step.ifLess;
      else if (data > step.bound) next = step.ifGreater;
      else if (data === step.bound) next = step.ifSame;
    } else {
      const { expected } = step;
      if (typeof data === "string" && typeof expected === "string")
        next = data === expected ? step.ifSame : step.ifLess;
      else if (typeof data === "boolean" && typeof expected === "boolean")
        next = data === expected ? step.ifSame : step.ifLess;
    }
    if (next === true || next === false || next === undefined) return next;
    step = next;
  }
}

function answerFormula(first: Step, variables: unknown, element: unknown): Operand | undefined {
  const left = operandOf(first, element);
  if (typeof left !== "number") return undefined;
  let x = +left;
  let { isFloat } = first;
  let step = first;
  do {
    step = step.next as Step;
    const right = operandOf(step, element);
    if (typeof right !== "number") return undefined;
    const y = +right;
    if (step.keepsKind === true && isFloat === false) isFloat = step.isFloat === true || hasFloat(x, y);
    x = calculate(step.operator, x, y);
    if (Number.isNaN(x)) return undefined;
  } while (step.next !== undefined);
  if (step.isTested === false) return isFloat === true && Math.floor(x) === x ? float(x) : x;
  let next: Next;
  if (x < step.bound) next = step.ifLess;
  else if (x > step.bound) next = step.ifGreater;
  else if (x === step.bound) next = step.ifSame;
  return typeof next === "object" ? answerFor(next, variables, element) : next;
}

/** NaN where ints would differ from doubles: beyond the safe range, and for -0. */
function calculate(operator: Operator | Start, x: number, y: number): number {
  let result: number;
  if (operator === Op.MUL) result = x * y;
  else if (operator === Op.PLUS) result = x + y;
  else if (operator === Op.MINUS) result = x - y;
  else result = operator === Op.DIV ? x / y : x % y;
  return Math.abs(result) <= Number.MAX_SAFE_INTEGER && (result !== 0 || 1 / result > 0)
    ? result
    : Number.NaN;
}

function hasFloat(x: number, y: number): boolean {
  return Math.floor(x) < x || Math.floor(y) < y || !isIntNumber(x) || !isIntNumber(y);
}

function operandOf({ field, constant }: Step, element: unknown): unknown {
  return field === undefined ? constant : field.read(element, field.key);
}
