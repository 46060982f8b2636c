import { foreignText } from "../../model/conventions.js";
import { abridge } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";
import { tryDecodeUtf8 } from "../../model/text/utf8.js";
import { codeUnit } from "../../model/v8.js";
import { Char, isDigit, isNameCharacter } from "../../serialize/text/codes.js";
import type { Cursor } from "./Cursor.js";

const AT_SIGN = 0x40;
const LETTER = /[\p{L}\p{M}\p{Nd}]/uy;
const BYTE_ESCAPE = /\\\d{3}/y;
const BYTE_ESCAPE_LENGTH = 4;
const UNICODE_ESCAPE = /\\u'([\da-fA-F]{1,8})'/y;
const NO_ZERO = "a string cannot hold a zero byte; use a data block";

const CHARACTERS_BY_ESCAPE: ReadonlyMap<string, string> = new Map([
  ['"', '"'],
  ["\\", "\\"],
  ["r", "\r"],
  ["t", "\t"],
  ["n", "\n"],
  ["e", "\n"],
]);
/** The later of two escapes wins, so a line feed is written as `\e`. */
const ESCAPES_BY_CHARACTER = new Map([...CHARACTERS_BY_ESCAPE].map(([letter, meant]) => [meant, letter]));

/** Servers write more in an atom than the specification allows, so more is read than is written. */
const STRICT_ATOM = /^[\w.]+$/;
const NEEDS_ESCAPE = /["\\\0-\x1f\x7f]/;
const ALL_THAT_NEED_ESCAPES = new RegExp(NEEDS_ESCAPE, "g");

/** An atom where the specification allows one, else a quoted string on one line. */
export function spellString(text: string): string {
  if (STRICT_ATOM.test(text)) return text;
  return `"${NEEDS_ESCAPE.test(text) ? text.replace(ALL_THAT_NEED_ESCAPES, spellEscape) : text}"`;
}

function spellEscape(character: string): string {
  return `\\${ESCAPES_BY_CHARACTER.get(character) ?? String(character.charCodeAt(0)).padStart(3, "0")}`;
}

/** Undefined if no atom starts here. */
export function readAtom(cursor: Cursor): string | undefined {
  const { text, offset: start } = cursor;
  let at = start;
  while (at < text.length) {
    const code = codeUnit(text, at);
    if (code >= 0x80) {
      LETTER.lastIndex = at;
      if (!LETTER.test(text)) break;
      at = LETTER.lastIndex;
    } else if (isNameCharacter(code) || code === Char.DOT || code === Char.MINUS || code === AT_SIGN) at++;
    else break;
  }
  cursor.offset = at;
  return at === start ? undefined : text.slice(start, at);
}

/** Reads a quoted string and those next to it, which join into one. */
export function readQuoted(cursor: Cursor): string {
  let joined = readOneQuoted(cursor);
  while (cursor.reaches(Char.QUOTE)) joined += readOneQuoted(cursor);
  return joined;
}

function readOneQuoted(cursor: Cursor): string {
  const { text, offset: start } = cursor;
  let read = "";
  let from = start + 1;
  let at = from;
  for (let code = codeUnit(text, at); code !== Char.QUOTE; code = codeUnit(text, at)) {
    if (code === Char.BACKSLASH && at + 1 < text.length) {
      cursor.offset = at;
      read += text.slice(from, at) + readEscape(cursor);
      from = at = cursor.offset;
    } else if (code >= Char.SPACE || code === Char.TAB) at++;
    else if (at === text.length || code === Char.LF || code === Char.CR)
      throw cursor.unclosed("string", '"', start);
    else {
      cursor.offset = at;
      throw cursor.unexpected("an escape in place of a control character");
    }
  }
  cursor.offset = at + 1;
  return read + text.slice(from, at);
}

function readEscape(cursor: Cursor): string {
  const { text, offset } = cursor;
  const character = CHARACTERS_BY_ESCAPE.get(text[offset + 1]);
  if (character !== undefined) {
    cursor.offset += 2;
    return character;
  }
  if (isDigit(text.charCodeAt(offset + 1))) return readByteEscapes(cursor);
  if (text[offset + 1] === "u") return readUnicodeEscapes(cursor);
  throw badEscape(cursor, offset + 2, "write \\\\ for a backslash");
}

/** A string is a sequence of UTF-8 bytes, so codes above 127 make sense only as a run. */
function readByteEscapes(cursor: Cursor): string {
  const { text, offset: start } = cursor;
  const bytes: number[] = [];
  let end = start;
  for (BYTE_ESCAPE.lastIndex = start; BYTE_ESCAPE.test(text); end += BYTE_ESCAPE_LENGTH) {
    const byte = Number(text.slice(end + 1, end + BYTE_ESCAPE_LENGTH));
    if (byte === 0 || byte > 0xff) {
      cursor.offset = end;
      throw badEscape(cursor, end + BYTE_ESCAPE_LENGTH, byte === 0 ? NO_ZERO : "a byte is at most 255");
    }
    bytes.push(byte);
  }
  if (end === start) throw badEscape(cursor, start + 2, "a code has three decimal digits, as in \\007");
  const decoded = tryDecodeUtf8(new Uint8Array(bytes));
  if (decoded === undefined)
    throw badEscape(cursor, end, "these bytes are not UTF-8; write the character itself, or as in \\u'E9'");
  cursor.offset = end;
  return decoded;
}

/** Reads a run, since two escapes may be the halves of a surrogate pair. */
function readUnicodeEscapes(cursor: Cursor): string {
  const { text, offset: start } = cursor;
  let read = "";
  UNICODE_ESCAPE.lastIndex = start;
  for (let match = UNICODE_ESCAPE.exec(text); match !== null; match = UNICODE_ESCAPE.exec(text)) {
    const code = Number.parseInt(match[1], 16);
    if (code === 0 || code > 0x10ffff)
      throw badEscape(cursor, UNICODE_ESCAPE.lastIndex, code === 0 ? NO_ZERO : "Unicode ends at 10FFFF");
    read += String.fromCodePoint(code);
    cursor.offset = UNICODE_ESCAPE.lastIndex;
  }
  if (read === "") throw badEscape(cursor, start + 2, "write it as in \\u'20AC', or \\\\ for a backslash");
  if (!read.isWellFormed()) cursor.offset = start;
  return foreignText(read) as string;
}

function badEscape({ text: whole, offset }: Cursor, end: number, advice: string): SObjectError {
  const text = abridge(whole.slice(offset, end).toWellFormed());
  return newError("bad_escape", `bad escape ${text}: ${advice}`, { text });
}
