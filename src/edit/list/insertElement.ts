import { type Edit, insertion } from "../Edit.js";
import { firstLineLength, gapAt, gapStart, isBlank, isBreak, isComment, type List } from "./gaps.js";
import type { Layout } from "./Layout.js";

/**
 * The edits that put an element at `position`: on a line of its own if its neighbour has one.
 * `layout` is that of the neighbour, which is the element before it, or else the first.
 */
export function insertElement(list: List, position: number, element: string, layout: Layout): Edit[] {
  const { elements } = list;
  const { separator, required } = list.punctuation;
  if (elements.length === 0) return [insertFirst(list, element, layout)];

  const neighbour = Math.max(0, position - 1);
  const gap = gapAt(list, neighbour + 1);
  const isLast = neighbour === elements.length - 1;
  const leadsNextLine = required && gap.indexOf(separator) > firstLineLength(gap);
  const hasOwnLine = layout.startsLine && (isLast || gap.some(isBreak)) && !leadsNextLine;
  const ending = gap.includes(separator) ? separator : "";
  const newLine = layout.lineEnd + layout.indentation;
  if (position === 0) {
    const after = hasOwnLine ? (required ? separator : ending) + newLine : layout.separator;
    return [insertion(elements[0].start, element + after)];
  }

  // Comments that follow the neighbour stay with it.
  const afterPieces = (count: number): number =>
    gapStart(list, position) + gap.slice(0, count).join("").length;
  if (!hasOwnLine) {
    const end = gap.findIndex((piece) => !isBlank(piece) && !piece.startsWith("/*"));
    const comments = gap.slice(0, end === -1 ? gap.length : end).findLastIndex(isComment) + 1;
    const touchesNext = !isLast && comments === gap.length;
    return [insertion(afterPieces(comments), layout.separator + element + (touchesNext ? " " : ""))];
  }
  const line = insertion(afterPieces(firstLineLength(gap)), newLine + element + ending);
  const isUsual = required || (neighbour > 0 && gapAt(list, neighbour).includes(separator));
  return isLast && ending === "" && isUsual ? [insertion(elements[neighbour].end, separator), line] : [line];
}

function insertFirst(list: List, element: string, { lineEnd, indentation, indentUnit }: Layout): Edit {
  const gap = gapAt(list, 0);
  if (list.isTop) {
    const atLineStart = gap.length === 0 || isBreak(gap.at(-1));
    return insertion(list.contentEnd, (atLineStart ? "" : lineEnd) + element + lineEnd);
  }
  const lastBreak = gap.findLastIndex(isBreak);
  if (lastBreak === -1) return insertion(list.contentStart, element);
  const offset = list.contentStart + gap.slice(0, lastBreak).join("").length;
  return insertion(offset, lineEnd + indentation + indentUnit + element);
}
