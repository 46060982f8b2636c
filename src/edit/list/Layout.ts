import { INDENT } from "../../serialize/text/layOutArray.js";
import { indentationOf, indentUnitOf, lineBefore, lineEndOf } from "../lines.js";
import { gapAt, isBreak, isComment, type List } from "./gaps.js";

/** How a list is laid out at one of its elements, the model for a new one. */
export class Layout {
  readonly lineEnd: string;
  readonly indentUnit: string;
  /** That of the model's line. */
  readonly indentation: string;
  /** Whether nothing stands before the model on its line. */
  readonly startsLine: boolean;
  readonly column: number;
  /** What parts two elements on one line. */
  readonly separator: string;

  /** `blank` follows the separator if the list has none to go by. */
  constructor(list: List, position: number, blank: string = " ") {
    const { text, elements } = list;
    const line = lineBefore(text, elements[position]?.start ?? list.contentStart);
    this.lineEnd = lineEndOf(text);
    this.indentUnit = indentUnitOf(text) ?? INDENT;
    this.indentation = indentationOf(line);
    this.startsLine = line === this.indentation;
    this.column = line.length;
    const isPlain = (i: number): boolean =>
      !gapAt(list, i).some((piece) => isComment(piece) || isBreak(piece));
    const between = nearest(elements.length, position, (i) => i > 0 && isPlain(i));
    this.separator = between === -1 ? list.punctuation.separator + blank : gapAt(list, between).join("");
  }
}

/** The position that passes the test, looking back from `start` and then ahead. -1 if none does. */
export function nearest(length: number, start: number, test: (position: number) => boolean): number {
  for (let i = Math.min(start, length - 1); i >= 0; i--) if (test(i)) return i;
  for (let i = start + 1; i < length; i++) if (test(i)) return i;
  return -1;
}
