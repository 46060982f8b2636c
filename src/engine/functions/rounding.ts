import type { Decimal } from "decimal.js";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { bigintValue } from "../../model/conventions.js";
import { decimal34, decimalValue } from "../../model/decimals.js";
import { limitExceeded } from "../../model/limits/limits.js";
import { float, isInt, numberText, toDouble } from "../../model/numbers.js";
import { detached } from "../../model/text/text.js";
import type { Value } from "../../model/values.js";
import { narrow } from "../../StdEnv/arithmetic.js";
import { type Apply, declareAll } from "../declarations/Declaration.js";
import type { Operand } from "../runtime/operands.js";
import { asBigint, asCount, asDecimal, plainNumber, unusable, Words } from "./arguments.js";

const STEPS_PER_ROUNDING = 20;
/** The numbers that decimal.js has for them. Its constants would load it with the command. */
const ROUNDINGS = { half_up: 4, half_even: 6, up: 0, down: 1 } as const;
type Mode = keyof typeof ROUNDINGS;
const MODES = new Words("a mode of rounding", Object.keys(ROUNDINGS) as Mode[]);
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** A whole float as an int, where it is a safe one. */
function whole(number: number): Value {
  return Number.isSafeInteger(number) ? number + 0 : float(number);
}

function toWhole(ofFloat: (number: number) => number, ofDecimal: (number: Decimal) => Decimal): Apply {
  return ([operand], evaluation) => {
    const decimal = asDecimal(operand, evaluation);
    if (decimal !== undefined) return decimalValue(unsigned(ofDecimal(decimal)), evaluation.budget.limits);
    const number = plainNumber(operand);
    if (number === undefined) return asBigint(operand, evaluation) === undefined ? undefined : operand;
    return isInt(number) ? number : whole(ofFloat(toDouble(number)));
  };
}

/** Zero without its sign. */
function unsigned(number: Decimal): Decimal {
  return number.isZero() ? number.abs() : number;
}

/** Exact at any length, which the precision of a Decimal does not bound here. */
function roundDigits(number: Decimal, places: number, mode: Mode, { budget }: Evaluation): Decimal {
  budget.step(STEPS_PER_ROUNDING);
  if (places >= number.decimalPlaces()) return unsigned(number);
  if (places >= 0) return unsigned(number.toDecimalPlaces(places, ROUNDINGS[mode]));
  const zeros = Math.min(-places, budget.limits.digits + 1);
  budget.step(Math.max(0, number.e));
  return unsigned(number.toNearest(`1e${zeros}`, ROUNDINGS[mode]));
}

/** Like `roundFloat`, for a few places of a number that is not huge. NaN for any other. */
export function roundHalfUp(number: number, places: number): number {
  const scale = POWERS_OF_TEN[places];
  const size = Math.abs(number);
  const below = Math.floor(size * scale);
  // This quotient is the float whose shortest text is the half.
  const half = (below + 0.5) / scale;
  return below < 1e9 ? (Math.sign(number) * (below + Number(size >= half))) / scale + 0 : Number.NaN;
}

/** By the shortest text, so that 1.005 rounds to 1.01 as it reads. */
function roundFloat(number: number, places: number, mode: Mode, evaluation: Evaluation): number {
  if (!Number.isFinite(number)) return number;
  const rounded = mode.startsWith("half") ? roundHalfUp(number, places) : Number.NaN;
  // The two modes differ only at a half.
  const isClear = mode === "half_up" || Math.abs(rounded - number) * POWERS_OF_TEN[places] < 0.499;
  return isClear && !Number.isNaN(rounded)
    ? rounded
    : roundDigits(decimal34(number), places, mode, evaluation).toNumber();
}

/** The arguments after the number. The mode is null if it is left out. */
function placesAndMode(args: readonly Operand[], evaluation: Evaluation): [number, Mode | null] | undefined {
  const places = args.length === 1 ? 0 : asCount(args[1], evaluation);
  if (args.length < 3 && places !== undefined) return [places, null];
  const mode = args.length === 2 || places !== undefined ? MODES.read(args[args.length - 1]) : undefined;
  return mode && [places ?? 0, mode];
}

function round(args: readonly Operand[], evaluation: Evaluation): Value | undefined {
  const { budget, numbers } = evaluation;
  const given = placesAndMode(args, evaluation);
  if (given === undefined) return undefined;
  const [places, mode] = given;
  const decimal = asDecimal(args[0], evaluation);
  if (decimal !== undefined)
    return decimalValue(roundDigits(decimal, places, mode ?? "half_even", evaluation), budget.limits);
  const big = asBigint(args[0], evaluation);
  const number = big ?? plainNumber(args[0]);
  if (number === undefined) return undefined;
  if (!isInt(number))
    return (places > 0 ? float : whole)(roundFloat(toDouble(number), places, mode ?? "half_up", evaluation));
  const integer =
    places >= 0
      ? number
      : BigInt(roundDigits(decimal34(String(number)), places, mode ?? "half_up", evaluation).toFixed());
  if (big !== undefined) return bigintValue(integer as bigint, budget.limits);
  return places >= 0 ? number : narrow(integer as bigint, numbers, () => `round(${number}, ${places})`);
}

function fixed(args: readonly Operand[], evaluation: Evaluation): string | undefined {
  const { budget } = evaluation;
  const given = placesAndMode(args, evaluation);
  const number = asBigint(args[0], evaluation) ?? plainNumber(args[0]);
  if (number !== undefined && !isInt(number) && !Number.isFinite(toDouble(number)))
    throw unusable(numberText(number), "a finite number");
  const decimal = asDecimal(args[0], evaluation);
  const exact = number === undefined ? decimal : decimal34(numberText(number));
  if (given === undefined || exact === undefined) return undefined;
  const [places, mode] = given;
  if (Math.abs(places) > budget.limits.digits) throw limitExceeded("digits", budget.limits);
  const rounded = roundDigits(exact, places, mode ?? "half_up", evaluation);
  const length = Math.max(0, rounded.e) + Math.max(0, places);
  budget.step(length);
  budget.buildChars(length);
  // decimal.js adds zeros one by one, and a string of such pieces takes dozens of bytes for each.
  return detached(rounded.toFixed(Math.max(0, places)));
}

export const ROUNDING_FUNCTIONS = declareAll(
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
    signature: [
      `round(x: number, places?: int, mode?: ${MODES.type}): number`,
      `round(x: number, mode: ${MODES.type}): number`,
    ],
    doc: "`x` to that many places: 0 by default, and negative for tens. `up` is away from zero, and `down` toward it. The default is **`half_up`, but `half_even` for a decimal**.",
    takes: "a number, and optionally a whole number of places and a mode such as half_even",
    apply: round,
  },
  {
    signature: `fixed(x: number, places?: int, mode?: ${MODES.type}): string`,
    doc: 'Text with exactly that many places, rounded `half_up` by default, **a decimal too**. A float counts as it is written, so `fixed(1.005, 2)` is `"1.01"`.',
    takes: "a number, and optionally a whole number of places and a mode such as half_even",
    apply: fixed,
  },
);
