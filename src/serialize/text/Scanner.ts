import type { FactsThen, MessageId } from "../../model/errors/messages.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import { type Limits, limitExceeded } from "../../model/limits/limits.js";
import { isClean } from "../../model/text/text.js";
import { codeUnit } from "../../model/v8.js";
import type { Bare } from "../../model/values.js";
import { Char, isDigit, isSpace, isWordCharacter } from "./codes.js";
import type { SyntaxKind } from "./SyntaxNode.js";
import type { TextObserver } from "./TextObserver.js";

/** A position in text, and the steps that every part of the reader needs. */
export class Scanner {
  readonly text: string;
  readonly length: number;
  /** Whether the text is free of U+0000 and lone surrogates. */
  readonly clean: boolean;
  offset = 0;
  /** Where the last search found each, which holds until a string starts beyond it. */
  private searchedFrom = 0;
  private nextBackslash = -1;
  private nextDollar = -1;

  constructor(
    readonly source: Source,
    readonly limits: Limits,
    public observer?: TextObserver,
  ) {
    this.text = source.text;
    this.length = source.text.length;
    this.clean = isClean(source.text);
  }

  /** Reading past the end would give NaN, and make the engine drop its optimized code. */
  codeAt(offset: number): number {
    return offset < this.length ? codeUnit(this.text, offset) : Char.END;
  }

  peek(): number {
    return this.codeAt(this.offset);
  }

  /** Tells the observer of a value that ends at the current offset. */
  noted<Data extends Bare>(kind: SyntaxKind, data: Data, start: number): Data {
    if (this.observer !== undefined) this.observer.node?.(kind, data, start, this.offset);
    return data;
  }

  /** Moves past white space and comments, and returns the next character. */
  skipSpace(): number {
    for (;;) {
      const code = this.codeAt(this.offset);
      if (code > Char.SLASH) return code;
      if (isSpace(code)) this.offset++;
      else if (code === Char.HASH) this.skipLineComment();
      else if (code === Char.SLASH && this.codeAt(this.offset + 1) === Char.STAR) this.skipBlockComment();
      else return code;
    }
  }

  /** The same in the array context, where a comma is white space. */
  skipSeparators(): number {
    let code = this.codeAt(this.offset);
    // One comma or space, or none, is the usual case.
    if (code === Char.COMMA || code === Char.SPACE) code = this.codeAt(++this.offset);
    if (code > Char.SLASH) return code;
    for (code = this.skipSpace(); code === Char.COMMA; code = this.skipSpace()) this.offset++;
    return code;
  }

  /** Whether the text from `start` up to `end` stands for itself in a quoted string. False may also mean that it is not known. */
  isLiteral(start: number, end: number): boolean {
    if (start < this.searchedFrom) return false;
    this.searchedFrom = start;
    if (this.nextBackslash < start) this.nextBackslash = this.find("\\", start);
    if (this.nextDollar < start) this.nextDollar = this.find("$", start);
    return this.clean && end <= this.nextBackslash && end <= this.nextDollar;
  }

  /** Whether a number starts at the offset. */
  numberAt(offset: number): boolean {
    const first = this.codeAt(offset) === Char.MINUS ? offset + 1 : offset;
    return isDigit(this.codeAt(this.codeAt(first) === Char.DOT ? first + 1 : first));
  }

  /** The offset after the hyphens that start here. */
  afterHyphens(offset: number): number {
    let end = offset;
    while (this.codeAt(end) === Char.MINUS) end++;
    return end;
  }

  /** Whether an unquoted string or a keyword starts at the offset. */
  wordAt(offset: number): boolean {
    return !this.numberAt(offset) && isWordCharacter(this.codeAt(this.afterHyphens(offset)));
  }

  fail<Id extends MessageId>(id: Id, reason: string, offset: number, ...[args]: FactsThen<Id>): SObjectError {
    return new SObjectError(id, reason, args as SObjectError["args"], this.source.place(offset));
  }

  /** The error for something that opens at `start` and lacks its `closer`. */
  unclosed(what: string, closer: string, start: number): SObjectError {
    return this.fail("unclosed", `this ${what} is never closed: ${closer} is missing`, start, {
      what,
      closer,
    });
  }

  exceeded(limit: keyof Limits, offset: number): SObjectError {
    return limitExceeded(limit, this.limits, this.source.place(offset));
  }

  private find(character: string, from: number): number {
    const at = this.text.indexOf(character, from);
    return at === -1 ? this.length : at;
  }

  private skipLineComment(): void {
    for (
      let code = this.peek();
      code !== Char.END && code !== Char.LF && code !== Char.CR;
      code = this.peek()
    )
      this.offset++;
  }

  private skipBlockComment(): void {
    const end = this.text.indexOf("*/", this.offset + 2);
    if (end === -1) throw this.unclosed("comment", "*/", this.offset);
    this.offset = end + 2;
  }
}
