import type { Binding } from "../engine/analysis/scopes.js";
import type { Variables } from "../engine/options.js";
import type { PreparedRule } from "../engine/PreparedRule.js";
import type { Run } from "../engine/runtime/Run.js";

/**
 * The Run behind a generated rule. Readying and clearing one takes longer than most rules, so it waits until a guard fails.
 * The generated code counts what it spends in variables of its own, and reports them here whenever it needs the Run.
 */
export class Session {
  /** A rule that calls itself and finds the session open uses the closures. Until then, nothing here is the outer run's. */
  isOpen = false;
  /** How far each count may go, given what has been spent outside the generated code. */
  readonly room = { steps: 0, elements: 0, chars: 0 };
  /** Those that the generated code sets for closures. */
  readonly bindings: Binding[] = [];
  private readonly reported = { steps: 0, elements: 0, chars: 0 };
  private readonly run: Run;

  constructor(private readonly prepared: PreparedRule) {
    this.run = prepared.start(undefined);
    this.close();
  }

  /** `depth`: how many values of `let` are being evaluated. */
  enter(variables: Variables, depth: number, steps: number, elements: number, chars: number): Run {
    const { run, reported } = this;
    if (!this.isOpen) run.bind(variables);
    this.isOpen = true;
    run.depth = depth;
    run.budget.step(steps - reported.steps);
    run.budget.buildElements(elements - reported.elements);
    run.budget.buildChars(chars - reported.chars);
    reported.steps = steps;
    reported.elements = elements;
    reported.chars = chars;
    return run;
  }

  leave(): void {
    const { room, reported } = this;
    const { steps, elements, chars, limits } = this.run.budget;
    room.steps = reported.steps + limits.steps - steps;
    room.elements = reported.elements + limits.resultElements - elements;
    room.chars = reported.chars + limits.resultChars - chars;
  }

  /** Lets go of the app's data, and charges the next run for the rule's own steps. */
  close(): void {
    const { run, reported, bindings } = this;
    // So that a session that the stack has no room to close is never used again.
    this.isOpen = true;
    run.clear();
    run.budget.step(this.prepared.steps);
    reported.steps = reported.elements = reported.chars = 0;
    this.leave();
    for (let i = 0; i < bindings.length; i++) bindings[i].value = undefined;
    this.isOpen = false;
  }

  fail(error: unknown): unknown {
    this.close();
    return this.prepared.explain(error);
  }
}
