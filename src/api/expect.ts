import { badArgument, newError, type SObjectError } from "../model/errors/SObjectError.js";
import { unwrap } from "../model/hooks/handle.js";
import { cleanText } from "../model/text/text.js";
import { describeType } from "../model/types.js";
import { ArrayValue, Binary, bare, Expr, isText, Reference, type Text, type Value } from "../model/values.js";
import type { SObject } from "../SObject.js";
import { missingKeyNote } from "./missingParts.js";

// The checks behind Appendix D's "fatal runtime errors", and those that types cannot make for a JS caller.

export function wrongType(value: Value, expected: string): SObjectError {
  const found = describeType(value);
  return newError(
    "wrong_type",
    `expected an object of type ${expected}, found ${found}${missingKeyNote(value)}`,
    {
      expected,
      found,
    },
  );
}

function expectInstance<Data>(
  kind: abstract new (...args: never[]) => Data,
  type: string,
): (value: Value) => Data {
  return (value) => {
    const data = bare(value);
    if (data instanceof kind) return data;
    throw wrongType(value, type);
  };
}

export const expectArray: (value: Value) => ArrayValue = expectInstance(ArrayValue, "array");
export const expectBinary: (value: Value) => Binary = expectInstance(Binary, "binary");
export const expectExpr: (value: Value) => Expr = expectInstance(Expr, "expr");
export const expectReference: (value: Value) => Reference = expectInstance(Reference, "vref");

export function expectText(value: Value): Text {
  const data = bare(value);
  if (isText(data)) return data;
  throw wrongType(value, "string");
}

export function integerArgument(
  number: number,
  name: string,
  least: number = Number.NEGATIVE_INFINITY,
): number {
  if (Number.isSafeInteger(number) && number >= least) return number + 0;
  throw badArgument(name, Number.isFinite(least) ? `an integer from ${least}` : "an integer");
}

export function booleanArgument(flag: boolean | null, name: string): boolean {
  if (typeof flag !== "boolean" && flag !== null) throw badArgument(name, "true or false");
  return flag === true;
}

export function stringArgument(text: string, name: string): string {
  if (typeof text !== "string") throw badArgument(name, "a string");
  return cleanText(text);
}

export function bytesArgument(bytes: Uint8Array, name: string): Uint8Array {
  if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) throw badArgument(name, "a Uint8Array");
  return bytes;
}

/** The value of an argument for which null means NIL. */
export function valueOrNil(object: SObject | null | undefined, name: string): Value {
  return object === null || object === undefined ? null : unwrap(object, name);
}

/** A position from 0 to `last`. A negative one counts back from `length`. */
export function positionArgument(position: number, length: number, last: number): number {
  const effective = integerArgument(position, "the position") < 0 ? length + position : position + 0;
  if (effective >= 0 && effective <= last) return effective;
  throw newError("out_of_bounds", `position ${position} is out of bounds for length ${length}`, {
    position,
    length,
  });
}
