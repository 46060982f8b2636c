import type { ArraySpan } from "../../serialize/text/TextObserver.js";

// A gap is what stands between the elements of a list, in pieces: blanks, line breaks, separators and comments.

/** What a syntax allows between elements. */
export interface Punctuation {
  /** Matches each piece of a gap. */
  readonly pieces: RegExp;
  readonly separator: "," | ";";
  /** Whether two elements need a separator between them, and take no more than one. */
  readonly required: boolean;
}

/** Elements between brackets, with or without keys. */
export interface List extends ArraySpan {
  readonly text: string;
  readonly punctuation: Punctuation;
  /** The list is the whole text, and has no brackets. */
  readonly isTop?: boolean;
}

/** A comment that does not start with a slash and a star is taken to end with its line. */
export function punctuationOf(comment: RegExp, separator: "," | ";", required: boolean): Punctuation {
  const pieces = new RegExp(`[ \\t\\f\\v]+|\\r\\n?|\\n|${separator}|${comment.source}`, "gs");
  return { pieces, separator, required };
}

/** Where the gap before the element at `position` starts. The gap after the last has the list's length. */
export function gapStart({ elements, contentStart }: List, position: number): number {
  return position === 0 ? contentStart : elements[position - 1].end;
}

export function gapAt(list: List, position: number): string[] {
  const end = list.elements[position]?.start ?? list.contentEnd;
  return list.text.slice(gapStart(list, position), end).match(list.punctuation.pieces) ?? [];
}

export function isBlank(piece: string | undefined): boolean {
  return piece !== undefined && " \t\f\v".includes(piece[0]);
}

export function isBreak(piece: string | undefined): boolean {
  return piece !== undefined && "\r\n".includes(piece[0]);
}

export function isComment(piece: string): boolean {
  return !" \t\f\v\r\n,;".includes(piece[0]);
}

export function isLineComment(piece: string | undefined): boolean {
  return piece !== undefined && isComment(piece) && !piece.startsWith("/*");
}

export function hasComments(list: List): boolean {
  return [...list.elements.keys(), list.elements.length].some((i) => gapAt(list, i).some(isComment));
}

/** How many pieces stand before the first line break. */
export function firstLineLength(gap: readonly string[]): number {
  const end = gap.findIndex(isBreak);
  return end === -1 ? gap.length : end;
}
