import { tryDecodeUtf8 } from "../../model/text/utf8.js";
import { NodeBuffer } from "../../serialize/NodeBuffer.js";

/** A string that is cut from the window may keep all of it alive, so it is small. */
const WINDOW_BYTES = 1024;
export const LONGEST_WINDOWED = 256;

const words = new Int32Array(WINDOW_BYTES / 4);
const scratch = new Uint8Array(words.buffer);
const buffer = NodeBuffer?.from(words.buffer);

/**
 * A stretch of the input as text. Cutting a string from it takes a fifth of the time of decoding that string,
 * and one stretch holds many.
 */
export class AsciiWindow {
  private text = "";
  private start = 0;

  /** The string of these bytes, which must be ASCII and follow all that were asked for before. */
  cut(bytes: Uint8Array, start: number, end: number): string {
    if (end > this.start + this.text.length) {
      const isAll = bytes.length <= WINDOW_BYTES;
      this.start = isAll ? 0 : start;
      this.text = asText(isAll ? bytes : bytes.subarray(start, start + WINDOW_BYTES));
    }
    return this.text.slice(start - this.start, end - this.start);
  }
}

/** One character for each byte. */
function asText(bytes: Uint8Array): string {
  scratch.set(bytes);
  if (buffer !== undefined) return buffer.toString("latin1", 0, bytes.length);
  // What lies between the strings is no UTF-8, so it is made ASCII too.
  for (let i = 0; i < (bytes.length + 3) >> 2; i++) words[i] &= 0x7f7f7f7f;
  return tryDecodeUtf8(scratch.subarray(0, bytes.length)) as string;
}

/** Whether the bytes are ASCII without U+0000 and ESC. It looks at four at a time. */
export function isPlainAscii(view: DataView, start: number, end: number): boolean {
  let marks = 0;
  if (end - start < 4) for (let at = start; at < end; at++) marks |= marksOf(view.getUint8(at) | 0x20202000);
  else {
    marks = marksOf(view.getInt32(end - 4, true));
    for (let at = start; at < end - 4; at += 4) marks |= marksOf(view.getInt32(at, true));
  }
  return (marks & 0x80808080) === 0;
}

/** Subtracting one sets the high bit of a byte that is zero. */
function marksOf(word: number): number {
  return word | (word - 0x01010101) | ((word ^ 0x1b1b1b1b) - 0x01010101);
}
