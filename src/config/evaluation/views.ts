import { effectiveIndex } from "../../address/operations.js";
import type { Variables } from "../../engine/options.js";
import { memberOf } from "../../engine/runtime/containers.js";
import { OnDemand, type Operand } from "../../engine/runtime/operands.js";
import { type Run, readVariable, Scope, variableNames } from "../../engine/runtime/Run.js";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { newError } from "../../model/errors/SObjectError.js";
import type { Value } from "../../model/values.js";
import type { Files } from "../tree/ConfigTree.js";
import type { Entry } from "../tree/Entry.js";
import type { ConfigEvaluation } from "./ConfigEvaluation.js";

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
    const children = this.evaluation.remainingIn(this.entry);
    return this.evaluation.operandOf(children[effectiveIndex(index, children.length)]);
  }

  names(): Iterable<unknown> {
    return this.entry.names();
  }

  whole(): Value {
    return this.evaluation.valueOf(this.entry) as Value;
  }
}

/** What `unset()` gives. It can be passed on as a result, but not be used. */
class Unset extends OnDemand {
  member = misplacedUnset;
  element = misplacedUnset;
  names = misplacedUnset;
  whole = misplacedUnset;
}

export const UNSET: Operand = new Unset();

export function misplacedUnset(): never {
  const expected = "to be the whole value of an entry";
  const reason = "unset() has to be the whole value of an entry, as in name: (unset())";
  throw newError("bad_call", reason, { name: "unset", expected });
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
    for (let inner = this.entry; inner.parent !== undefined; inner = inner.parent) {
      run.budget.step(1);
      const found = this.evaluation.operandOf(this.besides(inner, name));
      if (found !== undefined) return found;
    }
    const value = readVariable(this.variables, name, run);
    if (value !== undefined) this.evaluation.trace?.variable(this.entry, name, value, run);
    return value;
  }

  /** Whether an entry or a variable has the name. Nothing is evaluated, and a function for variables is not asked. */
  has(name: string): boolean {
    for (let inner = this.entry; inner.parent !== undefined; inner = inner.parent)
      if (this.besides(inner, name) !== undefined) return true;
    return [...variableNames(this.variables)].includes(name);
  }

  *names(): Iterable<unknown> {
    if (this.evaluation.settings.terse) return;
    for (let inner = this.entry; inner.parent !== undefined; inner = inner.parent)
      for (const name of inner.parent.names())
        if (name !== this.entry.key || inner !== this.entry) yield name;
    yield* variableNames(this.variables);
  }

  /** Within a dictionary that replaces another, an entry inherits from its namesake there. */
  inherited(run: Evaluation, entry: Entry = this.entry): Operand | undefined {
    const { replaced, parent, key, isAdded } = entry;
    if (replaced !== undefined || parent === undefined || isAdded) return this.evaluation.operandOf(replaced);
    const outer = this.inherited(run, parent);
    return key === null || outer === undefined ? outer : memberOf(outer, key, run);
  }

  include(path: string): Operand | undefined {
    const { entry, evaluation } = this;
    const included = evaluation.once(() => evaluation.tree.include(path, entry).standingFor(entry));
    return evaluation.operandOf(included) ?? UNSET;
  }

  read(path: string): string {
    const { files, budget, settings } = this.evaluation.tree;
    return this.evaluation.once(() => {
      const text = (files as Files).text(path, this.entry.layer);
      budget.buildChars(text.length);
      settings.secrets.add(text);
      return text;
    });
  }

  /** The entry of that name in the container of `inner`, which is this entry or holds it. */
  private besides(inner: Entry, name: string): Entry | undefined {
    const found = inner.parent?.child(name);
    if (found?.position !== inner.position) return found;
    if (inner === this.entry) return undefined;
    // The parts of a replaced dictionary go on seeing each other, as its replacement may be waiting for them.
    return inner.isReplaced || found.derive ? inner : found;
  }
}
