import { ELEMENTS_PER_ARRAY } from "../../model/limits/Budget.js";
import { float, isIntNumber } from "../../model/numbers.js";
import { WholeFloat } from "../../model/values.js";
import { type Operand, RuleArray, seemsLiteral } from "../runtime/operands.js";
import type { Run } from "../runtime/Run.js";
import { answerFor } from "./answer.js";
import { PAUSE } from "./pause.js";
import type { Step } from "./Step.js";

/** What becomes of the elements that pass all stages. From `FIRST` on, one of them decides. */
export const enum Ending {
  LIST,
  SUM,
  COUNT,
  FIRST,
  SOME,
  NONE,
}

/** The argument of one call in a chain. */
export interface Stage {
  readonly first: Step;
  /** What the call charges for each element that it gets, and for each that it passes on. */
  readonly steps: number;
  readonly elements: number;
  /** Otherwise it is a test. */
  readonly isMap: boolean;
  readonly next: Stage | undefined;
}

/** Takes each element of a list through a whole chain of calls. */
export class Loop {
  private pause = PAUSE;
  private readonly last: Stage;
  /** For one element, with the step of adding it. */
  private readonly mostSteps: number = 1;
  private readonly emptyArrays: number = 0;

  constructor(
    private readonly first: Stage,
    private readonly ending: Ending,
  ) {
    this.last = first;
    for (let stage: Stage | undefined = first; stage !== undefined; stage = stage.next) {
      this.last = stage;
      this.mostSteps += stage.steps;
      this.emptyArrays += stage.elements * ELEMENTS_PER_ARRAY;
    }
  }

  /** The chain's result, for which it charges what its functions would. Undefined, without a charge, if it gives up. */
  attempt(items: readonly unknown[], run: Run): Operand | undefined {
    if (this.pause > 0) this.pause -= items.length;
    if (this.pause > 0) return undefined;
    const { steps, limits } = run.budget;
    const result = steps + items.length * this.mostSteps <= limits.steps ? this.run(items, run) : undefined;
    if (result === undefined) this.pause = PAUSE * items.length;
    return result;
  }

  private run(items: readonly unknown[], { record, budget }: Run): Operand | undefined {
    const { first, last, ending } = this;
    const passed: Operand[] = [];
    let count = 0;
    let sum = 0;
    let isFloat = false;
    let steps = 0;
    let elements = this.emptyArrays;
    // Once an element has decided, the stages before the last go on, since they may yet meet an error.
    let stopped: Stage | undefined;
    eachItem: for (let i = 0; i < items.length && stopped !== first; i++) {
      let item = items[i];
      if (!seemsLiteral(item) && !isScalar(item)) return undefined;
      for (let stage: Stage | undefined = first; stage !== undefined; stage = stage.next) {
        if (stage === stopped) continue eachItem;
        steps += stage.steps;
        const result = answerFor(stage.first, record, item);
        if (result === undefined) return undefined;
        if (stage.isMap === true) item = result;
        else if (result === false) continue eachItem;
        elements += stage.elements;
      }
      count++;
      if (ending === Ending.SUM) {
        sum += typeof item === "number" ? item : item instanceof WholeFloat ? item.number : Number.NaN;
        if (!(Math.abs(sum) <= Number.MAX_SAFE_INTEGER)) return undefined;
        if (isFloat === false) isFloat = typeof item !== "number" || !isIntNumber(item);
      } else if (ending === Ending.LIST || ending === Ending.FIRST) passed.push(item as Operand);
      if (ending >= Ending.FIRST) stopped = last;
    }
    if (budget.elements + elements > budget.limits.resultElements) return undefined;
    budget.step(ending === Ending.SUM ? steps + count : steps);
    budget.buildElements(elements);
    if (ending === Ending.SUM) return isFloat ? float(sum) : sum;
    return resultOf(ending, passed, count);
  }
}

function isScalar(data: unknown): boolean {
  return (
    typeof data === "number" ||
    typeof data === "string" ||
    typeof data === "boolean" ||
    data instanceof WholeFloat
  );
}

function resultOf(ending: Ending, passed: readonly Operand[], count: number): Operand {
  if (ending === Ending.LIST) return new RuleArray(null, passed);
  if (ending === Ending.COUNT) return count;
  if (ending === Ending.FIRST) return count > 0 ? passed[0] : null;
  return ending === Ending.SOME ? count > 0 : count === 0;
}
