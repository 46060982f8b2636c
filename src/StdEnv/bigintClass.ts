import type { Evaluation } from "../interpreter/Evaluation.js";
import type { NativeClass } from "../interpreter/NativeClass.js";
import { bigintOf, bigintValue } from "../model/conventions.js";
import { abridge } from "../model/errors/printable.js";
import { newError } from "../model/errors/SObjectError.js";
import type { Limits } from "../model/limits/limits.js";
import { float, isInt, isNumeric, numberText, toDouble } from "../model/numbers.js";
import { isArithmetic, isComparison, Op, type Operator } from "../model/operators.js";
import { bare, type Classed, classOf, type Numeric, type Value } from "../model/values.js";
import { integerArithmetic } from "./arithmetic.js";
import { applyComparison, holds } from "./comparisons.js";
import { applyToNonNumbers, decimalClass, isNumberOperator } from "./decimalClass.js";
import { evaluateStandard } from "./evaluateStandard.js";
import { applyOperator } from "./operators.js";
import { operateBeforeTime, takesTimeForNumber } from "./time/timeAsNumber.js";

/** Integers of any size, held as strings. They have the operators of an int, but never wrap. */
export const bigintClass: NativeClass = {
  evaluate: evaluateStandard,
  isNumber: true,
  methods: [],
  unpack: canonical,
  cast: canonical,
  call: () => undefined,

  operate(operator, operands, evaluation) {
    if (takesTimeForNumber(operator, operands, evaluation))
      return operateBeforeTime(operator, operands, evaluation);
    if (!isNumberOperator(operator)) return applyOperator(operator, operands, evaluation);
    if (operands.some((operand) => classOf(operand) === "decimal"))
      return decimalClass.operate(operator, operands, evaluation);
    const numbers = operands.map((operand) => numberOf(operand, evaluation));
    if (numbers.includes(undefined)) return applyToNonNumbers(operator, operands, evaluation);
    const [left, right] = numbers;
    const exact = typeof left === "bigint" && typeof right === "bigint";
    if (exact && (operator === Op.EQ || operator === Op.NE)) return holds(operator, left === right ? 0 : 1);
    // The comparisons of ints are exact at any size.
    if (isComparison(operator)) return applyComparison(operator, numbers as Numeric[], evaluation);
    if (!isArithmetic(operator))
      return bigintValue(
        operator === Op.NEG ? -(left as bigint) : (left as bigint),
        evaluation.budget.limits,
      );
    if (exact && staysInteger(operator, left, right, evaluation))
      return bigintValue(integerArithmetic(operator, left, right), evaluation.budget.limits);
    if (evaluation.numbers === "decimal") return decimalClass.operate(operator, operands, evaluation);
    return applyOperator(
      operator,
      (numbers as Numeric[]).map((number) => float(toDouble(number))),
      evaluation,
    );
  },
};

function staysInteger(operator: Operator, left: bigint, right: bigint, { numbers }: Evaluation): boolean {
  if (operator !== Op.DIV && operator !== Op.MOD) return true;
  return right !== 0n && (operator === Op.MOD || numbers === "spec" || left % right === 0n);
}

/** An integer as a JS bigint, and a float as it is. */
function numberOf(value: Value, { budget }: Evaluation): Numeric | undefined {
  const data = bare(value);
  if (classOf(value) !== "bigint") return isInt(data) ? BigInt(data) : isNumeric(data) ? data : undefined;
  budget.convert(value);
  return bigintOf(canonical(value as Classed, budget.limits), budget.limits);
}

function canonical(value: Classed, limits: Limits): Value {
  const data = value.value;
  if (typeof data !== "string" && !isNumeric(data)) return value;
  const whole = isNumeric(data) && Number.isInteger(toDouble(data));
  const integer = whole ? BigInt(isInt(data) ? data : toDouble(data)) : bigintOf(value, limits);
  if (integer !== undefined) return bigintValue(integer, limits);
  const text = abridge(typeof data === "string" ? data : numberText(data));
  throw newError("bad_bigint", `'${text}' is not an integer`, { text });
}
