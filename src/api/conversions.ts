import { bigintOf } from "../model/conventions.js";
import { badArgument, newError } from "../model/errors/SObjectError.js";
import type { Context } from "../model/hooks/hooks.js";
import type { Limits } from "../model/limits/limits.js";
import { isInt, isNumeric, toDouble } from "../model/numbers.js";
import { sliceText, textLength } from "../model/text/characters.js";
import { stringOf } from "../model/text/stringOf.js";
import { substituteText } from "../model/text/substitute.js";
import { describeType } from "../model/types.js";
import { bare, type Int, type Text, type Value } from "../model/values.js";
import { integerArgument, positionArgument } from "./expect.js";
import { missingKeyNote } from "./missingParts.js";

// The conversions of section D.3.4.

/** Stands in for Appendix D's `bool &error`. */
export interface ErrorFlag {
  /** Set to true when the conversion fails, and otherwise left alone. */
  error?: boolean;
}

function failed<Result>(value: Value, to: string, flag: ErrorFlag | null, fallback: Result): Result {
  if (flag !== null) {
    flag.error = true;
    return fallback;
  }
  const from = describeType(value);
  const hint = to === "a safe integer" ? "; use to_bigint()" : missingKeyNote(value);
  throw newError("bad_conversion", `this ${from} cannot be converted to ${to}${hint}`, { from, to });
}

/** A default value in the flag's place would otherwise pass unnoticed for as long as the conversion succeeds. */
export function errorFlag(flag: ErrorFlag | null): ErrorFlag | null {
  if (typeof flag !== "object") throw badArgument("the flag", "an object such as { error: false }, or null");
  return flag;
}

function intOf(value: Value): Int | undefined {
  const data = bare(value);
  if (data === null || typeof data === "boolean") return Number(data);
  return isInt(data) ? data : undefined;
}

export function toBool(value: Value, flag: ErrorFlag | null): boolean {
  const data = bare(value);
  return data === null || typeof data === "boolean" ? data === true : failed(value, "bool", flag, false);
}

export function toInt(value: Value, flag: ErrorFlag | null): number {
  const integer = intOf(value);
  if (typeof integer === "number") return integer;
  if (integer === undefined) return failed(value, "int", flag, 0);
  return failed(
    value,
    "a safe integer",
    flag,
    integer < 0n ? Number.MIN_SAFE_INTEGER : Number.MAX_SAFE_INTEGER,
  );
}

export function toBigint(value: Value, flag: ErrorFlag | null, limits: Limits): bigint {
  return BigInt(intOf(value) ?? bigintOf(value, limits) ?? failed(value, "int", flag, 0));
}

export function toFloat(value: Value, flag: ErrorFlag | null): number {
  const data = intOf(value) ?? bare(value);
  return isNumeric(data) ? toDouble(data) : failed(value, "float", flag, 0);
}

/** A reference counts as one character, and is filled in after the cut. */
export function substringOf(text: Text, position: number, length: number, context: Context): string {
  const total = textLength(text);
  const start = positionArgument(position, total, total);
  const end = integerArgument(length, "the length", -1) === -1 ? total : Math.min(start + length, total);
  return stringOf(substituteText(sliceText(text, start, end), context), context.budget);
}
