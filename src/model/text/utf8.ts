const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Writes the text at an offset where three bytes for each unit are free. Returns the offset after it. */
export function encodeUtf8Into(text: string, target: Uint8Array, offset: number): number {
  return offset + encoder.encodeInto(text, target.subarray(offset, offset + text.length * 3)).written;
}

/** Undefined unless the bytes are valid UTF-8. A byte-order mark is kept as a character. */
export function tryDecodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return decoder.decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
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
