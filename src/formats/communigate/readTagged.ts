import { abridge } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";
import { limitExceeded } from "../../model/limits/limits.js";
import { fitsInt64, int } from "../../model/numbers.js";
import { codeUnit } from "../../model/v8.js";
import { Classed, type Int, type Value } from "../../model/values.js";
import { Char, isDigit } from "../../serialize/text/codes.js";
import { type Cursor, SEMICOLON } from "./Cursor.js";
import { canonicalIp } from "./canonicalIp.js";
import { parseTimeStamp } from "./timeStamps.js";

/** More than any of these values may hold, so that a message can show the whole of a wrong one. */
const TOKEN = /[-+\w.:%[\]]*/y;
const INTEGER = /^(-?)(?:0x([\da-f]+)|0o([0-7]+)|0b([01]+)|(\d+))$/i;
/** So many decimal digits are always a safe integer. */
const SAFE_DIGITS = 15;
/** The digits of the longest int in the smallest base. */
const MAX_SIGNIFICANT_DIGITS = 64;
const NULL = "#NULL#";

/** Reads a value that starts with `#`: a number, a time stamp, an IP address or the null object. */
export function readTagged(cursor: Cursor): Value {
  return readShortInteger(cursor) ?? readToken(cursor);
}

/** Most numbers are a few decimal digits before a separator, and need neither a pattern nor a token. */
function readShortInteger(cursor: Cursor): number | undefined {
  const { text, offset } = cursor;
  const isNegative = codeUnit(text, offset + 1) === Char.MINUS;
  const start = offset + (isNegative ? 2 : 1);
  let integer = 0;
  let at = start;
  let code = codeUnit(text, at);
  for (; isDigit(code); code = codeUnit(text, ++at)) integer = integer * 10 + (code - Char.ZERO);
  const isSeparated = code === SEMICOLON || code === Char.COMMA || code === Char.CLOSE_PAREN;
  if (!isSeparated || at === start || at - start > SAFE_DIGITS || at - start > cursor.limits.digits)
    return undefined;
  cursor.offset = at;
  // Subtracting from 0 cannot give -0, which would be a float.
  return isNegative ? 0 - integer : integer;
}

function readToken(cursor: Cursor): Value {
  const { text, offset } = cursor;
  if (text.startsWith(NULL, offset)) {
    cursor.offset += NULL.length;
    return null;
  }
  TOKEN.lastIndex = offset + 1;
  TOKEN.test(text);
  const end = TOKEN.lastIndex;
  const token = text.slice(offset + 1, end);
  let value: Value;
  if (token[0] === "T") value = timeStamp(token);
  else if (token[0] === "I") value = ipAddress(token);
  else if (token[0] <= "9") value = integer(token, cursor);
  else throw cursor.unexpected(`a number, #T, #I or ${NULL}`);
  cursor.offset = end;
  return value;
}

function timeStamp(token: string): Value {
  const time = parseTimeStamp(token.slice(1));
  if (time !== undefined) return time;
  throw malformed("bad_time", token, "is not a time from 1970 on, day first, like #T22-10-2007_15:24:45");
}

function ipAddress(token: string): Value {
  const address = canonicalIp(token.slice(1));
  if (address !== undefined) return new Classed("ip", address);
  throw malformed("bad_ip", token, "is not an IP address like #I[10.0.44.55]:25 or #I[2001:db8::1]");
}

function integer(token: string, { limits }: Cursor): Int {
  const [, sign, hex, octal, binary, decimal] = INTEGER.exec(token) ?? [];
  const digits = hex ?? octal ?? binary ?? decimal;
  if (digits === undefined)
    throw malformed("bad_number", token, "is not an integer; any other number is written as a string");
  if (digits.length > limits.digits) throw limitExceeded("digits", limits);
  if (digits.replace(/^0+/, "").length <= MAX_SIGNIFICANT_DIGITS) {
    const number = sign ? -BigInt(token.slice(1)) : BigInt(token);
    if (fitsInt64(number)) return int(number);
  }
  throw malformed("bad_number", token, "is outside the range of a signed 64-bit integer");
}

function malformed(id: "bad_number" | "bad_time" | "bad_ip", token: string, complaint: string): SObjectError {
  const text = abridge(`#${token}`);
  return newError(id, `${text} ${complaint}`, { text });
}
