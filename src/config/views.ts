import { effectiveIndex } from "../address/operations.js";
import type { Variables } from "../engine/options.js";
import { OnDemand, type Operand } from "../engine/runtime/operands.js";
import { type Run, readVariable, Scope, variableNames } from "../engine/runtime/Run.js";
import type { Value } from "../model/values.js";
import type { ConfigEvaluation } from "./ConfigEvaluation.js";
import type { Entry } from "./Entry.js";

// How the entries of a config look to an expression in it.

export class Container extends OnDemand {
  constructor(
    private readonly entry: Entry,
    private readonly evaluation: ConfigEvaluation,
  ) {
    super();
  }

  member(key: Value): Operand | undefined {
    return this.evaluation.operandOf(this.entry.child(key));
  }

  element(index: number): Operand | undefined {
    const children = this.entry.children ?? [];
    return this.evaluation.operandOf(children[effectiveIndex(index, children.length)]);
  }

  names(): Iterable<unknown> {
    return this.entry.names();
  }

  whole(): Value {
    return this.evaluation.resultOf(this.entry);
  }
}

/** The siblings, then outward, then the app's variables. An entry never sees itself. */
export class EntryScope extends Scope {
  constructor(
    private readonly entry: Entry,
    private readonly evaluation: ConfigEvaluation,
    private readonly variables: Variables | undefined,
  ) {
    super();
  }

  variable(name: string, run: Run): Operand | undefined {
    for (let container = this.entry.parent; container !== undefined; container = container.parent) {
      run.budget.step(1);
      const found = container.child(name);
      if (found !== undefined && found !== this.entry) return this.evaluation.operandOf(found);
    }
    return readVariable(this.variables, name, run);
  }

  *names(): Iterable<unknown> {
    for (let container = this.entry.parent; container !== undefined; container = container.parent)
      yield* container.names();
    yield* variableNames(this.variables);
  }
}
