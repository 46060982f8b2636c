import type { Variables } from "../engine/options.js";
import type { Planner } from "../engine/plan/Planner.js";
import type { Run } from "../engine/runtime/Run.js";
import { CHARS_PER_STEP, ELEMENTS_PER_ARRAY } from "../model/limits/Budget.js";
import { interned } from "../model/v8.js";
import type { Expr, Reference, Value } from "../model/values.js";
import { type Code, joined, js, type Slot, type Term } from "./Code.js";
import type { Session } from "./Session.js";

/** A node with more elements, arguments, parts or steps stays a closure. */
export const MAX_WIDTH = 32;
/** A longer test for a float is evaluated at once, since each operator would repeat those of its operands. */
const LONGEST_FLOAT_TEST = 300;
/** After it has failed, an attempt is skipped this often, since a throw costs as much as many runs. */
const PAUSE = 500;

/** Collects the statements of a generated function, and the values that it is given. */
export class Writer {
  readonly constants: unknown[] = [];
  readonly lines: Code[] = [];
  variables = 0;
  /** How many values of `let` are being evaluated here. */
  nesting = 0;
  /** Whether this is within an `attempt`. */
  isTentative = false;
  /** The expressions that an error would pass on its way out of the closures, from the innermost. */
  private culprits: readonly (Expr | Reference)[] = [];

  constructor(
    readonly root: Value,
    readonly planner: Planner,
    readonly session: Session,
  ) {}

  line(fragments: TemplateStringsArray, ...parts: readonly (Code | number)[]): void {
    this.lines.push(js(fragments, ...parts));
  }

  constant(value: unknown): Code {
    // V8 compares a string by its address, and finds a property by it, only if it is the copy that names properties.
    return js`k${this.constants.push(typeof value === "string" ? interned(value) : value) - 1}`;
  }

  variable(initial?: Code): Code {
    const name = js`v${this.variables++}`;
    if (initial !== undefined) this.line`${name} = ${initial};`;
    return name;
  }

  slot(): Slot {
    return { value: this.variable(), float: this.variable() };
  }

  assign(slot: Slot, { value, float = js`false` }: Term): void {
    this.line`${slot.float} = ${float}; ${slot.value} = ${value};`;
  }

  term(value: Code, float: Code): Term {
    return { value, float: float.length > LONGEST_FLOAT_TEST ? this.variable(float) : float };
  }

  /** Writes code whose errors point at the culprit, unless they have a place. */
  blaming<Result>(culprit: Expr | Reference, write: () => Result): Result {
    const outer = this.culprits;
    this.culprits = [culprit, ...outer];
    const result = write();
    this.culprits = outer;
    return result;
  }

  /**
   * Writes code that holds only the fast cases, and so calls nothing of the app but the getters of literals. Where it would
   * leave the generated code, its charges are taken back and the code of `writeSure` runs.
   */
  attempt(writeFast: () => void, writeSure: () => void): void {
    const pause = js`${this.constant({ count: 0 })}.count`;
    const isDone = this.variable(js`false`);
    const [steps, elements, chars] = [js`steps`, js`elements`, js`chars`].map((spent) =>
      this.variable(spent),
    );
    this.line`if (${pause} > 0) ${pause}--; else try {`;
    this.isTentative = true;
    writeFast();
    this.isTentative = false;
    this
      .line`${isDone} = true; } catch { ${pause} = ${PAUSE}; steps = ${steps}; elements = ${elements}; chars = ${chars}; }`;
    this.line`if (!${isDone}) {`;
    writeSure();
    this.line`}`;
  }

  /** A call that leaves the generated code. `work` takes up to three arguments after the run. */
  slow<A, B, C>(work: (run: Run, a: A, b: B, c: C) => unknown, ...args: readonly Code[]): Code {
    if (this.isTentative) return js`${this.constant(giveUp)}()`;
    const { session, nesting, planner, culprits } = this;
    const call = (
      data: Variables,
      steps: number,
      elements: number,
      chars: number,
      a: A,
      b: B,
      c: C,
    ): unknown => {
      try {
        const result = work(session.enter(data, nesting, steps, elements, chars), a, b, c);
        session.leave();
        return result;
      } catch (error) {
        throw culprits.reduce((blamed, culprit) => planner.blame(blamed, culprit), error);
      }
    };
    return js`${this.constant(call)}(${joined([js`data, steps, elements, chars`, ...args])})`;
  }

  // Each of these gives the statement that charges as the Budget's method of its name does.

  step(count: Code | number): Code {
    return this.charge(js`steps`, count);
  }

  scan(length: Code): Code {
    return js`if (${length} >= ${CHARS_PER_STEP}) ${this.step(js`Math.floor(${length} / ${CHARS_PER_STEP})`)}`;
  }

  buildArray(length: Code | number): Code {
    return this.charge(js`elements`, js`${length} + ${ELEMENTS_PER_ARRAY}`);
  }

  buildChars(count: Code): Code {
    return this.charge(js`chars`, count);
  }

  /** Where there is no room, reporting the count throws. */
  private charge(counter: Code, count: Code | number): Code {
    return js`if ((${counter} += ${count}) > room.${counter}) ${this.slow(() => undefined)};`;
  }
}

function giveUp(): never {
  throw undefined;
}
