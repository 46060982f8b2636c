import { decodeFile } from "../../config/decodeFile.js";
import { describeCharacter } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";
import { markedEncoding } from "../../serialize/input.js";

const MULTI_BYTE_CODE_PAGE = /^(?:shift_jis|euc-|gb|big5)/;

/** Text in the encoding of the original bytes: that of their byte-order mark, else the code page, else UTF-8. */
export function encodeLike(text: string, original: Uint8Array, codePage: string = "utf-8"): Uint8Array {
  const marked = markedEncoding(original);
  const encoding = marked ?? codePage;
  const content = marked === undefined ? text : `\ufeff${text}`;
  if (encoding === "utf-8") return Buffer.from(content);
  if (encoding === "utf-16le") return Buffer.from(content, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(content, "utf16le").swap16();
  const codes = codesOf(encoding);
  // Some code pages have two codes for a character, or shift states. Writing must not change the rest of the file.
  if (Buffer.compare(encode(decodeFile(original, encoding), codes, encoding), original) !== 0)
    throw unwritable(`this file cannot be written back in ${encoding} unchanged`, encoding);
  return encode(text, codes, encoding);
}

function encode(text: string, codes: ReadonlyMap<string, string>, encoding: string): Uint8Array {
  const bytes = text.replace(/[^\n\r -~]/gu, (character) => {
    const code = codes.get(character);
    if (code === undefined)
      throw unwritable(`${encoding} has no ${describeCharacter(character, 0)}`, encoding);
    return code;
  });
  return Buffer.from(bytes, "latin1");
}

/** The platform only decodes, so the table is found by decoding every code. Each character of an entry is a byte. */
function codesOf(encoding: string): Map<string, string> {
  const codes = new Map<string, string>();
  const decoder = new TextDecoder(encoding);
  const learn = (...bytes: number[]): void => {
    // Without `stream`, some Node versions read windows-1252 as Latin-1.
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    if (!character.includes("\ufffd") && !codes.has(character))
      codes.set(character, String.fromCharCode(...bytes));
  };
  for (let byte = 0; byte <= 0xff; byte++) learn(byte);
  if (MULTI_BYTE_CODE_PAGE.test(encoding)) {
    for (let lead = 0x81; lead <= 0xfe; lead++)
      for (let trail = 0x40; trail <= 0xfe; trail++) learn(lead, trail);
  }
  return codes;
}

function unwritable(problem: string, encoding: string): SObjectError {
  return newError("bad_encoding", `${problem}; save the file as UTF-8 first`, { encoding });
}
