import { newError } from "../../model/errors/SObjectError.js";
import { Binary } from "../../model/values.js";
import { ByteWriter } from "../../serialize/ByteWriter.js";
import { decodeBase64 } from "../../serialize/base64.js";
import { Char } from "../../serialize/text/codes.js";
import type { Cursor } from "./Cursor.js";

const NOT_BASE64 = /[^A-Za-z\d+/= \t\r\n]/g;

/** Reads a data block and those next to it, which join into one. */
export function readDataBlock(cursor: Cursor): Binary {
  const first = readOneBlock(cursor);
  if (!cursor.reaches(Char.OPEN_BRACKET)) return new Binary(null, first);
  const joined = new ByteWriter();
  joined.append(first);
  do joined.append(readOneBlock(cursor));
  while (cursor.reaches(Char.OPEN_BRACKET));
  return new Binary(null, joined.finish());
}

function readOneBlock(cursor: Cursor): Uint8Array {
  const { text, offset: start } = cursor;
  NOT_BASE64.lastIndex = start + 1;
  if (!NOT_BASE64.test(text)) throw cursor.unclosed("data block", "]", start);
  const end = NOT_BASE64.lastIndex - 1;
  if (text[end] !== "]") {
    cursor.offset = end;
    throw cursor.unexpected("base 64 or ']' in a data block (an array takes parentheses)");
  }
  const bytes = decodeBase64(text.slice(start + 1, end));
  if (bytes === undefined)
    throw newError("bad_base64", "this data block is not base 64: its length or its padding is wrong");
  cursor.offset = end + 1;
  return bytes;
}
