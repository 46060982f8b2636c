import { abridge, describeCharacter } from "../../../model/errors/printable.js";
import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import type { Source } from "../../../model/errors/Source.js";
import { type Limits, limitExceeded } from "../../../model/limits/limits.js";
import { IDENTIFIER } from "../model/names.js";
import type { Token } from "./syntax.js";

const SPACE = /\s*/y;
const LINE_COMMENT = /(?:#|\/\/)[^\r\n]*/y;
const NAME = new RegExp(IDENTIFIER, "uy");
const SIGN = /\+\+|--|==|[{}()<>[\],;:.=@!]/y;
/** Whatever starts like a number, so that `1x` is one faulty token. */
const NUMBER = /[-+]?\.?\d[\w.]*(?:(?<=[eE])[-+]\w*)?/y;
const INT = /^[-+]?(?:0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)[uUlL]{0,3}$/;
const FLOAT = /^[-+]?(?:(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+)[fFlL]?$/;
const STRING_RUN = /[^"\\\r\n]*/y;
const ESCAPE = /\\(?:([abfnrtv"'?\\])|([0-7]{1,3})|x([\da-fA-F]{1,6})|u([\da-fA-F]{4})|U([\da-fA-F]{8}))/y;
const CONTROLS: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const TAG = /(^|\s)@(see|deprecated|author|version|note|todo)\b:?/gi;

/** The tokens of section 4. The last is of kind `end`. */
export function tokenize(source: Source, limits: Limits): Token[] {
  const scanner = new Scanner(source, limits);
  const tokens = [scanner.next()];
  while (tokens[tokens.length - 1].kind !== "end") {
    if (tokens.length > limits.resultElements)
      throw limitExceeded("resultElements", limits, { file: source.file });
    tokens.push(scanner.next());
  }
  return tokens;
}

/** Section 5.3: stars and line breaks go, empty lines part paragraphs, and each tag starts a line. */
function commentText(raw: string): string {
  const lines = raw.split(/\r\n?|\n/).map((line) => line.trim().replace(/^\*/, "").trim());
  const paragraphs = lines.join("\n").split(/\n\n+/);
  return paragraphs
    .map((paragraph) =>
      paragraph
        .replace(/\s+/g, " ")
        .replace(TAG, (_, __, tag) => `\n@${tag.toLowerCase()}`)
        .trim(),
    )
    .filter((paragraph) => paragraph !== "")
    .join("\n\n");
}

class Scanner {
  private offset = 0;

  constructor(
    private readonly source: Source,
    private readonly limits: Limits,
  ) {}

  next(): Token {
    const { source } = this;
    const previousEnd = this.offset;
    let comment: string | undefined;
    for (this.take(SPACE); ; this.take(SPACE)) {
      if (source.text.startsWith("/*", this.offset)) comment = this.comment();
      else if (this.take(LINE_COMMENT) === undefined) break;
    }
    const { offset } = this;
    const startsLine = /[\r\n]/.test(source.text.slice(previousEnd, offset));
    const [kind, text] = this.token();
    return { kind, text, source, offset, startsLine, comment };
  }

  private token(): [Token["kind"], string] {
    const { offset, source } = this;
    if (offset === source.text.length) return ["end", ""];
    if (source.text[offset] === '"') return ["string", this.string()];
    const number = this.take(NUMBER);
    if (number !== undefined) {
      if (number.length > this.limits.digits)
        throw limitExceeded("digits", this.limits, source.place(offset));
      if (INT.test(number)) return ["int", number];
      if (FLOAT.test(number)) return ["float", number];
      throw newError(
        "bad_number",
        `${abridge(number)} is not a number`,
        { text: number },
        source.place(offset),
      );
    }
    const name = this.take(NAME);
    const astral = name?.search(/[^\0-\uffff]/u) ?? -1;
    if (astral !== -1) throw this.syntax(offset + astral, "is beyond U+FFFF, and cannot be part of a name");
    if (name !== undefined) return ["name", name];
    const sign = this.take(SIGN);
    if (sign === undefined) throw this.syntax(offset, "cannot stand here");
    return ["sign", sign];
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.source.text)?.[0];
    this.offset += text?.length ?? 0;
    return text;
  }

  private comment(): string | undefined {
    const start = this.offset;
    const end = this.source.text.indexOf("*/", start + 2);
    if (end === -1) throw this.unclosed("comment", "*/", start);
    this.offset = end + 2;
    return commentText(this.source.text.slice(start + 2, end)) || undefined;
  }

  private string(): string {
    const { source } = this;
    const start = this.offset++;
    let text = this.take(STRING_RUN) as string;
    while (source.text[this.offset] === "\\") text += this.escape() + this.take(STRING_RUN);
    if (source.text[this.offset++] !== '"') throw this.unclosed("string", '"', start);
    if (text.isWellFormed()) return text;
    throw newError("lone_surrogate", "the string holds half of a surrogate pair", {}, source.place(start));
  }

  private escape(): string {
    const { source, offset } = this;
    ESCAPE.lastIndex = offset;
    const [whole, letter, octal, ...hex] = ESCAPE.exec(source.text) ?? [];
    const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(hex.join(""), 16);
    if (whole === undefined || code > 0x10ffff) {
      const sequence = whole ?? source.text.slice(offset, offset + 2).toWellFormed();
      throw newError(
        "bad_escape",
        `${sequence} is not a valid escape; write a backslash as \\\\`,
        { text: sequence },
        source.place(offset),
      );
    }
    this.offset += whole.length;
    return letter ? (CONTROLS[letter] ?? letter) : String.fromCodePoint(code);
  }

  private unclosed(what: string, closer: string, offset: number): SObjectError {
    return newError(
      "unclosed",
      `this ${what} is never closed: ${closer} is missing`,
      { what, closer },
      this.source.place(offset),
    );
  }

  private syntax(offset: number, fault: string): SObjectError {
    const found = describeCharacter(this.source.text, offset);
    return newError("syntax", `${found} ${fault}`, { found }, this.source.place(offset));
  }
}
