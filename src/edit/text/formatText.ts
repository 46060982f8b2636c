import { Source } from "../../model/errors/Source.js";
import { guarded } from "../../model/limits/limits.js";
import { INDENT, layOutArray } from "../../serialize/text/layOutArray.js";
import { lineEndOf, withLineEnds } from "../lines.js";
import { gapAt, isBreak, isComment } from "../list/gaps.js";
import { type Literal, Outline } from "./Outline.js";

/** Lays out the arrays of a text in the pretty style. Comments, spellings and the kind of line end stay. */
export function formatText(text: string): string {
  return guarded(() => {
    const outline = new Outline(new Source(withLineEnds(text, "\n")));
    const lines = new Formatter(outline).lines(outline.top, "");
    return withLineEnds(lines.map((line) => `${line}\n`).join(""), lineEndOf(text));
  });
}

/** The comments of a gap, by where they go. */
interface Notes {
  /** At the end of the line before. */
  readonly trailing: string;
  /** On lines of their own. An empty one stands for any number of blank lines. */
  readonly lines: string[];
  /** Before the next element, on its line. */
  readonly leading: string;
}

class Formatter {
  constructor(private readonly outline: Outline) {}

  /** Each element on a line of its own. Within brackets, the first line is what follows the opening one. */
  lines(literal: Literal, indent: string): string[] {
    const { top } = this.outline;
    const count = literal.elements.length;
    const lines = literal === top ? [] : [""];
    for (let i = 0; i <= count; i++) {
      const notes = notesOf(gapAt(literal, i), lines.length > 0, i < count);
      if (i === 0 && notes.lines[0] === "") notes.lines.shift();
      if (i === count && notes.lines.at(-1) === "") notes.lines.pop();
      if (notes.trailing) lines[lines.length - 1] += ` ${notes.trailing}`;
      for (const line of notes.lines) lines.push(line && indent + line);
      const start = indent + (notes.leading && `${notes.leading} `);
      if (i < count) lines.push(start + this.element(literal, i, indent, start.length));
    }
    return lines;
  }

  private element(parent: Literal, position: number, indent: string, column: number): string {
    const { text } = this.outline;
    const { start, keyEnd, valueStart, end } = parent.elements[position];
    const label = text.slice(start, keyEnd) + formatSign(text.slice(keyEnd, valueStart));
    const literal = this.outline.literalOf(parent.array.values[position]);
    if (literal?.contentEnd !== end - 1) return label + text.slice(valueStart, end);
    const className = text.slice(valueStart, literal.contentStart - 1);
    const head = label + (className.includes("#") ? className : className.trimEnd());
    return `${head}[${this.content(literal, indent, column + head.length)}]`;
  }

  private content(literal: Literal, indent: string, column: number): string {
    const count = literal.elements.length;
    const inner = indent + INDENT;
    if (this.hasNotes(literal)) {
      let content = "";
      for (const line of this.lines(literal, inner)) content += `${line}\n`;
      return content + indent;
    }
    const elements: string[] = [];
    for (let i = 0; i < count; i++) elements.push(this.element(literal, i, inner, inner.length));
    // A break after the opening bracket shows that the author wants this array on several lines.
    const keptOpen = gapAt(literal, 0).some(isBreak);
    return layOutArray(literal.array, elements, indent, keptOpen ? Number.POSITIVE_INFINITY : column);
  }

  /** Whether there are comments, or blank lines between elements. */
  private hasNotes(literal: Literal): boolean {
    const count = literal.elements.length;
    for (let i = 0; i <= count; i++) {
      const gap = gapAt(literal, i);
      if (gap.some(isComment) || (i > 0 && i < count && gap.filter(isBreak).length > 1)) return true;
    }
    return false;
  }
}

function formatSign(sign: string): string {
  if (sign === "" || /[#/]/.test(sign)) return sign;
  return sign.includes(":") ? ": " : " = ";
}

function notesOf(gap: readonly string[], hasBefore: boolean, hasAfter: boolean): Notes {
  if (hasBefore && hasAfter && !gap.some(isBreak)) {
    // On one line, the comma tells whose a comment is.
    const comma = gap.indexOf(",") + 1;
    return { trailing: commentsIn(gap.slice(0, comma)), lines: [], leading: commentsIn(gap.slice(comma)) };
  }
  const rows: string[][] = [[]];
  for (const piece of gap) {
    if (isBreak(piece)) rows.push([]);
    else rows[rows.length - 1].push(piece);
  }
  const lines = rows.map(commentsIn);
  const trailing = hasBefore ? (lines.shift() as string) : "";
  const leading = hasAfter ? (lines.pop() as string) : "";
  return { trailing, lines: lines.filter((line, i) => line !== "" || lines[i - 1] !== ""), leading };
}

function commentsIn(pieces: readonly string[]): string {
  return pieces.filter(isComment).join(" ");
}
