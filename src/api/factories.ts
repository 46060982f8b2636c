import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { arrayOf, listOf } from "../model/arrays/arrays.js";
import { badArgument } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { unwrap } from "../model/hooks/handle.js";
import type { Limits } from "../model/limits/limits.js";
import { fitsInt64, int } from "../model/numbers.js";
import { isOperator, OPERATORS, takesArguments } from "../model/operators.js";
import { cleanText, fromExtended } from "../model/text/text.js";
import { tryDecodeUtf8 } from "../model/text/utf8.js";
import { type ArrayValue, Expr, type Int, type Text } from "../model/values.js";
import type { SObject } from "../SObject.js";
import { checkInputSize, decodeText } from "../serialize/input.js";
import { readText } from "../serialize/text/readText.js";
import { bytesArgument, expectArray, expectText, stringArgument, valueOrNil } from "./expect.js";

// The data of the factories of section D.3.1, from arguments that are checked here.

export type Objects = readonly (SObject | null)[];

export function intFrom(integer: number | bigint): Int {
  // A number beyond 2^53 has lost digits before it gets here.
  if (typeof integer === "number" && Number.isSafeInteger(integer)) return integer + 0;
  if (typeof integer === "bigint" && fitsInt64(integer)) return int(integer);
  throw badArgument("an int", "a safe integer, or a bigint of 64 bits");
}

export function textFromSerialization(serialization: string, hooks: EnvHooks): Text {
  checkInputSize(stringArgument(serialization, "the text"), hooks.limits);
  return expectText(readText(new Source(serialization), "string", hooks));
}

/** An invalid extended string is taken as plain text. */
export function textFromExtended(input: Uint8Array | string, limits: Limits): Text {
  const decoded =
    typeof input === "string" ? input : tryDecodeUtf8(bytesArgument(input, "an extended string"));
  const extended = cleanText(decoded ?? decodeText(input as Uint8Array, () => {}));
  return fromExtended(extended, limits) ?? extended;
}

/** The values decide the length: missing keys are NIL, and extra keys are ignored. */
export function arrayFrom(keys: Objects | null | undefined, values: Objects | null | undefined): ArrayValue {
  if (!Array.isArray(keys ?? []) || !Array.isArray(values ?? []))
    throw badArgument("keys and values", "arrays or null");
  if (values === undefined && keys?.some((key) => key !== null))
    throw badArgument("the values", "given after the keys, which are null for a list");
  const elements = Array.from(values ?? [], (value) => valueOrNil(value, "each value"));
  return keys
    ? arrayOf(
        elements.map((_, i) => valueOrNil(keys[i], "each key")),
        elements,
      )
    : listOf(elements);
}

/** One element or several, as `insert` and `append` take them. */
export function elementsFrom(key: SObject | Objects | null, value: SObject | Objects | null): ArrayValue {
  if (Array.isArray(key) || Array.isArray(value))
    return arrayFrom(key as Objects | null, value as Objects | null);
  return arrayFrom(
    [(key ?? null) as SObject | null],
    value === undefined && key ? undefined : [value as SObject | null],
  );
}

export function expressionFrom(type: number, given: Objects): Expr {
  if (!isOperator(type)) throw badArgument("the expression type", "an EXPR_ constant");
  const { arity, sign } = OPERATORS[type];
  if (given.slice(arity).some((extra) => extra !== null))
    throw badArgument(`operands after the first ${arity} of '${sign}'`, "null");
  const operands = given
    .slice(0, arity)
    .map((operand, i) => unwrap(operand as SObject, `operand ${i + 1} of '${sign}'`));
  if (takesArguments(type)) expectArray(operands[1]);
  return new Expr(type, operands);
}
