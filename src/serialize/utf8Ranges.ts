import { tryDecodeUtf8 } from "../model/utf8.js";

/** Up to this length, a loop decodes a string faster than a call into the platform. */
const SHORT_STRING = 24;

/** Undefined unless the bytes from `start` up to `end` are valid UTF-8. */
export function decodeUtf8Range(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start <= SHORT_STRING) {
    const codes: number[] = [];
    for (let at = start; at < end && bytes[at] < 0x80; at++) codes.push(bytes[at]);
    if (codes.length === end - start) return String.fromCharCode(...codes);
  }
  return tryDecodeUtf8(bytes.subarray(start, end));
}
