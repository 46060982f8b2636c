import { isIntNumber } from "../../model/numbers.js";
import type { ByteWriter } from "../ByteWriter.js";
import { Bits, Kind, Size } from "./layout.js";

// The data bytes of ints and floats (sections 4.3.2 and 4.3.3). The caller has checked that they fit the view.

/** A key byte, a type byte and 64 bits. */
export const LONGEST_ELEMENT = 10;
const QUIET_NAN_32 = 0x7fc00000;

export function isNumberTypeByte(byte: number): boolean {
  return (
    byte >= (Bits.MARKER | Kind.INT) &&
    byte < (Bits.MARKER | Kind.STRING) &&
    (byte & Bits.SIZE_MASK) <= Size.BITS_64
  );
}

/** Exact unless it is beyond the safe integers. */
function intAt(view: DataView, at: number, size: number): number {
  if (size === Size.BITS_32) return view.getInt32(at);
  if (size === Size.BITS_16) return view.getInt16(at);
  if (size === Size.BITS_8) return view.getInt8(at);
  return size === Size.NONE ? 0 : view.getInt32(at) * 2 ** 32 + view.getUint32(at + 4);
}

export function floatAt(view: DataView, at: number, size: number): number {
  if (size === Size.BITS_64) return view.getFloat64(at);
  return size === Size.BITS_32
    ? view.getFloat32(at)
    : intAt(view, at, size) / (size === Size.BITS_8 ? 10 : 100);
}

/**
 * Fills `numbers` with list elements that are plain numbers, and cuts it off at the first that is not.
 * Returns the offset after them. A loop of its own keeps the numbers out of the heap on their way.
 */
export function readNumberRun(view: DataView, start: number, byteLength: number, numbers: number[]): number {
  let at = start;
  let count = 0;
  for (; count < numbers.length && at + 2 <= byteLength; count++) {
    // A NIL key and a type byte.
    const head = view.getUint16(at) ^ ((Bits.MARKER << 8) | Bits.MARKER);
    const end = at + 2 + ((1 << (head & Bits.SIZE_MASK)) >> 1);
    if (end > byteLength) break;
    let number: number;
    if (head === (Kind.FLOAT | Size.BITS_64)) number = view.getFloat64(at + 2);
    else if (head === (Kind.INT | Size.BITS_32)) number = view.getInt32(at + 2);
    else if (head === (Kind.INT | Size.BITS_16)) number = view.getInt16(at + 2);
    else if (head === (Kind.INT | Size.BITS_8)) number = view.getInt8(at + 2);
    else if (head === (Kind.FLOAT | Size.BITS_16)) number = view.getInt16(at + 2) / 100;
    else if (head === (Kind.FLOAT | Size.BITS_8)) number = view.getInt8(at + 2) / 10;
    else if (head === (Kind.FLOAT | Size.BITS_32)) number = view.getFloat32(at + 2);
    else if (head === (Kind.INT | Size.NONE)) number = 0;
    else if (head === (Kind.INT | Size.BITS_64)) {
      number = view.getInt32(at + 2) * 2 ** 32 + view.getUint32(at + 6);
      if (Math.abs(number) > Number.MAX_SAFE_INTEGER) break;
    } else break;
    // A whole float is no plain number.
    if (head >= Kind.FLOAT && Math.floor(number) === number) break;
    numbers[count] = number;
    at = end;
  }
  if (count < numbers.length) numbers.length = count;
  return at;
}

/** Writes the plain numbers that a list starts with, in a loop of their own, and returns their count. */
export function writeNumberRun(writer: ByteWriter, values: readonly unknown[]): number {
  writer.reserve(values.length * LONGEST_ELEMENT);
  const { view } = writer;
  let at = writer.length;
  let i = 0;
  for (; i < values.length; i++) {
    const number = values[i];
    if (typeof number !== "number") break;
    const kindAndSize = isIntNumber(number) ? putInt(view, at + 2, number) : putFloat(view, at + 2, number);
    view.setUint16(at, (Bits.MARKER << 8) | Bits.MARKER | kindAndSize);
    at += 2 + ((1 << (kindAndSize & Bits.SIZE_MASK)) >> 1);
  }
  writer.length = at;
  return i;
}

/** Writes a safe integer in its smallest size, and returns the kind and size for its type byte. */
export function putInt(view: DataView, at: number, int: number): number {
  if (int >= -0x80 && int < 0x80) {
    view.setInt8(at, int);
    return Kind.INT | (int === 0 ? Size.NONE : Size.BITS_8);
  }
  if (int >= -0x8000 && int < 0x8000) {
    view.setInt16(at, int);
    return Kind.INT | Size.BITS_16;
  }
  const fits32 = (int | 0) === int;
  if (!fits32) view.setInt32(at, Math.floor(int / 2 ** 32));
  view.setInt32(fits32 ? at : at + 4, int);
  return Kind.INT | (fits32 ? Size.BITS_32 : Size.BITS_64);
}

/** Writes a float in the first size that gives back the same bits, and returns the kind and size. */
export function putFloat(view: DataView, at: number, number: number): number {
  // A number of tenths is also one of hundredths, so one test rules out both for most floats.
  const hundredths = Math.floor(number * 100 + 0.5);
  // Most floats are far from one, which shows without the slow division.
  const isNear = Math.abs(number * 100 - hundredths) < 1e-6;
  if (
    isNear &&
    hundredths >= -0x8000 &&
    hundredths < 0x8000 &&
    hundredths / 100 === number &&
    !Object.is(number, -0)
  ) {
    const tenths = hundredths / 10;
    if (tenths >= -0x80 && tenths < 0x80 && (tenths | 0) === tenths)
      return Kind.FLOAT | (putInt(view, at, tenths) & Bits.SIZE_MASK);
    view.setInt16(at, hundredths);
    return Kind.FLOAT | Size.BITS_16;
  }
  if (Number.isNaN(number)) view.setInt32(at, QUIET_NAN_32);
  else if (Math.fround(number) === number) view.setFloat32(at, number);
  else {
    view.setFloat64(at, number);
    return Kind.FLOAT | Size.BITS_64;
  }
  return Kind.FLOAT | Size.BITS_32;
}
