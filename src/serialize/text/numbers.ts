import { abridge } from "../../model/errors/printable.js";
import { fitsInt64, float, int } from "../../model/numbers.js";
import { codeUnit } from "../../model/v8.js";
import type { Float, Int, Numeric } from "../../model/values.js";
import { Char, isNameCharacter } from "./codes.js";
import { needsQuotes } from "./hints.js";
import type { Scanner } from "./Scanner.js";

const HEX_FLOAT = /0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([-+]?\d+)/iy;
const DECIMAL_FLOAT = /(?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+/iy;
const INTEGER = /0x[\da-f]+|0o[0-7]+|\d+/iy;

/** So many decimal digits, and their power of ten, are exact in a double. */
const EXACT_DIGITS = 15;
/** So many digits cannot overflow a double. */
const FINITE_DIGITS = 300;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));

/** Reads a number in C notation, or an octal one such as 0o755. After a selection dot it can only be an int. */
export function readNumber(scanner: Scanner, intOnly: boolean): Numeric {
  // Nearly all numbers are a few plain digits, which need no pattern and no substring.
  const start = scanner.offset;
  const negative = scanner.codeAt(start) === Char.MINUS;
  const first = negative ? start + 1 : start;
  let digits = 0;
  let point = -1;
  let at = first;
  let code: number = Char.END;
  for (const { text, length: end } = scanner; at < end; at++) {
    code = codeUnit(text, at);
    if (code >= Char.ZERO && code <= Char.NINE) digits = digits * 10 + (code - Char.ZERO);
    else if (code === Char.DOT && point === -1 && !intOnly) point = at;
    else break;
  }
  if (at === scanner.length) code = Char.END;
  const length = at - first;
  const exact = length <= EXACT_DIGITS;
  const unusual =
    point === -1 && (!exact || length === 0 || (length > 1 && scanner.codeAt(first) === Char.ZERO));
  if (unusual || length > Math.min(FINITE_DIGITS, scanner.limits.digits) || isNameCharacter(code))
    return readAnyNumber(scanner, first, intOnly);
  scanner.offset = at;
  if (point === -1) return negative ? 0 - digits : digits;
  if (!exact) return float(Number(scanner.text.slice(start, at)));
  const quotient = digits / POWERS_OF_TEN[at - point - 1];
  return float(negative ? -quotient : quotient);
}

function readAnyNumber(scanner: Scanner, first: number, intOnly: boolean): Numeric {
  const start = scanner.offset;
  const hex = intOnly ? null : matchAt(HEX_FLOAT, scanner, first);
  const decimal = intOnly || hex ? null : matchAt(DECIMAL_FLOAT, scanner, first);
  const literal = (hex ?? decimal ?? matchAt(INTEGER, scanner, first))?.[0];
  if (literal === undefined || isNameCharacter(scanner.codeAt(first + literal.length)))
    throw needsQuotes(scanner, start);
  if (
    literal.length > scanner.limits.digits &&
    literal.replace(/^0[xo]|\.|[ep][-+]\d+$/gi, "").length > scanner.limits.digits
  ) {
    throw scanner.exceeded("digits", start);
  }
  scanner.offset = first + literal.length;
  if (hex === null && decimal === null) return intOf(scanner, literal, start, first > start);
  return floatOf(
    scanner,
    hex ? hexFloat(hex[1], hex[2] ?? "", Number(hex[3])) : Number(literal),
    start,
    first > start,
  );
}

function matchAt(pattern: RegExp, scanner: Scanner, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(scanner.text);
}

function intOf(scanner: Scanner, literal: string, start: number, negative: boolean): Int {
  const text = abridge(scanner.text.slice(start, scanner.offset));
  const octal = /^0\d/.test(literal);
  if (octal && /[89]/.test(literal)) {
    const grouped = /\d,$/.test(scanner.text.slice(Math.max(start - 2, 0), start));
    const advice = grouped
      ? "a comma separates values, so write a number without one"
      : "drop the zero, or put the text in quotes";
    const reason = `${text} starts with 0, so it is octal and cannot hold 8 or 9; ${advice}`;
    throw scanner.fail("bad_number", reason, start, { text });
  }
  const unsigned = BigInt(octal ? `0o${literal}` : literal);
  const integer = negative ? -unsigned : unsigned;
  if (fitsInt64(integer)) return int(integer);
  const reason = `${text} does not fit an int of 64 bits; write {bigint}"${abridge(String(integer))}", or a float`;
  throw scanner.fail("bad_number", reason, start, { text });
}

function floatOf(scanner: Scanner, unsigned: number, start: number, negative: boolean): Float {
  if (Number.isFinite(unsigned)) return float(negative ? -unsigned : unsigned);
  const text = abridge(scanner.text.slice(start, scanner.offset));
  throw scanner.fail(
    "bad_number",
    `${text} is too large for a float; write inf, or {decimal}"${text}"`,
    start,
    { text },
  );
}

/** Rounds once, half to even, at the last bit that a double has at this magnitude. */
function hexFloat(whole: string, fraction: string, power: number): number {
  let mantissa = BigInt(`0x${whole}${fraction}`);
  let exponent = power - 4 * fraction.length;
  const top = exponent + mantissa.toString(2).length;
  if (mantissa === 0n || top < -1075) return 0;
  if (top > 1024) return Number.POSITIVE_INFINITY;
  const excess = Math.max(top - 53, -1074) - exponent;
  if (excess > 0) {
    const dropped = BigInt.asUintN(excess, mantissa);
    const half = 1n << BigInt(excess - 1);
    mantissa >>= BigInt(excess);
    if (dropped > half || (dropped === half && mantissa % 2n === 1n)) mantissa++;
    exponent += excess;
  }
  return exponent >= 0 ? Number(mantissa << BigInt(exponent)) : halved(Number(mantissa), -exponent);
}

/** Exact, where `**` is allowed to be approximate. */
function halved(number: number, times: number): number {
  let result = number;
  for (let left = times; left > 0; left -= 30) result /= 1 << Math.min(left, 30);
  return result;
}
