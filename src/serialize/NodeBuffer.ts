/** The part of Node's Buffer that is faster than the web's classes, spelled out so that no types of Node are needed. */
export interface TextBuffer {
  write(text: string, offset: number, length: number): number;
  toString(encoding: "utf16le" | "latin1", start: number, end: number): string;
}

/** Undefined outside Node. A bundler's stand-in for the class would be slower than what it replaces. */
export const NodeBuffer: { from(memory: ArrayBufferLike): TextBuffer } | undefined =
  globalThis.process?.versions?.node === undefined ? undefined : globalThis.Buffer;
