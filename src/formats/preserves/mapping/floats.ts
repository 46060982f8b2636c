import { float, isInt, isNumeric, toDouble } from "../../../model/numbers.js";
import { type Bare, Classed, type Value } from "../../../model/values.js";
import { decodeHex, encodeHex } from "../hex.js";
import { type FloatAtom, Kind } from "../terms.js";
import { Class } from "./classes.js";

// The NaNs that `nan` stands for. Every other one keeps its bits in a string of class `preserves:nan`.
const FLOAT_NAN = "7fc00000";
const DOUBLE_NAN = "7ff8000000000000";

export function singleValue(number: number): Value {
  return new Classed(Class.FLOAT, float(number));
}

/** The object for the 4 or 8 bytes of an IEEE 754 number. */
export function ieeeValue(bytes: Uint8Array): Value {
  const number = numberIn(bytes);
  if (Number.isNaN(number) && hasPayload(encodeHex(bytes))) return new Classed(Class.NAN, encodeHex(bytes));
  return bytes.length === 4 ? singleValue(number) : float(number);
}

export function ieeeBytes({ kind, data }: FloatAtom): Uint8Array {
  if (typeof data !== "number") return data;
  const view = new DataView(new ArrayBuffer(kind === Kind.FLOAT ? 4 : 8));
  if (kind === Kind.FLOAT) view.setFloat32(0, data);
  else view.setFloat64(0, data);
  return new Uint8Array(view.buffer);
}

export function doubleAtom(number: number): FloatAtom {
  return { kind: Kind.DOUBLE, data: Number.isNaN(number) ? decodeHex(DOUBLE_NAN) : number };
}

/** The atom for the data of a `preserves:float`, if single precision holds it exactly. */
export function singleAtom(data: Bare): FloatAtom | undefined {
  if (!isNumeric(data) || isInt(data)) return undefined;
  const number = toDouble(data);
  if (Number.isNaN(number)) return { kind: Kind.FLOAT, data: decodeHex(FLOAT_NAN) };
  return Math.fround(number) === number ? { kind: Kind.FLOAT, data: number } : undefined;
}

/** The atom for the data of a `preserves:nan`, if that is spelled as `ieeeValue` spells it. */
export function nanAtom(data: Bare): FloatAtom | undefined {
  if (typeof data !== "string" || !/^(?:[\da-f]{8}){1,2}$/.test(data) || !hasPayload(data)) return undefined;
  const bytes = decodeHex(data);
  if (!Number.isNaN(numberIn(bytes))) return undefined;
  return { kind: bytes.length === 4 ? Kind.FLOAT : Kind.DOUBLE, data: bytes };
}

function hasPayload(nanDigits: string): boolean {
  return nanDigits !== FLOAT_NAN && nanDigits !== DOUBLE_NAN;
}

function numberIn(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return bytes.length === 4 ? view.getFloat32(0) : view.getFloat64(0);
}
