import type { Decimal } from "decimal.js";
import type { Evaluation } from "../interpreter/Evaluation.js";
import type { NativeClass } from "../interpreter/NativeClass.js";
import { badDecimal, decimalValue, parseDecimal } from "../model/decimals.js";
import { newError } from "../model/errors/SObjectError.js";
import type { Limits } from "../model/limits/limits.js";
import { isInt, isNumeric, numberText } from "../model/numbers.js";
import { isApproximate, isArithmetic, isComparison, Op, type Operator } from "../model/operators.js";
import { describeType } from "../model/types.js";
import {
  ArrayValue,
  bare,
  type Classed,
  classOf,
  isSymbolic,
  Template,
  type Value,
} from "../model/values.js";
import { asWhole } from "./asWhole.js";
import { holds, holdsApproximately } from "./comparisons.js";
import { evaluateStandard } from "./evaluateStandard.js";
import { applyOperator } from "./operators.js";
import { bindArguments } from "./parameters.js";
import { operateBeforeTime, takesTimeForNumber } from "./time/timeAsNumber.js";

/** Beyond reading its operands, a division takes about as long as this many steps. */
const STEPS_PER_DIVISION = 20;

/** Exact decimal numbers of up to 34 digits, held as strings. */
export const decimalClass: NativeClass = {
  evaluate: evaluateStandard,
  isNumber: true,
  methods: ["round", "abs"],
  unpack: canonical,

  cast(value, limits) {
    const data = value.value;
    if (typeof data !== "string" && !isNumeric(data) && !(data instanceof ArrayValue))
      throw badDecimal(describeType(data));
    return canonical(value, limits);
  },

  operate(operator, operands, evaluation) {
    if (takesTimeForNumber(operator, operands, evaluation))
      return operateBeforeTime(operator, operands, evaluation);
    if (!isNumberOperator(operator)) return applyOperator(operator, operands, evaluation);
    for (const operand of operands) evaluation.budget.convert(operand);
    const numbers = operands.map((operand) => decimalOf(operand, evaluation.budget.limits));
    if (numbers.includes(undefined)) return applyToNonNumbers(operator, operands, evaluation);
    return calculate(operator, numbers as Decimal[], evaluation);
  },

  call(target, method, args, evaluation) {
    const { limits } = evaluation.budget;
    const bound = decimalClass.methods.includes(method)
      ? bindArguments(args, method === "round" ? ["places"] : [])
      : undefined;
    const number = bound && decimalOf(target, limits);
    if (bound === undefined || number === undefined) return undefined;
    evaluation.budget.convert(target);
    if (method === "abs") return decimalValue(number.abs(), limits);
    const places = bound[0] === undefined ? 0 : bare(asWhole(evaluation.evaluate(bound[0]), evaluation));
    return isInt(places) ? decimalValue(roundDecimal(number, Number(places), limits), limits) : undefined;
  },
};

/** A decimal, a bigint, an int or a float, the last by its shortest text. Undefined for anything else. */
export function decimalOf(value: Value, limits: Limits): Decimal | undefined {
  const data = bare(value);
  if (isNumeric(data)) return parseDecimal(numberText(data), limits);
  const className = classOf(value);
  return typeof data === "string" && (className === "decimal" || className === "bigint")
    ? parseDecimal(data, limits)
    : undefined;
}

/** Half to even. Negative places round to tens, hundreds and so on. */
export function roundDecimal(number: Decimal, places: number, limits: Limits): Decimal {
  if (places >= number.decimalPlaces()) return number;
  return places >= 0
    ? number.toDecimalPlaces(places)
    : number.toNearest(`1e${Math.min(-places, limits.digits + 1)}`);
}

export function isNumberOperator(operator: Operator): boolean {
  return operator === Op.POS || operator === Op.NEG || isArithmetic(operator) || isComparison(operator);
}

/** A number held as a string must not be joined or ordered as one. Equality and arrays follow Appendix B. */
export function applyToNonNumbers(
  operator: Operator,
  operands: readonly Value[],
  evaluation: Evaluation,
): Value | undefined {
  const applies =
    operator === Op.EQ ||
    operator === Op.NE ||
    operands.some((operand) => bare(operand) instanceof ArrayValue);
  return applies ? applyOperator(operator, operands, evaluation) : undefined;
}

function canonical(value: Classed, limits: Limits): Value {
  if (isSymbolic(value) || value.value instanceof Template) return value;
  const number = decimalOf(value, limits);
  return number === undefined ? value : decimalValue(number, limits);
}

function calculate(
  operator: Operator,
  [left, right, fuzz]: readonly Decimal[],
  { budget }: Evaluation,
): Value {
  if (operator === Op.DIV || operator === Op.MOD) budget.step(STEPS_PER_DIVISION);
  if (isApproximate(operator))
    return holdsApproximately(operator, left.minus(right).lte(fuzz), right.minus(left).lte(fuzz));
  if (isComparison(operator)) return holds(operator, left.comparedTo(right));
  if ((operator === Op.DIV || operator === Op.MOD) && right.isZero()) {
    throw newError("division_by_zero", "a decimal is divided by zero");
  }
  // A remainder is found by working out every digit of the quotient.
  if (operator === Op.MOD) budget.step(Math.max(0, left.e - right.e));
  return decimalValue(compute(operator, left, right), budget.limits);
}

function compute(operator: Operator, left: Decimal, right: Decimal): Decimal {
  switch (operator) {
    case Op.PLUS:
      return left.plus(right);
    case Op.MINUS:
      return left.minus(right);
    case Op.MUL:
      return left.times(right);
    case Op.DIV:
      return left.dividedBy(right);
    case Op.MOD:
      return left.modulo(right);
    default:
      return operator === Op.NEG ? left.negated() : left;
  }
}
