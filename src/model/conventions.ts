import { EMPTY_ARRAY } from "./arrays/arrays.js";
import { newError, type SObjectError } from "./errors/SObjectError.js";
import type { Source } from "./errors/Source.js";
import { type Limits, limitExceeded } from "./limits/limits.js";
import { fitsInt64, int, isNumeric, toDouble } from "./numbers.js";
import { isClean } from "./text/text.js";
import { encodeUtf8, tryDecodeUtf8 } from "./text/utf8.js";
import { Binary, Classed, type Value } from "./values.js";

// The classes that JS values and all formats have in common.

/** The range of a JS Date, in milliseconds either side of the epoch. */
export const MAX_TIME = 8.64e15;

export function timeOutOfRange(): SObjectError {
  return newError("bad_time", "the time is outside the range of a Date");
}

/** Refuses half of a surrogate pair. For a source, the error has its place. */
export function checkWellFormed(input: string | Source): void {
  const text = typeof input === "string" ? input : input.text;
  if (text.isWellFormed()) return;
  const place = typeof input === "string" ? undefined : input.place(text.search(/\p{Surrogate}/u));
  throw newError("lone_surrogate", "the text holds half of a surrogate pair", {}, place);
}

/** An empty dictionary, which without its class would be an empty list. */
export const EMPTY_DICT = new Classed("dict", EMPTY_ARRAY);

/** Foreign text as a string or, if it holds U+0000, as its bytes with class `text`. */
export function foreignText(text: string): Value {
  if (isClean(text)) return text;
  checkWellFormed(text);
  return new Classed("text", new Binary(null, encodeUtf8(text)));
}

/** The reverse of `foreignText`. Undefined for any other value. */
export function foreignTextOf(value: Value): string | undefined {
  if (typeof value === "string") return value;
  if (!(value instanceof Classed) || value.className !== "text") return undefined;
  const data = value.value;
  return data instanceof Binary && data.id === null ? tryDecodeUtf8(data.bytes) : undefined;
}

/** An integer of any size as an int or, beyond 64 bits, as digits with class `bigint`. */
export function anyInteger(integer: bigint, limits: Limits): Value {
  return fitsInt64(integer) ? int(integer) : bigintValue(integer, limits);
}

export function bigintValue(integer: bigint, limits: Limits): Classed {
  // Decimal digits take quadratic time to produce, so the size is first judged by the hex digits.
  if (integer.toString(16).length - 1 > limits.digits) throw limitExceeded("digits", limits);
  const digits = String(integer);
  if (digits.length - (integer < 0n ? 1 : 0) > limits.digits) throw limitExceeded("digits", limits);
  return new Classed("bigint", digits);
}

/** The integer in a `{bigint}` string. Undefined for any other value. */
export function bigintOf(value: Value, limits: Limits): bigint | undefined {
  if (!(value instanceof Classed) || value.className !== "bigint") return undefined;
  const digits = value.value;
  if (typeof digits !== "string" || !/^[-+]?\d+$/.test(digits)) return undefined;
  if (digits.replace(/^[-+]/, "").length > limits.digits) throw limitExceeded("digits", limits);
  return BigInt(digits);
}

/** The milliseconds of a `{time}` in epoch form that a Date can hold. Undefined for any other value. */
export function epochOf(value: Value): number | undefined {
  if (!(value instanceof Classed) || value.className !== "time" || !isNumeric(value.value)) return undefined;
  const milliseconds = Math.round(toDouble(value.value)) + 0;
  return Math.abs(milliseconds) <= MAX_TIME ? milliseconds : undefined;
}
