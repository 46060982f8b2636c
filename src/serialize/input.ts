import { hexDigits } from "../model/errors/printable.js";
import { badArgument, newError, type SObjectError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { type Limits, limitExceeded } from "../model/limits/limits.js";
import { withoutLoneSurrogates } from "../model/text/text.js";
import { exceedsUtf8Length, tryDecodeUtf8 } from "../model/text/utf8.js";

export type MarkedEncoding = "utf-8" | "utf-16le" | "utf-16be";

export function checkInputSize(input: string | Uint8Array, limits: Limits): void {
  if (typeof input !== "string" && !ArrayBuffer.isView(input))
    throw badArgument("the input", "a string or a Uint8Array");
  const tooLarge =
    typeof input === "string"
      ? exceedsUtf8Length(input, limits.inputBytes)
      : input.length > limits.inputBytes;
  if (tooLarge) throw limitExceeded("inputBytes", limits);
}

/** The encoding that a byte-order mark announces. */
export function markedEncoding(bytes: Uint8Array): MarkedEncoding | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

/** Section D.3.5. No byte-order mark starts with a valid type byte. */
export function looksBinary(bytes: Uint8Array): boolean {
  return bytes[0] >= 0x80 && markedEncoding(bytes) === undefined;
}

/**
 * Decodes UTF-8, or UTF-16 with a byte-order mark, and drops the mark.
 * Invalid bytes are refused, unless `warn` is given: then they are dropped, and it hears of the first.
 */
export function decodeText(bytes: Uint8Array, warn?: (warning: SObjectError) => void): string {
  const encoding = markedEncoding(bytes);
  const start = encoding === undefined ? 0 : 3;
  const utf8 = encoding === undefined || encoding === "utf-8";
  const whole = utf8 ? tryDecodeUtf8(bytes.subarray(start)) : undefined;
  if (whole !== undefined) return whole;
  const { text, fault } = utf8
    ? salvageUtf8(bytes, start, warn !== undefined)
    : salvageUtf16(bytes, encoding === "utf-16le");
  if (fault === undefined) return text;
  const name = utf8 ? "UTF-8" : "UTF-16";
  const byte = `0x${hexDigits(bytes[fault.byte], 2)}`;
  const reason = `the byte ${byte} at offset ${fault.byte} is not valid ${name}`;
  const place = { ...new Source(text).place(fault.unit), offset: fault.byte };
  const problem = newError(
    "bad_encoding",
    warn ? `${reason} and is dropped` : reason,
    { encoding: name, offset: fault.byte },
    place,
  );
  if (warn === undefined) throw problem;
  warn(problem);
  return withoutLoneSurrogates(text);
}

interface Salvage {
  text: string;
  /** The first invalid place, in the bytes and in the text. */
  fault?: { byte: number; unit: number };
}

function salvageUtf16(bytes: Uint8Array, littleEndian: boolean): Salvage {
  const view = new DataView(bytes.buffer, bytes.byteOffset + 2, bytes.length - 2);
  const units = new Uint16Array(view.byteLength >> 1);
  for (let i = 0; i < units.length; i++) units[i] = view.getUint16(i * 2, littleEndian);
  const text = fromUnits(units);
  let unit = text.isWellFormed() ? -1 : text.search(/\p{Surrogate}/u);
  if (unit === -1 && bytes.length % 2 === 1) unit = text.length;
  return unit === -1 ? { text } : { text, fault: { byte: 2 + unit * 2, unit } };
}

const SMALLEST_CODE_BY_LENGTH = [0, 0, 0x80, 0x800, 0x10000];

/** Keeps surrogates that were encoded one by one, since section 3.1.11 joins such pairs. */
function salvageUtf8(bytes: Uint8Array, start: number, joinsSurrogates: boolean): Salvage {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  let fault: Salvage["fault"];
  for (let at = start; at < bytes.length; ) {
    const lead = bytes[at];
    const length = lead < 0x80 ? 1 : Math.clz32(~(lead << 24));
    let code = lead < 0x80 ? lead : lead & (0x7f >> length);
    let read = 1;
    for (; read < length && (bytes[at + read] & 0xc0) === 0x80; read++)
      code = (code << 6) | (bytes[at + read] & 0x3f);
    const valid =
      lead < 0x80 ||
      (length > 1 && read === length && code >= SMALLEST_CODE_BY_LENGTH[length] && code <= 0x10ffff);
    const surrogate = code >= 0xd800 && code <= 0xdfff;
    if (!valid || (surrogate && !(joinsSurrogates && isPaired(bytes, at))))
      fault ??= { byte: at, unit: count };
    else if (code <= 0xffff) units[count++] = code;
    else {
      units[count++] = 0xd7c0 + (code >> 10);
      units[count++] = 0xdc00 | (code & 0x3ff);
    }
    at += read;
  }
  return { text: fromUnits(units.subarray(0, count)), fault };
}

function isPaired(bytes: Uint8Array, at: number): boolean {
  const high = (bytes[at + 1] & 0xf0) === 0xa0;
  const other = high ? at + 3 : at - 3;
  return bytes[other] === 0xed && (bytes[other + 1] & 0xf0) === (high ? 0xb0 : 0xa0);
}

function fromUnits(units: Uint16Array): string {
  const chunk = 8192;
  let text = "";
  for (let at = 0; at < units.length; at += chunk)
    text += String.fromCharCode(...units.subarray(at, at + chunk));
  return text;
}
