import { printable } from "./printable.js";
import type { Place } from "./SObjectError.js";

const LF = 0x0a;
const CR = 0x0d;
/** How much of a long line an excerpt shows on each side of the caret. */
const EXCERPT_REACH = 60;

/** A text and its name, which turn an offset into a line, a column and an excerpt. */
export class Source {
  // Counting resumes at the last place asked for, so many messages about one text take linear time.
  private cursor = 0;
  private line = 1;
  private column = 1;
  private lineStart = 0;

  constructor(
    readonly text: string,
    readonly file?: string,
  ) {}

  place(offset: number): Place {
    this.moveTo(Math.min(offset, this.text.length));
    const place: Place = { line: this.line, column: this.column, offset, excerpt: this.excerpt() };
    if (this.file !== undefined) place.file = this.file;
    return place;
  }

  private moveTo(offset: number): void {
    if (offset < this.cursor) {
      this.cursor = this.lineStart = 0;
      this.line = this.column = 1;
    }
    for (; this.cursor < offset; this.cursor++) {
      const code = this.text.charCodeAt(this.cursor);
      if (code === LF || (code === CR && this.text.charCodeAt(this.cursor + 1) !== LF)) {
        this.line++;
        this.column = 1;
        this.lineStart = this.cursor + 1;
      } else if ((code & 0xfc00) !== 0xdc00) this.column++;
    }
  }

  private excerpt(): string {
    const from = Math.max(this.lineStart, this.cursor - EXCERPT_REACH);
    const before = (from > this.lineStart ? "…" : "") + this.text.slice(from, this.cursor);
    const [rest] = this.text.slice(this.cursor, this.cursor + EXCERPT_REACH + 1).split(/[\r\n]/);
    const after = rest.length > EXCERPT_REACH ? `${rest.slice(0, EXCERPT_REACH)}…` : rest;
    const indent = " ".repeat([...shown(before)].length);
    return `  ${shown(before)}${shown(after)}\n  ${indent}^`;
  }
}

function shown(text: string): string {
  return printable(text.toWellFormed().replaceAll("\t", "  "));
}
