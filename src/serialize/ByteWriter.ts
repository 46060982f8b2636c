import { encodeUtf8Into } from "../model/text/utf8.js";
import { codeUnit } from "../model/v8.js";
import { NodeBuffer, type TextBuffer } from "./NodeBuffer.js";

/** Up to this length, a loop encodes a string faster than a call into the platform. */
const SHORT_STRING = 28;

/** A buffer that grows. Numbers are big-endian. */
export class ByteWriter {
  bytes: Uint8Array;
  view: DataView;
  length = 0;
  private buffer: TextBuffer | undefined = undefined;

  constructor(capacity: number = 256) {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Makes room for so many more bytes, which may replace `bytes` and `view`. */
  reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.grow(this.length + count);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** The low `size` bytes of an integer, signed or not. `size` is 0, 1, 2, 4 or 8. */
  integer(integer: number | bigint, size: number): void {
    this.reserve(size);
    if (size === 8) this.view.setBigInt64(this.length, BigInt(integer));
    else if (size === 4) this.view.setInt32(this.length, Number(integer));
    else if (size === 2) this.view.setInt16(this.length, Number(integer));
    else if (size === 1) this.bytes[this.length] = Number(integer);
    this.length += size;
  }

  float32(number: number): void {
    this.reserve(4);
    this.view.setFloat32(this.length, number);
    this.length += 4;
  }

  float64(number: number): void {
    this.reserve(8);
    this.view.setFloat64(this.length, number);
    this.length += 8;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Well-formed text in UTF-8, without its length. */
  utf8(text: string): void {
    const { length } = text;
    this.reserve(length * 3);
    const { bytes } = this;
    let at = this.length;
    let i = 0;
    if (length <= SHORT_STRING) {
      for (; i < length; i++) {
        const code = codeUnit(text, i);
        if (code >= 0x80) break;
        bytes[at++] = code;
      }
    }
    this.length = i === length ? at : this.longUtf8(text);
  }

  /** Node's Buffer needs neither a view for each string nor an object for its answer. */
  private longUtf8(text: string): number {
    if (NodeBuffer === undefined) return encodeUtf8Into(text, this.bytes, this.length);
    this.buffer ??= NodeBuffer.from(this.bytes.buffer);
    return this.length + this.buffer.write(text, this.length, 3 * text.length);
  }

  /** A copy of what was written. */
  finish(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  private grow(needed: number): void {
    const grown = new Uint8Array(Math.max(needed, this.bytes.length * 2));
    grown.set(this.bytes.subarray(0, this.length));
    this.bytes = grown;
    this.buffer = undefined;
    this.view = new DataView(grown.buffer);
  }
}
