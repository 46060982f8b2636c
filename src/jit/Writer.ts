import type { Variables } from "../engine/options.js";
import type { Planner } from "../engine/plan/Planner.js";
import type { Run } from "../engine/runtime/Run.js";
import type { Expr, Reference } from "../model/values.js";
import { type Code, joined, js, type Term } from "./Code.js";
import type { Session } from "./Session.js";

/** A node with more elements, arguments, parts or steps stays a closure. */
export const MAX_WIDTH = 32;
/** A longer test for a float is evaluated at once, since each operator would repeat those of its operands. */
const LONGEST_FLOAT_TEST = 200;

/** Collects the statements of a generated function, and the values that it is given. */
export class Writer {
  readonly constants: unknown[] = [];
  readonly lines: Code[] = [];
  variables = 0;
  /** Whether the code charges the budget without opening the session. */
  charges = false;
  /** How many values of `let` are being evaluated here. */
  nesting = 0;
  /** The expressions that an error would pass on its way out of the closures, from the innermost. */
  private culprits: readonly (Expr | Reference)[] = [];

  constructor(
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

  /** Variables for a term that is assigned in several places. */
  slot(): Required<Term> {
    return { value: this.variable(), float: this.variable() };
  }

  assign(slot: Required<Term>, { value, float = js`false` }: Term): void {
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

  /** A call that leaves the generated code. `work` takes up to three arguments after the run. */
  slow<A, B, C>(work: (run: Run, a: A, b: B, c: C) => unknown, ...args: readonly Code[]): Code {
    const { session, nesting } = this;
    const blame = this.blame();
    const call = (variables: Variables, a: A, b: B, c: C): unknown => {
      try {
        return work(session.open(variables, nesting), a, b, c);
      } catch (error) {
        throw blame(error);
      }
    };
    return js`${this.constant(call)}(${joined([js`data`, ...args])})`;
  }

  /** The statement for a call of one of the budget's methods. */
  charge(call: Code): Code {
    this.charges = true;
    return js`try { budget.${call}; } catch (error) { throw ${this.constant(this.blame())}(error); }`;
  }

  private blame(): (error: unknown) => unknown {
    const { planner, culprits } = this;
    return (error) => culprits.reduce((blamed, culprit) => planner.blame(blamed, culprit), error);
  }
}

function interned(text: string): string {
  return text.length > 100 ? text : Object.keys({ [text]: 0 })[0];
}
