import { type Edit, insertion } from "./Edit.js";
import { endOfLine, lineBefore, lineEndOf, startOfNextLine } from "./lines.js";

// Edits for syntaxes in which an entry has its lines to itself, but for a comment after it.

/** The lines, each after a line break. An empty one gets no indentation. */
export function onNewLines(text: string, lines: readonly string[], indentation: string = ""): string {
  const lineEnd = lineEndOf(text);
  return lines.map((line) => lineEnd + (line && indentation + line)).join("");
}

/** Puts lines below the one that holds the offset. */
export function insertBelow(
  text: string,
  offset: number,
  lines: readonly string[],
  indentation?: string,
): Edit {
  return insertion(endOfLine(text, offset), onNewLines(text, lines, indentation));
}

/** Puts lines where an entry starts, and moves that entry down. */
export function insertAbove(
  text: string,
  offset: number,
  lines: readonly string[],
  indentation: string = "",
): Edit {
  const [first, ...rest] = lines;
  return insertion(offset, first + onNewLines(text, rest, indentation) + lineEndOf(text) + indentation);
}

export function appendLines(text: string, lines: readonly string[]): Edit {
  const lineEnd = lineEndOf(text);
  const opening = lineBefore(text, text.length) === "" ? "" : lineEnd;
  return insertion(text.length, opening + lines.map((line) => line + lineEnd).join(""));
}

/** Removes an entry with its lines. A comment after it stays, in its place. */
export function removeLines(text: string, start: number, end: number): Edit {
  const comment = text.slice(end, endOfLine(text, end)).search(/\S/);
  if (comment !== -1) return { start, end: end + comment, content: "" };
  return { start: start - lineBefore(text, start).length, end: startOfNextLine(text, end), content: "" };
}
