import { anyInteger } from "../../../model/conventions.js";
import { abridge, describeCharacter } from "../../../model/errors/printable.js";
import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import { type Limits, limitExceeded } from "../../../model/limits/limits.js";
import { float } from "../../../model/numbers.js";
import type { Value } from "../../../model/values.js";
import { ByteWriter } from "../../../serialize/ByteWriter.js";
import { decodeBase64 } from "../../../serialize/base64.js";
import { Char } from "../../../serialize/text/codes.js";
import { singleValue } from "../mapping/floats.js";
import { parseSingle } from "./singles.js";

const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\",
  "/": "/",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};
const UNICODE_ESCAPE = /\\u([\da-fA-F]{4})/y;
const UNICODE_FORM = "\\u takes four hex digits";
const BYTE_ESCAPE = /\\x([\da-fA-F]{2})/y;
const HEX_DIGIT = /[\da-f]/i;
const BASE64_DIGITS = /[\w+/=-]*/y;

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^[“”„‘’]/, 'this is a typographic quote; use a straight "'],
  [/^[\u00a0\u202f]/, "this is a no-break space; use an ordinary space"],
  [/^;/, "if it starts a comment, write # and a space, as the 2024 syntax does"],
  [/^\0/, "this may be binary data, or UTF-16 without a byte-order mark"],
];
const OTHER_SYNTAX = {
  "2018": /^(?:#[ \t!:{[tfx]|')/,
  "2024": /^(?:\(|#(?:true|false|set|hex|base64|value))/,
} as const;

/** Reads the atoms of both text syntaxes. Every error is thrown with `offset` at its place. */
export class Scanner {
  protected offset = 0;

  constructor(
    protected readonly text: string,
    private readonly limits: Limits,
    private readonly syntax: "2018" | "2024",
  ) {}

  /** Moves to the next character that is no white space, and returns it. In 2018, commas are white space. */
  protected skipSpace(commas: boolean = this.syntax === "2018"): number {
    for (; this.offset < this.text.length; this.offset++) {
      const code = this.text.charCodeAt(this.offset);
      const isSpace = code === Char.SPACE || code === Char.LF || code === Char.CR || code === Char.TAB;
      if (!isSpace && !(commas && code === Char.COMMA)) return code;
    }
    return Char.END;
  }

  /** Moves past the word if it comes next. */
  protected takes(word: string): boolean {
    if (!this.text.startsWith(word, this.offset)) return false;
    this.offset += word.length;
    return true;
  }

  protected unexpected(expected: string, lastHint?: string): SObjectError {
    const found = describeCharacter(this.text, this.offset);
    const ahead = this.text.slice(this.offset, this.offset + 8);
    const hint = OTHER_SYNTAX[this.syntax].test(ahead)
      ? `this may be the ${this.syntax === "2018" ? "2024" : "2018"} syntax`
      : (HINTS.find(([pattern]) => pattern.test(ahead))?.[1] ?? lastHint);
    const reason = `expected ${expected}, found ${found}${hint ? `; ${hint}` : ""}`;
    return newError("syntax", reason, { expected, found });
  }

  protected unclosed(what: string, closer: string, start: number): SObjectError {
    this.offset = start;
    return newError("unclosed", `this ${what} is never closed: ${closer} is missing`, {
      what,
      closer,
    });
  }

  /** What stands between the quote at `offset` and its partner. A byte string has one character for each byte. */
  protected quoted(what: "string" | "symbol" | "byte string"): string {
    const { text } = this;
    const start = this.offset++;
    const quote = text.charCodeAt(start);
    const isBytes = what === "byte string";
    const least = isBytes || this.syntax === "2018" ? Char.SPACE : 0;
    const greatest = isBytes ? Char.TILDE : 0xffff;
    let content = "";
    for (;;) {
      let at = this.offset;
      let code = text.charCodeAt(at);
      while (code >= least && code <= greatest && code !== quote && code !== Char.BACKSLASH)
        code = text.charCodeAt(++at);
      content += text.slice(this.offset, at);
      this.offset = at;
      if (code === quote) break;
      if (at === text.length) throw this.unclosed(what, text[start], start);
      if (code !== Char.BACKSLASH) throw this.unexpected(`${text[start]} or an escape`);
      content += this.escape(text[start], isBytes);
    }
    this.offset++;
    return content;
  }

  protected quotedBytes(): Uint8Array {
    const characters = this.quoted("byte string");
    return new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i));
  }

  /** Pairs of hex digits up to the closer. `start` is where the byte string began. */
  protected hexBytes(closer: string, start: number): Uint8Array {
    const bytes = new ByteWriter(8);
    while (this.continuesBytes(closer, start)) {
      for (const end = this.offset + 2; this.offset < end; this.offset++) {
        if (!HEX_DIGIT.test(this.text.charAt(this.offset))) throw this.unexpected("a pair of hex digits");
      }
      bytes.byte(Number.parseInt(this.text.slice(this.offset - 2, this.offset), 16));
    }
    return bytes.finish();
  }

  /** Plain or URL-safe base 64 up to the closer. `start` is where the byte string began. */
  protected base64Bytes(closer: string, start: number): Uint8Array {
    let digits = "";
    while (this.continuesBytes(closer, start)) {
      BASE64_DIGITS.lastIndex = this.offset;
      const [run] = BASE64_DIGITS.exec(this.text) as RegExpExecArray;
      if (run === "") throw this.unexpected(`base 64 or '${closer}'`);
      digits += run;
      this.offset += run.length;
    }
    const bytes = decodeBase64(digits.replaceAll("-", "+").replaceAll("_", "/").replace(/==?$/, ""));
    if (bytes !== undefined) return bytes;
    this.offset = start;
    throw newError("bad_base64", "this base 64 has a digit too many or too few, or a misplaced '='");
  }

  /** Moves past the token at `offset`, which the syntax's pattern for numbers has to match. */
  protected number(token: string, pattern: RegExp): Value {
    const match = pattern.exec(token);
    if (match === null) throw badNumber(token, "is not a number; a symbol like it needs |bars|");
    const { limits } = this;
    if (token.length > limits.digits && token.replace(/e.*|\D/gi, "").length > limits.digits)
      throw limitExceeded("digits", limits);
    const [, fraction, isSingle] = match;
    const number = isSingle ? parseSingle(token.slice(0, -1)) : Number(token);
    if (fraction && !Number.isFinite(number)) throw badNumber(token, "is too large for a float");
    this.offset += token.length;
    if (fraction) return isSingle ? singleValue(number) : float(number);
    // Adding 0 turns -0, which is a float, into the int.
    return Number.isSafeInteger(number) ? number + 0 : anyInteger(BigInt(token), limits);
  }

  private continuesBytes(closer: string, start: number): boolean {
    if (this.skipSpace() === Char.END) throw this.unclosed("byte string", closer, start);
    return !this.takes(closer);
  }

  private escape(quote: string, isBytes: boolean): string {
    const letter = this.text.charAt(this.offset + 1);
    const plain = letter === quote ? quote : ESCAPES[letter];
    if (plain !== undefined) {
      this.offset += 2;
      return plain;
    }
    if (isBytes) return this.numericEscape(BYTE_ESCAPE, "\\x takes two hex digits");
    const start = this.offset;
    let character = this.numericEscape(UNICODE_ESCAPE, UNICODE_FORM);
    if (!character.isWellFormed() && this.text.startsWith("\\u", this.offset))
      character += this.numericEscape(UNICODE_ESCAPE, UNICODE_FORM);
    if (character.isWellFormed()) return character;
    this.offset = start;
    throw newError("lone_surrogate", `${this.text.slice(start, start + 6)} is half of a surrogate pair`);
  }

  private numericEscape(pattern: RegExp, form: string): string {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match === null) {
      const text = this.text.slice(this.offset, this.offset + 2).toWellFormed();
      throw newError("bad_escape", `bad escape ${text}: ${form}, and a backslash is \\\\`, { text });
    }
    this.offset = pattern.lastIndex;
    return String.fromCharCode(Number.parseInt(match[1], 16));
  }
}

function badNumber(token: string, problem: string): SObjectError {
  const text = abridge(token);
  return newError("bad_number", `${text} ${problem}`, { text });
}
