import { HASHED_LENGTH } from "../v8.js";

/** Strings that differ within so many characters are told apart at once. */
const START_LENGTH = 256;

/** The long strings that one evaluation has indexed, as far as they decide what indexing the next one costs. */
export class IndexedStrings {
  /** Its positions are still remembered. */
  last = "";
  private readonly alike = new Map<string, number>();

  /** Gives the number of earlier strings that this one may have to be compared with in full, to be remembered. */
  add(text: string): number {
    this.last = text;
    if (text.length <= HASHED_LENGTH) return 0;
    const likeness = `${text.length} ${text.slice(0, START_LENGTH)}`;
    const count = this.alike.get(likeness) ?? 0;
    this.alike.set(likeness, count + 1);
    return count;
  }
}
