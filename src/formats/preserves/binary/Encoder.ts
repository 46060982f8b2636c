import { codeUnit } from "../../../model/v8.js";
import { ByteWriter } from "../../../serialize/ByteWriter.js";
import { decodeHex } from "../hex.js";
import { type FloatAtom, Kind } from "../terms.js";

/** Up to this length, a loop writes a string faster than a call into the platform. */
const SHORT_STRING = 48;

/** The parts of atoms, which the two binary syntaxes spell alike. */
export abstract class Encoder extends ByteWriter {
  /** The byte or bytes that announce a value of some type and length. */
  protected abstract header(type: number, length: number): void;

  protected abstract headerSize(length: number): number;

  protected varint(number: number): void {
    let rest = number;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte(0x80 | (rest & 0x7f));
    this.byte(rest);
  }

  protected blob(type: number, bytes: Uint8Array): void {
    this.header(type, bytes.length);
    this.append(bytes);
  }

  /** The length is first guessed to be that of ASCII, and text that turns out to need a longer header moves. */
  protected text(type: number, text: string): void {
    const start = this.length;
    this.header(type, text.length);
    const textStart = this.length;
    this.utf8(text);
    const size = this.length - textStart;
    if (size === text.length) return;
    const movedStart = start + this.headerSize(size);
    if (movedStart > textStart) {
      this.reserve(movedStart - textStart);
      this.bytes.copyWithin(movedStart, textStart, this.length);
    }
    this.length = start;
    this.header(type, size);
    this.length += size;
  }

  /**
   * Writes short ASCII, as keys and most strings are, after a header that the caller then fills in.
   * False, with nothing written, for any other text.
   */
  protected shortAscii(headerSize: number, text: string): boolean {
    const size = text.length;
    if (size > SHORT_STRING) return false;
    this.reserve(headerSize + size);
    const { bytes } = this;
    const start = this.length + headerSize;
    for (let i = 0; i < size; i++) {
      const code = codeUnit(text, i);
      if (code >= 0x80) return false;
      bytes[start + i] = code;
    }
    this.length = start + size;
    return true;
  }

  /** Two's complement in the fewest bytes. */
  protected signed(type: number, integer: number | bigint): void {
    if (typeof integer === "bigint") {
      this.blob(type, bigintBytes(integer));
      return;
    }
    let size = integer === 0 ? 0 : 1;
    let scale = 1;
    for (; integer >= 0x80 * scale || integer < -0x80 * scale; scale *= 0x100) size++;
    this.header(type, size);
    for (; size > 0; size--, scale /= 0x100) this.byte(Math.floor(integer / scale) & 0xff);
  }

  protected ieee({ kind, data }: FloatAtom): void {
    if (typeof data !== "number") this.append(data);
    else if (kind === Kind.FLOAT) this.float32(data);
    else this.float64(data);
  }
}

export function varintSize(number: number): number {
  return number < 0x80 ? 1 : 1 + varintSize(Math.floor(number / 0x80));
}

function bigintBytes(integer: bigint): Uint8Array {
  const size = ((integer < 0n ? ~integer : integer).toString(2).length >> 3) + 1;
  const digits = BigInt.asUintN(8 * size, integer).toString(16);
  return decodeHex(digits.padStart(2 * size, "0"));
}
