import type { Edit } from "../Edit.js";
import {
  firstLineLength,
  gapAt,
  gapStart,
  hasComments,
  isBlank,
  isBreak,
  isLineComment,
  type List,
  type Punctuation,
} from "./gaps.js";

/** Where a removed element stood. */
interface Situation {
  /** No element is left before it. */
  readonly first: boolean;
  readonly last: boolean;
  /** In the array without brackets. */
  readonly top: boolean;
}

/** The edits that remove the elements at these rising positions, each with its separator and its line. Comments stay. */
export function removeElements(list: List, positions: readonly number[]): Edit[] {
  const { elements, contentEnd } = list;
  const edits: Edit[] = [];
  for (let i = 0; i < positions.length; ) {
    const from = positions[i];
    const gap = gapAt(list, from);
    let next = from;
    for (; positions[i] === next; i++) {
      next++;
      const situation = { first: from === 0, last: next === elements.length, top: list.isTop ?? false };
      const after = gapAt(list, next);
      dropSeparator(gap, after, situation, list.punctuation);
      dropSpace(gap, after, situation);
      for (const piece of after) gap.push(piece);
    }
    edits.push({
      start: gapStart(list, from),
      end: elements[next]?.start ?? contentEnd,
      content: gap.join(""),
    });
  }
  return edits;
}

/** As `removeElements`, but brackets that are left with nothing between them close up. */
export function removeAndClose(list: List, positions: readonly number[]): Edit[] {
  if (positions.length < list.elements.length || hasComments(list)) return removeElements(list, positions);
  return [{ start: list.contentStart, end: list.contentEnd, content: "" }];
}

/** The separator after the element goes with it. One before it goes if nothing on its line would follow. */
function dropSeparator(
  before: string[],
  after: string[],
  { last }: Situation,
  punctuation: Punctuation,
): void {
  const { separator, required } = punctuation;
  const lineLength = firstLineLength(after);
  const own = after.indexOf(separator);
  if (own !== -1 && (own < lineLength || required)) {
    after.splice(own, 1);
    if (isBlank(after[own - 1]) && isBlank(after[own])) after.splice(own, 1);
  } else if (last || lineLength < after.length) {
    const earlier = before.findLastIndex((piece) => piece === separator || (!last && isBreak(piece)));
    if (before[earlier] === separator) before.splice(earlier, 1);
  }
}

function dropSpace(before: string[], after: string[], { first, last, top }: Situation): void {
  const indentation = popBlanks(before);
  const trailing = isBlank(after[0]) ? after.splice(0, 1) : [];
  const startsLine = isBreak(before.at(-1)) || (top && first && before.length === 0);
  if (isBreak(after[0])) {
    if (startsLine) after.shift();
  } else if (last && after.length === 0) {
    // The closing bracket, or the end of the text, moves up unless a line comment would swallow it.
    if (startsLine && (top || !isLineComment(before.at(-2)))) before.pop();
    if (!top) before.push(...trailing);
  } else before.push(...(indentation.length > 0 || startsLine || first ? indentation : trailing));
}

function popBlanks(gap: string[]): string[] {
  return gap.splice(gap.findLastIndex((piece) => !isBlank(piece)) + 1);
}
