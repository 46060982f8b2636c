import { newError, type SObjectError } from "../model/errors/SObjectError.js";
import { int } from "../model/numbers.js";
import { tryDecodeUtf8 } from "../model/text/utf8.js";
import type { Int } from "../model/values.js";
import { decodePlain } from "./decodePlain.js";
import { SHORT_STRING_BYTES, ShortStrings } from "./ShortStrings.js";

const recentStrings = new ShortStrings(13);

/** Reads big-endian data, and checks every length against the input before anything is allocated. */
export class ByteReader {
  offset = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly view: DataView = new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  ) {}

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  /** Moves past so many bytes, and returns where they start. */
  skip(count: number): number {
    const start = this.offset;
    if (count > this.bytes.length - start) throw this.truncated(count);
    this.offset = start + count;
    return start;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  /** A signed integer of 0, 1, 2, 4 or 8 bytes. */
  signed(size: number): Int {
    const at = this.skip(size);
    if (size === 1) return this.view.getInt8(at);
    if (size === 2) return this.view.getInt16(at);
    if (size === 4) return this.view.getInt32(at);
    if (size === 0) return 0;
    const approximate = this.view.getInt32(at) * 2 ** 32 + this.view.getUint32(at + 4);
    return Number.isSafeInteger(approximate) ? approximate : int(this.view.getBigInt64(at));
  }

  /** A length of 0, 1, 2, 4 or 8 bytes. One beyond 2^53 is rounded, and far beyond any input all the same. */
  unsigned(size: number): number {
    const at = this.skip(size);
    if (size === 1) return this.bytes[at];
    if (size === 2) return this.view.getUint16(at);
    if (size === 4) return this.view.getUint32(at);
    return size === 0 ? 0 : this.view.getUint32(at) * 2 ** 32 + this.view.getUint32(at + 4);
  }

  float32(): number {
    return this.view.getFloat32(this.skip(4));
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8));
  }

  /** A copy, so that the caller's later changes to the input cannot reach an object. */
  copy(count: number): Uint8Array {
    const start = this.skip(count);
    return new Uint8Array(this.bytes.subarray(start, this.offset));
  }

  /** Text of so many bytes, which may hold U+0000. */
  utf8(count: number): string {
    const start = this.skip(count);
    return this.plainAt(start, count) ?? this.utf8At(start, count);
  }

  /** A quicker way to most text that lies within the input. Its result is free of U+0000 and ESC. */
  protected plainAt(start: number, count: number): string | undefined {
    if (count > SHORT_STRING_BYTES) return decodePlain(this.bytes, start, count);
    if (count === 0) return "";
    let text = recentStrings.find(this.view, start, count);
    if (text !== undefined) return text;
    text = decodePlain(this.bytes, start, count);
    if (text !== undefined) recentStrings.keep(text);
    return text;
  }

  protected utf8At(start: number, count: number): string {
    const text = tryDecodeUtf8(this.bytes.subarray(start, start + count));
    if (text === undefined)
      throw newError(
        "bad_encoding",
        "the text is not valid UTF-8",
        { encoding: "UTF-8", offset: start },
        { offset: start },
      );
    return text;
  }

  /** The error for an input that lacks `needed` bytes from the current offset. */
  truncated(needed: number): SObjectError {
    const { remaining, offset } = this;
    const reason = `the data ends early: at least ${needed} more ${needed === 1 ? "byte is" : "bytes are"} needed, and ${remaining} left`;
    return newError("truncated", reason, { needed, remaining }, { offset });
  }
}
