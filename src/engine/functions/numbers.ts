import { Decimal } from "decimal.js";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { anyInteger, bigintOf, bigintValue, epochOf } from "../../model/conventions.js";
import { decimal34, decimalValue, parseDecimal } from "../../model/decimals.js";
import { abridge } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";
import { limitExceeded } from "../../model/limits/limits.js";
import { float, isInt, isNumeric, numberText, toDouble } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import { bare, Classed, classOf, type Int, type Numeric, type Value } from "../../model/values.js";
import { narrow, negate, overflow } from "../../StdEnv/arithmetic.js";
import { decimalOf, roundDecimal } from "../../StdEnv/decimalClass.js";
import { type Apply, declareAll } from "../declarations/Declaration.js";
import { isValue, type Operand } from "../runtime/operands.js";

/** A root or a power of a decimal takes about as long as this many steps. */
const STEPS_PER_DECIMAL_POWER = 5000;
const STEPS_PER_ROUNDING = 20;
const NUMBER_TEXT = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

function plainNumber(operand: Operand): Numeric | undefined {
  const data = isValue(operand) && classOf(operand) !== "time" ? bare(operand) : undefined;
  return isNumeric(data) ? data : undefined;
}

/** A number as a Decimal, if it is a decimal or all numbers are. */
function asDecimal(operand: Operand, { numbers, budget }: Evaluation): Decimal | undefined {
  const counts =
    isValue(operand) &&
    (classOf(operand) === "decimal" || (numbers === "decimal" && classOf(operand) !== "time"));
  if (!counts) return undefined;
  budget.convert(operand);
  return decimalOf(operand, budget.limits);
}

function asBigint(operand: Operand, { budget }: Evaluation): bigint | undefined {
  if (!(operand instanceof Classed)) return undefined;
  budget.convert(operand);
  return bigintOf(operand, budget.limits);
}

function asDouble(operand: Operand, evaluation: Evaluation): number | undefined {
  const number = plainNumber(operand) ?? asBigint(operand, evaluation);
  return number === undefined ? asDecimal(operand, evaluation)?.toNumber() : toDouble(number);
}

/** A whole float as an int, where it is a safe one. */
function whole(number: number): Value {
  return Number.isSafeInteger(number) ? number + 0 : float(number);
}

function toWhole(ofFloat: (number: number) => number, ofDecimal: (number: Decimal) => Decimal): Apply {
  return ([operand], evaluation) => {
    const decimal = asDecimal(operand, evaluation);
    if (decimal !== undefined) return decimalValue(ofDecimal(decimal), evaluation.budget.limits);
    const number = plainNumber(operand);
    if (number === undefined) return asBigint(operand, evaluation) === undefined ? undefined : operand;
    return isInt(number) ? number : whole(ofFloat(toDouble(number)));
  };
}

/** Half away from zero, and by the shortest text, so that 1.005 rounds to 1.01 as it reads. */
function roundFloat(number: number, places: number): number {
  if (places === 0) return Math.sign(number) * Math.round(Math.abs(number));
  if (!Number.isFinite(number) || places > 400) return number;
  return decimal34(number)
    .toNearest(`1e${Math.min(-places, 400)}`, Decimal.ROUND_HALF_UP)
    .toNumber();
}

function roundInteger(integer: bigint, places: number, maximumDigits: number): bigint {
  if (places >= 0) return integer;
  const unit = 10n ** BigInt(Math.min(-places, maximumDigits + 1));
  return ((integer + (integer < 0n ? -unit : unit) / 2n) / unit) * unit;
}

function round([operand, placesGiven = 0]: readonly Operand[], evaluation: Evaluation): Value | undefined {
  const { budget, numbers } = evaluation;
  const places = asDouble(placesGiven, evaluation);
  if (places === undefined || !Number.isInteger(places)) return undefined;
  if (places !== 0) budget.step(STEPS_PER_ROUNDING);
  const decimal = asDecimal(operand, evaluation);
  if (decimal !== undefined) return decimalValue(roundDecimal(decimal, places, budget.limits), budget.limits);
  const big = asBigint(operand, evaluation);
  if (big !== undefined)
    return bigintValue(
      roundInteger(big, places, (operand as Classed).value?.toString().length ?? 0),
      budget.limits,
    );
  const number = plainNumber(operand);
  if (number === undefined) return undefined;
  if (isInt(number))
    return places >= 0
      ? number
      : narrow(roundInteger(BigInt(number), places, 20), numbers, () => `round(${number}, ${places})`);
  return (places > 0 ? float : whole)(roundFloat(toDouble(number), places));
}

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

function notANumber(text: string, type: string): SObjectError {
  return newError("bad_conversion", `'${abridge(text)}' cannot be converted to ${type}`, {
    from: "string",
    to: type,
  });
}

function toInteger([operand]: readonly Operand[], evaluation: Evaluation): Value | undefined {
  const { budget } = evaluation;
  if (!isValue(operand)) return undefined;
  const data =
    classOf(operand) === "time" ? epochOf(evaluation.hooks.epochTime(operand as Classed)) : bare(operand);
  if (isInt(data) || typeof data === "boolean") return typeof data === "boolean" ? Number(data) : data;
  if (isNumeric(data)) {
    if (!Number.isFinite(toDouble(data))) throw notANumber(numberText(data), "int");
    return anyInteger(BigInt(Math.trunc(toDouble(data))), budget.limits);
  }
  if (typeof data !== "string") return undefined;
  const text = data.trim();
  budget.step(STEPS_PER_ROUNDING + text.length);
  const integer = bigintOf(new Classed("bigint", text), budget.limits);
  if (integer === undefined && !NUMBER_TEXT.test(text)) throw notANumber(data, "int");
  if (integer !== undefined) return anyInteger(integer, budget.limits);
  const digits = parseDecimal(text, budget.limits).toFixed(0, Decimal.ROUND_DOWN);
  budget.convert(digits);
  return anyInteger(BigInt(digits), budget.limits);
}

function toFloat([operand]: readonly Operand[], { budget }: Evaluation): Value | undefined {
  const data = isValue(operand) ? bare(operand) : undefined;
  if (typeof data === "boolean" || isNumeric(data))
    return float(typeof data === "boolean" ? Number(data) : toDouble(data));
  if (typeof data !== "string") return undefined;
  budget.scan(data.length);
  if (!NUMBER_TEXT.test(data.trim()) || !Number.isFinite(Number(data))) throw notANumber(data, "float");
  return float(Number(data));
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
    signature: "floor(x: number): number",
    doc: "The whole number at or below `x`.",
    apply: toWhole(Math.floor, (number) => number.floor()),
  },
  {
    signature: "ceil(x: number): number",
    doc: "The whole number at or above `x`.",
    apply: toWhole(Math.ceil, (number) => number.ceil()),
  },
  {
    signature: "round(x: number, places?: int): number",
    doc: "`x` to that many places: 0 by default, and negative for tens. A half goes **away from zero, but to even for a decimal**.",
    apply: round,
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
  {
    signature: "int(x: number | bool | string | time): int",
    doc: "A number, a bool or the text of a number, cut toward zero; the milliseconds of a time.",
    takes: "a number, a bool, a time or the text of a number",
    apply: toInteger,
  },
  {
    signature: "float(x: number | bool | string): float",
    doc: "A number, a bool or the text of a number, as a float.",
    takes: "a number, a bool or the text of a number",
    apply: toFloat,
  },
);
