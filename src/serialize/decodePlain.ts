import { NodeBuffer } from "./NodeBuffer.js";

// Decoders for plain text: valid UTF-8 without U+0000 or ESC. Each gives undefined for anything else.

/** Up to this length, a loop decodes a string faster than a call into the platform. */
const LOOP_DECODED_BYTES = 32;
/** A longer string is left to the platform, so that the scratch buffer stays small. */
const SCRATCH_UNITS = 16384;
/** How far a long string is searched for a sign that it is not ASCII. */
const SAMPLED_BYTES = 24;
const ESC = 0x1b;

/** One argument list for each length, so that decoding allocates nothing but the string. */
const codesByLength: number[][] = Array.from({ length: LOOP_DECODED_BYTES + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);
const units = new Uint16Array(SCRATCH_UNITS);
let unitDecoder: ((count: number) => string | undefined) | undefined;

/** Also undefined where the platform's decoder is the faster one, which is for long ASCII. */
export function decodePlain(bytes: Uint8Array, start: number, length: number): string | undefined {
  if (length > LOOP_DECODED_BYTES) {
    const wide =
      length <= SCRATCH_UNITS &&
      (hasWideByte(bytes, start) || hasWideByte(bytes, start + length - SAMPLED_BYTES));
    return wide ? decodeWide(bytes, start, start + length) : undefined;
  }
  const codes = codesByLength[length];
  for (let i = 0; i < length; i++) {
    const byte = bytes[start + i];
    if (byte <= ESC || byte > 0x7f) return decodeWide(bytes, start, start + length);
    codes[i] = byte;
  }
  return String.fromCharCode.apply(null, codes);
}

function hasWideByte(bytes: Uint8Array, start: number): boolean {
  let bits = 0;
  for (let at = start; at < start + SAMPLED_BYTES; at++) bits |= bytes[at];
  return bits > 0x7f;
}

/** V8 reads text that is not ASCII twice, one byte at a time, and the result would still have to be searched. */
function decodeWide(bytes: Uint8Array, start: number, end: number): string | undefined {
  let count = 0;
  for (let at = start; at < end; ) {
    const lead = bytes[at];
    if (lead <= 0x7f) {
      if (lead === 0 || lead === ESC) return undefined;
      units[count++] = lead;
      at++;
      continue;
    }
    const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (at + length > end) return undefined;
    // Without its marker, a valid continuation byte is below 0x40.
    const second = bytes[at + 1] ^ 0x80;
    if (length === 2) {
      if (lead < 0xc2 || second > 0x3f) return undefined;
      units[count++] = ((lead & 0x1f) << 6) | second;
    } else {
      const third = bytes[at + 2] ^ 0x80;
      const fourth = length === 4 ? bytes[at + 3] ^ 0x80 : 0;
      let code = ((lead & 0x0f) << 12) | (second << 6) | third;
      if ((second | third | fourth) > 0x3f) return undefined;
      if (length === 4) {
        code = (code << 6) | fourth;
        if (code < 0x10000 || code > 0x10ffff) return undefined;
        units[count++] = 0xd7c0 + (code >> 10);
        code = 0xdc00 | (code & 0x3ff);
      } else if (code < 0x800 || (code & 0xf800) === 0xd800) return undefined;
      units[count++] = code;
    }
    at += length;
  }
  if (count <= LOOP_DECODED_BYTES) {
    const codes = codesByLength[count];
    for (let i = 0; i < count; i++) codes[i] = units[i];
    return String.fromCharCode.apply(null, codes);
  }
  unitDecoder ??= makeUnitDecoder();
  return unitDecoder(count);
}

/** Node's Buffer just copies the units. With neither class at hand, the caller's general way has a fallback. */
function makeUnitDecoder(): (count: number) => string | undefined {
  const littleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  if (littleEndian && NodeBuffer !== undefined) {
    const buffer = NodeBuffer.from(units.buffer);
    return (count) => buffer.toString("utf16le", 0, 2 * count);
  }
  if (typeof TextDecoder === "undefined") return () => undefined;
  const decoder = new TextDecoder(littleEndian ? "utf-16le" : "utf-16be", { ignoreBOM: true });
  return (count) => decoder.decode(units.subarray(0, count));
}
