import { anyInteger } from "../model/conventions.js";
import { abridge } from "../model/errors/printable.js";
import { newError } from "../model/errors/SObjectError.js";
import { type Limits, limitExceeded } from "../model/limits/limits.js";
import { float } from "../model/numbers.js";
import type { Value } from "../model/values.js";

// Numbers as JSON, YAML and TOML spell them. Each reader has checked the spelling.

/** Decimal digits with or without a sign, or digits after 0x, 0o or 0b. */
export function integerIn(literal: string, limits: Limits): Value {
  checkDigits(literal, limits);
  const number = Number(literal);
  return Number.isSafeInteger(number) ? number + 0 : anyInteger(BigInt(literal), limits);
}

export function floatIn(literal: string, limits: Limits): Value {
  checkDigits(literal, limits);
  const number = Number(literal);
  if (Number.isFinite(number)) return float(number);
  const text = abridge(literal);
  throw newError("bad_number", `${text} is too large for a float`, { text });
}

export function checkDigits(literal: string, limits: Limits): void {
  if (literal.length <= limits.digits) return;
  const digits = literal.startsWith("0x") ? literal.slice(2) : literal.replace(/e.*|\D/gi, "");
  if (digits.length > limits.digits) throw limitExceeded("digits", limits);
}
