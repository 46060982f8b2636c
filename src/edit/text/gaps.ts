import type { ArraySpan } from "../../serialize/text/TextObserver.js";

// A gap is what stands between the elements of an array, in pieces: blanks, line breaks, commas and comments.

const PIECE = /[ \t\f\v]+|\r\n?|\n|,|#[^\r\n]*|\/\*.*?\*\//gs;

/** Where the gap before the element at `position` starts. The gap after the last has the array's length. */
export function gapStart({ elements, contentStart }: ArraySpan, position: number): number {
  return position === 0 ? contentStart : elements[position - 1].end;
}

export function gapAt(text: string, span: ArraySpan, position: number): string[] {
  const end = span.elements[position]?.start ?? span.contentEnd;
  return text.slice(gapStart(span, position), end).match(PIECE) ?? [];
}

export function isBlank(piece: string | undefined): boolean {
  return piece !== undefined && " \t\f\v".includes(piece[0]);
}

export function isBreak(piece: string | undefined): boolean {
  return piece !== undefined && "\r\n".includes(piece[0]);
}

export function isComment(piece: string): boolean {
  return "#/".includes(piece[0]);
}

/** How many pieces stand before the first line break. */
export function firstLineLength(gap: readonly string[]): number {
  const end = gap.findIndex(isBreak);
  return end === -1 ? gap.length : end;
}
