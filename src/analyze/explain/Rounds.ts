import { isValue, type Operand } from "../../engine/runtime/operands.js";
import { truthOf } from "../../StdEnv/truth.js";

/** So many elements are always shown, and then as many of each outcome as make this many. */
const FIRST = 5;
const OF_EACH_OUTCOME = 3;

/** The rounds of a loop that are worth showing: the first, a few of each outcome, and the last, which may have ended it. */
export class Rounds<Round extends { readonly result: Operand | undefined }> {
  /** By the position of the element. */
  readonly kept = new Map<number, Round>();
  count = 0;
  /** For a function that picks an element by its rank. */
  best: Round | undefined = undefined;
  private readonly outcomes = [0, 0];
  /** The positions of those that are kept only while they are the last or the best. */
  private spare: number[] = [];

  constructor(
    private readonly areTests: boolean,
    private readonly beats?: (rank: Operand, best: Operand) => boolean,
  ) {}

  /** Gives the rounds that are no longer kept. */
  add(round: Round, hasRoom: boolean): Round[] {
    const { result } = round;
    if (this.beats && result !== undefined && (!this.best || this.beats(result, this.best.result as Operand)))
      this.best = round;
    const dropped: Round[] = [];
    this.spare = this.spare.filter((position) => {
      const earlier = this.kept.get(position) as Round;
      if (earlier !== this.best && this.kept.delete(position)) dropped.push(earlier);
      return earlier === this.best;
    });
    const outcome = Number(result !== undefined && (!isValue(result) || truthOf(result) === true));
    const isRare = this.areTests && ++this.outcomes[outcome] <= OF_EACH_OUTCOME;
    if (!hasRoom || (this.count >= FIRST && !isRare)) this.spare.push(this.count);
    this.kept.set(this.count++, round);
    return dropped;
  }
}
