import type { Value } from "../../model/values.js";
import { type Edit, insertion } from "../Edit.js";
import { firstLineLength, gapAt, gapStart, isBlank, isBreak, isComment } from "./gaps.js";
import type { Literal, Outline } from "./Outline.js";
import { Style } from "./Style.js";

/** The edits that put an element at `position`: on a line of its own if its neighbour has one. */
export function insertElement(
  outline: Outline,
  literal: Literal,
  position: number,
  key: Value,
  value: Value,
): Edit[] {
  const { text } = outline;
  const { elements } = literal;
  const neighbour = Math.max(0, position - 1);
  const style = new Style(outline, literal, neighbour);
  const element = style.element(key, value);
  if (elements.length === 0) return [insertFirst(outline, literal, element, style)];

  const gap = gapAt(text, literal, neighbour + 1);
  const isLast = neighbour === elements.length - 1;
  const hasOwnLine = style.startsLine && (isLast || gap.some(isBreak));
  const comma = gap.includes(",") ? "," : "";
  const newLine = style.lineEnd + style.indentation;
  if (position === 0)
    return [insertion(elements[0].start, element + (hasOwnLine ? comma + newLine : style.separator))];

  // Comments that follow the neighbour stay with it.
  const afterPieces = (count: number): number =>
    gapStart(literal, position) + gap.slice(0, count).join("").length;
  if (!hasOwnLine) {
    const end = gap.findIndex((piece) => !isBlank(piece) && !piece.startsWith("/*"));
    const comments = gap.slice(0, end === -1 ? gap.length : end).findLastIndex(isComment) + 1;
    const touchesNext = !isLast && comments === gap.length;
    return [insertion(afterPieces(comments), style.separator + element + (touchesNext ? " " : ""))];
  }
  const line = insertion(afterPieces(firstLineLength(gap)), newLine + element + comma);
  const lacksComma = isLast && comma === "" && neighbour > 0 && gapAt(text, literal, neighbour).includes(",");
  return lacksComma ? [insertion(elements[neighbour].end, ","), line] : [line];
}

function insertFirst(outline: Outline, literal: Literal, element: string, style: Style): Edit {
  const gap = gapAt(outline.text, literal, 0);
  const { lineEnd } = style;
  if (literal === outline.top) {
    const atLineStart = gap.length === 0 || isBreak(gap.at(-1));
    return insertion(literal.contentEnd, (atLineStart ? "" : lineEnd) + element + lineEnd);
  }
  const lastBreak = gap.findLastIndex(isBreak);
  if (lastBreak === -1) return insertion(literal.contentStart, element);
  const offset = literal.contentStart + gap.slice(0, lastBreak).join("").length;
  return insertion(offset, lineEnd + style.indentation + style.indentUnit + element);
}
