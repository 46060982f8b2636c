import { Decimal } from "decimal.js";
import { abridge } from "./errors/printable.js";
import { newError, type SObjectError } from "./errors/SObjectError.js";
import { type Limits, limitExceeded } from "./limits/limits.js";
import { Classed } from "./values.js";

export const SIGNIFICANT_DIGITS = 34;
const DECIMAL_TEXT = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e([-+]?\d+))?$/i;

let Decimal34: typeof Decimal | undefined;

/**
 * Uses a private constructor, so that the app's settings of decimal.js and ours never meet.
 * That is made on first use, which lets the command start without loading decimal.js.
 */
export function decimal34(number: Decimal.Value): Decimal {
  Decimal34 ??= Decimal.clone({
    defaults: true,
    precision: SIGNIFICANT_DIGITS,
    rounding: Decimal.ROUND_HALF_EVEN,
    toExpNeg: -40,
    toExpPos: 40,
  });
  return new Decimal34(number);
}

/** The number as the app's own kind of Decimal. Its constructor would apply the app's `minE` and `maxE`. */
export function appDecimal({ d, e, s }: Decimal): Decimal {
  return Object.assign(new Decimal(0), { s, e, d });
}

export function badDecimal(text: string): SObjectError {
  return newError("bad_decimal", `'${abridge(text)}' is not a decimal number`, {
    text: abridge(text),
  });
}

export function parseDecimal(text: string, limits: Limits): Decimal {
  // Beyond the digits, the text may hold a sign, a point and an exponent.
  if (text.length > limits.digits + 12) throw limitExceeded("digits", limits);
  const match = DECIMAL_TEXT.exec(text);
  if (match === null) throw badDecimal(text);
  if (Math.abs(Number(match[1] ?? 0)) > 2 * limits.digits + SIGNIFICANT_DIGITS)
    throw limitExceeded("digits", limits);
  return bounded(decimal34(text), limits);
}

/** The `{decimal}` object, in the one spelling that each number has. */
export function decimalValue(number: Decimal, limits: Limits): Classed {
  if (!number.isFinite()) throw badDecimal(number.toString());
  return new Classed("decimal", bounded(decimal34(number), limits).toString());
}

/** Rounded to 34 digits. The exponent counts as digits, since adding and rounding spell it out. */
function bounded(number: Decimal, limits: Limits): Decimal {
  const rounded = number.toSignificantDigits(SIGNIFICANT_DIGITS);
  if (Math.abs(rounded.e) >= limits.digits) throw limitExceeded("digits", limits);
  return rounded;
}
