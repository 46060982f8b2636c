import { describeCharacter } from "../../model/errors/printable.js";
import { newError, type SObjectError } from "../../model/errors/SObjectError.js";
import type { Limits } from "../../model/limits/limits.js";
import { codeUnit } from "../../model/v8.js";
import { Char } from "../../serialize/text/codes.js";

export const SEMICOLON = 0x3b;

/** Tried in order on the text from the unexpected character on. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^'/, "strings take double quotes"],
  [/^[“”„‘’«»]/, 'this is a typographic quote; use a straight "'],
  [/^[\u00a0\u2007\u202f]/, "this is a no-break space; use an ordinary space"],
  [/^\0/, "this may be UTF-16 without a byte-order mark"],
  [/^#\s/, "a comment starts with // or /*"],
  [/^[/\\*+:~%$&!?^|]/, "text with such characters needs double quotes"],
];
const LINE_BREAK = /[\r\n]/g;

/** A place in the text that is being read. Every error is thrown with `offset` at its cause. */
export class Cursor {
  offset = 0;

  constructor(
    readonly text: string,
    readonly limits: Limits,
  ) {}

  /** Moves past white space and comments, and gives the character there. */
  skipSpace(): number {
    const { text } = this;
    while (this.offset < text.length) {
      const code = codeUnit(text, this.offset);
      if (code === Char.SPACE || code === Char.LF || code === Char.CR || code === Char.TAB) this.offset++;
      else if (code !== Char.SLASH || !this.skipComment()) return code;
    }
    return Char.END;
  }

  /** Moves to the next character that counts, but only if it is this one, so that a value ends where it is written. */
  reaches(code: number): boolean {
    const { offset } = this;
    if (this.skipSpace() === code) return true;
    this.offset = offset;
    return false;
  }

  unexpected(expected: string): SObjectError {
    const found = describeCharacter(this.text, this.offset);
    const ahead = this.text.slice(this.offset, this.offset + 2);
    const suggestion = HINTS.find(([pattern]) => pattern.test(ahead))?.[1];
    const reason = `expected ${expected}, found ${found}`;
    return suggestion === undefined
      ? newError("syntax", reason, { expected, found })
      : newError("syntax", `${reason}; ${suggestion}`, { expected, found, suggestion });
  }

  unclosed(what: string, closer: string, start: number): SObjectError {
    this.offset = start;
    return newError("unclosed", `this ${what} is never closed: ${closer} is missing`, {
      what,
      closer,
    });
  }

  /** False if the slash starts no comment. */
  private skipComment(): boolean {
    const { text, offset } = this;
    if (text[offset + 1] === "/") {
      LINE_BREAK.lastIndex = offset;
      this.offset = LINE_BREAK.test(text) ? LINE_BREAK.lastIndex : text.length;
    } else if (text[offset + 1] === "*") {
      const end = text.indexOf("*/", offset + 2);
      if (end === -1) throw this.unclosed("comment", "*/", offset);
      this.offset = end + 2;
    }
    return this.offset > offset;
  }
}
