// jsdom has neither class. The functions for URIs are slower, but know UTF-8 too and are just as strict.
const encoder = typeof TextEncoder === "undefined" ? undefined : new TextEncoder();
const decoder =
  typeof TextDecoder === "undefined" ? undefined : new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function encodeUtf8(text: string): Uint8Array {
  if (encoder !== undefined) return encoder.encode(text);
  const bytes = encodeURIComponent(text.toWellFormed()).match(/%..|./g) ?? [];
  return Uint8Array.from(bytes, (byte) =>
    byte.length === 1 ? byte.charCodeAt(0) : Number.parseInt(byte.slice(1), 16),
  );
}

/** Writes the text at an offset where three bytes for each unit are free. Returns the offset after it. */
export function encodeUtf8Into(text: string, target: Uint8Array, offset: number): number {
  if (encoder !== undefined)
    return offset + encoder.encodeInto(text, target.subarray(offset, offset + text.length * 3)).written;
  const bytes = encodeUtf8(text);
  target.set(bytes, offset);
  return offset + bytes.length;
}

/** Undefined unless the bytes are valid UTF-8. A byte-order mark is kept as a character. */
export function tryDecodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    if (decoder !== undefined) return decoder.decode(bytes);
    return decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, "0")}`).join(""));
  } catch (error) {
    // Under Jest the platform's error is of another realm, and so no instance of our TypeError.
    const { name } = error as Error;
    if (name === "TypeError" || name === "URIError") return undefined;
    throw error;
  }
}

/** Whether the text takes more than so many bytes in UTF-8. */
export function exceedsUtf8Length(text: string, maximum: number): boolean {
  if (text.length * 3 <= maximum) return false;
  let length = text.length;
  for (let i = 0; i < text.length && length <= maximum; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x80) length += code < 0x800 || (code & 0xf800) === 0xd800 ? 1 : 2;
  }
  return length > maximum;
}
