import type { Evaluation } from "../../interpreter/Evaluation.js";
import { bigintValue } from "../../model/conventions.js";
import { decimalValue } from "../../model/decimals.js";
import { limitExceeded } from "../../model/limits/limits.js";
import { float, isInt, toDouble } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import type { Int, Value } from "../../model/values.js";
import { narrow, negate, overflow } from "../../StdEnv/arithmetic.js";
import { decimalOf } from "../../StdEnv/decimalClass.js";
import { declareAll } from "../declarations/Declaration.js";
import { isValue, type Operand } from "../runtime/operands.js";
import { asBigint, asDecimal, asDouble, plainNumber } from "./arguments.js";

/** A root or a power of a decimal takes about as long as this many steps. */
const STEPS_PER_DECIMAL_POWER = 5000;

function power([base, exponent]: readonly Operand[], evaluation: Evaluation): Value | undefined {
  const { budget, numbers } = evaluation;
  if (asDecimal(base, evaluation) ?? asDecimal(exponent, evaluation)) {
    const [x, y] = [base, exponent].map((operand) =>
      isValue(operand) ? decimalOf(operand, budget.limits) : undefined,
    );
    budget.step(STEPS_PER_DECIMAL_POWER);
    return x && y && decimalValue(x.pow(y), budget.limits);
  }
  const [x, y] = [asDouble(base, evaluation), asDouble(exponent, evaluation)];
  if (x === undefined || y === undefined) return undefined;
  const [number, times, big] = [plainNumber(base), plainNumber(exponent), asBigint(base, evaluation)];
  if (isInt(times) && times >= 0) {
    if (big !== undefined) return bigPower(big, BigInt(times), evaluation);
    if (isInt(number)) return intPower(number, BigInt(times), evaluation);
  }
  const result = x ** y;
  if (numbers !== "spec" && Math.abs(result) === Infinity && Number.isFinite(x + y) && x !== 0)
    throw overflow(`pow(${x}, ${y})`, "a float");
  return float(result);
}

function intPower(base: Int, exponent: bigint, { budget, numbers }: Evaluation): Int {
  let result = 1n;
  // Squaring keeps the work small for any exponent, and each product wraps or overflows as `*` would.
  for (const bit of exponent.toString(2)) {
    budget.step(2);
    result = BigInt(
      narrow(result * result * (bit === "1" ? BigInt(base) : 1n), numbers, () => `pow(${base}, ${exponent})`),
    );
  }
  return narrow(result, numbers, String);
}

function bigPower(base: bigint, exponent: bigint, { budget }: Evaluation): Value {
  if (base >= -1n && base <= 1n)
    return bigintValue(exponent === 0n ? 1n : base ** (2n - (exponent % 2n)), budget.limits);
  const leastDigits = ((base < 0n ? -base : base).toString(2).length - 1) * Math.log10(2) * Number(exponent);
  if (leastDigits > budget.limits.digits) throw limitExceeded("digits", budget.limits);
  budget.step(Math.ceil(leastDigits));
  return bigintValue(base ** exponent, budget.limits);
}

export const NUMBER_FUNCTIONS = declareAll(
  {
    signature: "abs(x: T & number): T",
    doc: "The number without its sign.",
    apply([operand], evaluation) {
      const decimal = asDecimal(operand, evaluation);
      if (decimal !== undefined) return decimalValue(decimal.abs(), evaluation.budget.limits);
      const number = plainNumber(operand);
      if (number !== undefined)
        return 1 / toDouble(number) < 0 || number === -Infinity ? negate(number, evaluation.numbers) : number;
      const big = asBigint(operand, evaluation);
      return big === undefined
        ? undefined
        : evaluation.operate(big < 0n ? Op.NEG : Op.POS, [operand as Value]);
    },
  },
  {
    signature: "sqrt(x: number): number",
    doc: "The square root.",
    apply([operand], evaluation) {
      const decimal = asDecimal(operand, evaluation);
      if (decimal !== undefined) evaluation.budget.step(STEPS_PER_DECIMAL_POWER);
      if (decimal !== undefined) return decimalValue(decimal.sqrt(), evaluation.budget.limits);
      const number = asDouble(operand, evaluation);
      return number === undefined ? undefined : float(Math.sqrt(number));
    },
  },
  { signature: "pow(x: number, y: number): number", doc: "`x` to the power of `y`.", apply: power },
);
