import type { Binding } from "../engine/analysis/scopes.js";
import type { Variables } from "../engine/options.js";
import type { PreparedRule } from "../engine/PreparedRule.js";
import type { Run } from "../engine/runtime/Run.js";

/** The Run behind a generated rule. Readying and clearing one takes longer than most rules, so it waits until a guard fails. */
export class Session {
  /** A rule that calls itself finds the session busy, and uses the closures. */
  isBusy = false;
  isOpen = false;
  readonly run: Run;
  /** Those that the generated code sets for closures. */
  readonly bindings: Binding[] = [];

  constructor(private readonly prepared: PreparedRule) {
    this.run = prepared.start(undefined);
    this.close();
  }

  /** `depth`: how many values of `let` are being evaluated. */
  open(variables: Variables, depth: number): Run {
    const { run } = this;
    if (!this.isOpen) run.bind(variables);
    this.isOpen = true;
    run.depth = depth;
    return run;
  }

  /** Lets go of the app's data. */
  close(): void {
    this.isOpen = false;
    this.run.clear();
    this.recharge();
    for (const binding of this.bindings) binding.value = undefined;
  }

  /** Between runs, the budget holds the rule's own steps, so that a rule that charges no more need not touch it. */
  recharge(): void {
    const { budget } = this.run;
    budget.reset();
    budget.step(this.prepared.steps);
  }

  fail(error: unknown): unknown {
    this.isBusy = false;
    this.close();
    return this.prepared.explain(error);
  }
}
