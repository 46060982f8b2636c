import { withoutLoneSurrogates } from "../../model/text/text.js";
import { ByteWriter } from "../ByteWriter.js";
import { decodeBase64 } from "../base64.js";
import { badEscape } from "./escapes.js";
import type { Scanner } from "./Scanner.js";

// The data sections of section 3.1.9. Each function starts after the colon; `start` is the first percent sign.

const LEADING_SPACE = /[ \t\f\v]*(?:\r\n?|\n)?/y;
const TEXT_DATA_MARK = /%%|\\\\|\\x/g;

export function readBase64Data(scanner: Scanner, start: number): Uint8Array {
  const end = scanner.text.indexOf("%", scanner.offset);
  if (end === -1) throw scanner.unclosed("binary object", "%", start);
  const bytes = decodeBase64(scanner.text.slice(scanner.offset, end).replaceAll("\v", ""));
  if (bytes === undefined)
    throw scanner.fail("bad_base64", "the data is not base 64; for text, write %%id:text%%", scanner.offset);
  scanner.offset = end + 1;
  return bytes;
}

export function readTextData(scanner: Scanner, start: number): Uint8Array {
  const { text } = scanner;
  const data = new ByteWriter();
  LEADING_SPACE.lastIndex = scanner.offset;
  LEADING_SPACE.test(text);
  scanner.offset = LEADING_SPACE.lastIndex;
  for (;;) {
    TEXT_DATA_MARK.lastIndex = scanner.offset;
    const mark = TEXT_DATA_MARK.exec(text);
    if (mark === null) throw scanner.unclosed("binary object", "%%", start);
    data.utf8(withoutLoneSurrogates(text.slice(scanner.offset, mark.index)));
    scanner.offset = mark.index + 2;
    if (mark[0] === "%%") return data.finish();
    // A pair of backslashes stays as it is, and keeps the second from starting an escape.
    if (mark[0] === "\\\\") data.utf8(mark[0]);
    else readDataEscape(scanner, data);
  }
}

function readDataEscape(scanner: Scanner, data: ByteWriter): void {
  const next = scanner.text.slice(scanner.offset, scanner.offset + 3);
  if (next.startsWith("%%") && next !== "%%%") return;
  const [escaped] = /^[\da-fA-F]{2}|^[^\da-zA-Z]/u.exec(next) ?? [];
  if (escaped === undefined)
    throw badEscape(
      scanner,
      scanner.offset - 2,
      "it takes two hex digits, or one character that is no letter or digit",
    );
  if (/^\w\w/.test(escaped)) data.byte(Number.parseInt(escaped, 16));
  else data.utf8(withoutLoneSurrogates(escaped));
  scanner.offset += escaped.length;
}
