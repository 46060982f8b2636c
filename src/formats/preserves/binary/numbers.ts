import type { Value } from "../../../model/values.js";
import type { ByteWriter } from "../../../serialize/ByteWriter.js";
import { Lead, Low, Tag } from "./tags.js";

// The common numbers: ints of up to 32 bits, and doubles with a fraction. A list of them has loops of its own,
// which keep the numbers out of the heap on their way. Any other number is left to the general way.

/** The most bytes that reading or writing a common number touches: a tag, a length and 64 bits. */
const enum Room {
  NUMBER = 10,
}

/** The int of 1 to 4 bytes. Four bytes must lie within the view. */
export function intAt(view: DataView, at: number, size: number): number {
  return view.getInt32(at) >> (32 - 8 * size);
}

/** Such a double is a plain JS number, which a whole one or a NaN may not be. */
function isFraction(number: number): boolean {
  return Math.floor(number) < number;
}

/** Fills `numbers` from a sequence of 2018, cuts it off where the run ends, and returns that offset. */
export function readRun2018(view: DataView, start: number, numbers: number[]): number {
  const last = view.byteLength - Room.NUMBER;
  let at = start;
  let count = 0;
  for (; count < numbers.length && at <= last; count++) {
    const lead = view.getUint8(at);
    const low = lead & 0x0f;
    if (lead === Lead.DOUBLE) {
      const number = view.getFloat64(at + 1);
      if (!isFraction(number)) break;
      numbers[count] = number;
      at += 9;
    } else if (lead > Lead.INTEGER && lead <= Lead.INTEGER + 4) {
      numbers[count] = intAt(view, at + 1, low);
      at += 1 + low;
    } else if (lead - low === Lead.SMALL_INTEGER) {
      numbers[count] = smallInteger(low);
      at++;
    } else break;
  }
  if (count < numbers.length) numbers.length = count;
  return at;
}

export function smallInteger(low: number): number {
  return low > Low.GREATEST_INTEGER ? low - 16 : low;
}

/** How many common numbers follow each other in 2024, where a sequence does not tell its length. */
export function countRun2024(view: DataView, start: number): number {
  const last = view.byteLength - Room.NUMBER;
  let count = 0;
  for (let at = start; at <= last; count++) {
    const tag = view.getUint8(at);
    const size = view.getUint8(at + 1);
    const isCommon =
      tag === Tag.INTEGER
        ? size <= 4
        : tag === Tag.DOUBLE && size === 8 && isFraction(view.getFloat64(at + 2));
    if (!isCommon) break;
    at += 2 + size;
  }
  return count;
}

/** Fills `numbers` with the run that was counted, and returns the offset after it. */
export function readRun2024(view: DataView, start: number, numbers: number[]): number {
  let at = start;
  for (let i = 0; i < numbers.length; i++) {
    const size = view.getUint8(at + 1);
    if (size === 8) numbers[i] = view.getFloat64(at + 2);
    else numbers[i] = size === 0 ? 0 : intAt(view, at + 2, size);
    at += 2 + size;
  }
  return at;
}

/** Writes the common numbers that a list starts with, and returns their count. */
export function writeRun(writer: ByteWriter, values: readonly Value[], is2018: boolean): number {
  if (values.length === 0 || typeof values[0] !== "number") return 0;
  writer.reserve(values.length * Room.NUMBER);
  const { view } = writer;
  let at = writer.length;
  let i = 0;
  for (; i < values.length; i++) {
    const number = values[i];
    if (typeof number !== "number") break;
    const size = putNumber(view, at, number, is2018);
    if (size === 0) break;
    at += size;
  }
  writer.length = at;
  return i;
}

/** False, with nothing written, unless the number is a common one. */
export function writeNumber(writer: ByteWriter, number: number, is2018: boolean): boolean {
  writer.reserve(Room.NUMBER);
  const size = putNumber(writer.view, writer.length, number, is2018);
  writer.length += size;
  return size > 0;
}

/** Returns the number of bytes, which is 0 unless the number is a common one. */
function putNumber(view: DataView, at: number, number: number, is2018: boolean): number {
  const headerSize = is2018 ? 1 : 2;
  const int = number | 0;
  if (int !== number || Object.is(number, -0)) {
    if (!isFraction(number)) return 0;
    view.setUint16(at, is2018 ? Lead.DOUBLE << 8 : (Tag.DOUBLE << 8) | 8);
    view.setFloat64(at + headerSize, number);
    return headerSize + 8;
  }
  if (is2018 && int >= Low.LEAST_INTEGER && int <= Low.GREATEST_INTEGER) {
    view.setUint8(at, Lead.SMALL_INTEGER | (int & 0x0f));
    return 1;
  }
  const size = int === 0 ? 0 : (40 - Math.clz32(int ^ (int >> 31))) >> 3;
  view.setUint16(at, is2018 ? (Lead.INTEGER | size) << 8 : (Tag.INTEGER << 8) | size);
  view.setInt32(at + headerSize, int << (32 - 8 * size));
  return headerSize + size;
}
