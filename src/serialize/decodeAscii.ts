/** Up to this length, a loop decodes a string faster than a call into the platform. */
export const LOOP_DECODED_BYTES = 32;

/** One argument list for each length, so that decoding allocates nothing but the string. */
const codesByLength: number[][] = Array.from({ length: LOOP_DECODED_BYTES + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

/** A short string, or undefined unless all its bytes are printable ASCII. */
export function decodeAscii(bytes: Uint8Array, start: number, length: number): string | undefined {
  const codes = codesByLength[length];
  for (let i = 0; i < length; i++) {
    const byte = bytes[start + i];
    if (byte < 0x20 || byte > 0x7f) return undefined;
    codes[i] = byte;
  }
  return String.fromCharCode.apply(null, codes);
}
