import { floatLiteral } from "../../../model/numbers.js";

// Decimal text for single-precision floats.

/** Where the float after the greatest one would lie. */
const OVERFLOW = 2 ** 128;
/** Every point halfway between two floats is a whole multiple of 2^-150. */
const HALFWAY_SCALE = 150;

/** The float nearest to a decimal literal, rounded once. */
export function parseSingle(literal: string): number {
  if (literal.startsWith("-")) return -parseSingle(literal.slice(1));
  const double = Number(literal);
  const nearest = Math.min(Math.fround(double), OVERFLOW);
  const opposite = 2 * double - nearest;
  // Rounding to a double may land exactly between two floats. Then only the digits tell which is nearer.
  const isHalfway = double < OVERFLOW && opposite !== nearest && Math.fround(opposite) === opposite;
  const side = isHalfway ? compareExactly(literal, double) : 0;
  return Math.fround(side !== 0 && side === Math.sign(opposite - nearest) ? opposite : nearest);
}

function compareExactly(literal: string, halfway: number): number {
  const [mantissa, exponent = "0"] = literal.split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const power = Number(exponent) - fraction.length;
  const left = (BigInt(whole + fraction) << BigInt(HALFWAY_SCALE)) * 10n ** BigInt(Math.max(power, 0));
  const right = BigInt(halfway * 2 ** HALFWAY_SCALE) * 10n ** BigInt(Math.max(-power, 0));
  return left < right ? -1 : Number(left > right);
}

/** A short literal that gives a finite float back, without the `f`. */
export function singleLiteral(single: number): string {
  for (let digits = 1; single !== 0 && digits <= 9; digits++) {
    const literal = floatLiteral(Number(single.toPrecision(digits)));
    if (parseSingle(literal) === single) return literal;
  }
  return floatLiteral(single);
}
