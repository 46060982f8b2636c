import type { Keys } from "../../model/arrays/Keys.js";
import { locateOnPath, stepTo } from "../../model/errors/Trail.js";
import { checkExpansion } from "../../model/limits/Expansion.js";
import { checkDepth, DEFAULT_LIMITS, type Limits, limitExceeded } from "../../model/limits/limits.js";
import { isInt, isIntNumber, isNumeric, toDouble } from "../../model/numbers.js";
import { takesArguments } from "../../model/operators.js";
import { toExtended } from "../../model/text/text.js";
import { codeUnit } from "../../model/v8.js";
import {
  ArrayValue,
  Binary,
  bare,
  Classed,
  classOf,
  Expr,
  Reference,
  type Value,
} from "../../model/values.js";
import { ByteWriter } from "../ByteWriter.js";
import { WriterPool } from "../WriterPool.js";
import { Bits, bytesOfSize, controlByte, Kind, Size } from "./layout.js";
import { LONGEST_ELEMENT, putFloat, putInt, writeNumberRun } from "./numbers.js";

/** Up to this length, a loop writes a string faster than a call into the platform. */
const SHORT_STRING = 48;
/** Shorter output is written without measuring the object. */
const UNMEASURED_BYTES = 16 * 1024 * 1024;
const ESC = 0x1b;

const writers = new WriterPool(() => new BinaryWriter(1024));

/**
 * Writes the binary serialization of section 4 in its shortest exact form.
 * `pack` replaces each object that has a class. It is called on the way, which spares a walk of its own.
 */
export function writeBinary(
  value: Value,
  limits: Limits = DEFAULT_LIMITS,
  pack?: (classed: Classed) => Value,
): Uint8Array {
  const writer = writers.take();
  writer.begin(value, limits, pack);
  try {
    writer.value(value, 0);
  } catch (error) {
    throw locateOnPath(error, writer.failedPath);
  }
  writer.root = null;
  writers.giveBack(writer);
  return writer.finish();
}

export function sizeOfLength(length: number): number {
  if (length <= 0xff) return length === 0 ? Size.NONE : Size.BITS_8;
  if (length <= 0xffff) return Size.BITS_16;
  return length <= 0xffffffff ? Size.BITS_32 : Size.BITS_64;
}

export class BinaryWriter extends ByteWriter {
  /** The class that the next type byte announces. */
  protected className: string | null = null;

  /** Filled from the inside out while an error unwinds. */
  readonly failedPath: (string | number)[] = [];
  root: Value = null;
  private uncheckedLength = 0;
  protected limits: Limits = DEFAULT_LIMITS;
  private pack: ((classed: Classed) => Value) | undefined = undefined;

  begin(root: Value, limits: Limits, pack: ((classed: Classed) => Value) | undefined): void {
    this.length = 0;
    this.root = root;
    this.uncheckedLength = Math.min(UNMEASURED_BYTES, limits.inputBytes);
    this.limits = limits;
    this.pack = pack;
  }

  value(value: Value, depth: number): void {
    this.packed(value instanceof Classed && this.pack !== undefined ? this.pack(value) : value, depth);
  }

  private packed(value: Value, depth: number): void {
    const data = bare(value);
    this.className = classOf(value);
    if (data instanceof ArrayValue) this.array(data, depth);
    else if (typeof data === "string") this.text(Kind.STRING, toExtended(data));
    else if (data === null) this.header(Kind.NIL_OR_BOOL, Size.NONE);
    else if (typeof data === "boolean") this.header(Kind.NIL_OR_BOOL, data ? Size.BITS_16 : Size.BITS_8);
    else if (typeof data === "bigint") this.sized(Kind.INT, Size.BITS_64, data);
    else if (isNumeric(data)) this.number(toDouble(data), !isInt(data));
    else if (data instanceof Binary) this.binary(data, depth);
    else if (data instanceof Expr) this.expression(data, depth);
    else if (data instanceof Reference) this.text(Kind.VREF, toExtended(data.name));
    else this.text(Kind.STRING, toExtended(data));
  }

  /** A few shared arrays can stand for more elements than any output could hold. */
  private checkSize(): void {
    if (this.length > this.limits.inputBytes) throw limitExceeded("inputBytes", this.limits);
    checkExpansion(this.root, this.limits);
    this.uncheckedLength = this.limits.inputBytes;
  }

  private header(kind: number, size: number): void {
    this.byte(Bits.MARKER | (this.className === null ? 0 : Bits.HAS_CLASS) | kind | size);
    if (this.className === null) return;
    this.utf8(this.className);
    this.byte(0);
    this.className = null;
  }

  protected sized(kind: number, size: number, integer: number | bigint): void {
    this.header(kind, size);
    this.integer(integer, bytesOfSize(size));
  }

  private number(number: number, isFloat: boolean): void {
    const typeByteAt = this.length;
    this.header(0, 0);
    this.reserve(LONGEST_ELEMENT);
    const kindAndSize = (isFloat ? putFloat : putInt)(this.view, this.length, number);
    this.bytes[typeByteAt] |= kindAndSize;
    this.length += bytesOfSize(kindAndSize & Bits.SIZE_MASK);
  }

  /** The length in bytes is known only after encoding, so the text moves if it needs a wider length field. */
  protected text(kind: number, extended: string): void {
    const typeByteAt = this.length;
    const guess = sizeOfLength(extended.length);
    this.header(kind, guess);
    const lengthAt = this.length;
    const start = lengthAt + bytesOfSize(guess);
    this.reserve(bytesOfSize(guess));
    this.length = start;
    this.utf8(extended);
    const length = this.length - start;
    const size = sizeOfLength(length);
    if (size !== guess) {
      this.reserve(bytesOfSize(size));
      this.bytes.copyWithin(lengthAt + bytesOfSize(size), start, this.length);
      this.bytes[typeByteAt] += size - guess;
    }
    this.length = lengthAt;
    this.integer(length, bytesOfSize(size));
    this.length += length;
  }

  private binary({ id, bytes }: Binary, depth: number): void {
    if (id !== null) checkDepth(depth, this.limits);
    const size = sizeOfLength(bytes.length);
    this.header(Kind.BINARY, size);
    this.value(id, depth + 1);
    this.integer(bytes.length, bytesOfSize(size));
    this.append(bytes);
  }

  private array(array: ArrayValue, depth: number): void {
    const { keys, values } = array;
    checkDepth(depth, this.limits);
    if (this.length > this.uncheckedLength) this.checkSize();
    this.sized(Kind.ARRAY, sizeOfLength(values.length), values.length);
    const encodedKeys = keys === null ? undefined : encodedKeysOf(keys);
    let keyAt = 0;
    let i = keys === null && typeof values[0] === "number" ? writeNumberRun(this, values) : 0;
    try {
      for (; i < values.length; i++) {
        if (encodedKeys !== undefined) keyAt = this.encodedKey(encodedKeys, keyAt);
        else if (keys === null) this.byte(Bits.MARKER);
        else if (!this.plainString(keys.list[i])) this.value(keys.list[i], depth + 1);
        // The most common objects, written without the calls that the general way needs.
        const value = values[i];
        if (typeof value === "number") this.plainNumber(value);
        else if (value instanceof ArrayValue) this.array(value, depth + 1);
        else if (typeof value === "boolean") this.byte(Bits.MARKER | (value ? Size.BITS_16 : Size.BITS_8));
        else if (value instanceof Expr) this.expression(value, depth + 1);
        else if (!this.plainString(value)) this.value(value, depth + 1);
      }
    } catch (error) {
      this.failedPath.push(stepTo(array.keyAt(i), i));
      throw error;
    }
  }

  /** Copies one key from `encodedKeysOf`, and returns where the next one starts. */
  private encodedKey(encoded: Int32Array, start: number): number {
    const size = encoded[start];
    this.reserve(size + 3);
    const { view, length } = this;
    let word = start + 1;
    for (let at = 0; at < size; at += 4) view.setInt32(length + at, encoded[word++], true);
    this.length = length + size;
    return word;
  }

  protected plainNumber(number: number): void {
    this.reserve(LONGEST_ELEMENT);
    const { view, length } = this;
    const kindAndSize = isIntNumber(number)
      ? putInt(view, length + 1, number)
      : putFloat(view, length + 1, number);
    this.bytes[length] = Bits.MARKER | kindAndSize;
    this.length = length + 1 + bytesOfSize(kindAndSize & Bits.SIZE_MASK);
  }

  /** Writes a short classless string without ESC, U+0000 and surrogates. False, with nothing written, for any other value. */
  protected plainString(value: Value): boolean {
    if (typeof value !== "string") return false;
    const size = value.length;
    if (size === 0 || size > SHORT_STRING) return false;
    this.reserve(size + 2);
    const { bytes, length } = this;
    for (let i = 0; i < size; i++) {
      const code = codeUnit(value, i);
      if (code >= 0x80 || code === ESC || code === 0) return this.beyondAscii(value, i);
      bytes[length + 2 + i] = code;
    }
    bytes[length] = Bits.MARKER | Kind.STRING | Size.BITS_8;
    bytes[length + 1] = size;
    this.length = length + 2 + size;
    return true;
  }

  /** The rest of `plainString`, from a position on. It stands apart, so that V8 still inlines the common case. */
  private beyondAscii(text: string, from: number): boolean {
    const { length } = this;
    // Growing keeps only what lies before the length.
    this.length = length + 2 + from;
    this.reserve(3 * (text.length - from));
    this.length = length;
    const { bytes } = this;
    let at = length + 2 + from;
    for (let i = from; i < text.length; i++) {
      const code = codeUnit(text, i);
      if (code === ESC || code === 0 || (code & 0xf800) === 0xd800) return false;
      if (code < 0x80) bytes[at++] = code;
      else {
        if (code >= 0x800) bytes[at++] = 0xe0 | (code >> 12);
        bytes[at++] = code < 0x800 ? 0xc0 | (code >> 6) : 0x80 | ((code >> 6) & 0x3f);
        bytes[at++] = 0x80 | (code & 0x3f);
      }
    }
    bytes[length] = Bits.MARKER | Kind.STRING | Size.BITS_8;
    bytes[length + 1] = at - length - 2;
    this.length = at;
    return true;
  }

  private expression({ operator, operands }: Expr, depth: number): void {
    checkDepth(depth, this.limits);
    if (this.length > this.uncheckedLength) this.checkSize();
    this.header(Kind.EXPR, Size.NONE);
    this.byte(controlByte(operator));
    let i = 0;
    try {
      for (; i < operands.length; i++) {
        if (i === 1 && takesArguments(operator)) this.argumentArray(operands[i], depth);
        else this.value(operands[i], depth + 1);
      }
    } catch (error) {
      this.failedPath.push(i);
      throw error;
    }
  }

  /** No hook sees this array. The one-element form of section 4.3.7 is used where it loses nothing. */
  private argumentArray(args: Value, depth: number): void {
    if (!(args instanceof ArrayValue) || args.keys !== null || args.values.length !== 1) {
      this.className = classOf(args);
      this.array(bare(args) as ArrayValue, depth);
      return;
    }
    const [given] = args.values;
    const only = given instanceof Classed && this.pack !== undefined ? this.pack(given) : given;
    if (bare(only) instanceof ArrayValue) {
      this.sized(Kind.ARRAY, Size.BITS_8, 1);
      this.byte(Bits.MARKER);
    }
    this.packed(only, depth + 1);
  }
}

/**
 * The serialized keys of a shape that many records have: for each key its size in bytes, then its bytes in words.
 * Copying words is several times as fast as encoding the characters again.
 */
function encodedKeysOf({ memo, list }: Keys): Int32Array | undefined {
  if (memo === undefined || memo.encoded !== undefined || !memo.shared) return memo?.encoded;
  const words: number[] = [];
  for (const key of list) {
    const bytes = writeBinary(key);
    words.push(bytes.length);
    for (let at = 0; at < bytes.length; at += 4)
      words.push(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
  }
  memo.encoded = Int32Array.from(words);
  return memo.encoded;
}
