import type { Argument, Binding } from "../engine/analysis/scopes.js";
import type { Plan, Run } from "../engine/runtime/Run.js";
import type { Value } from "../model/values.js";
import { exact, js, type Slot, type Term } from "./Code.js";
import type { Generator } from "./Generator.js";

/** A name of `let`, whose variable is undefined until its value is first needed. */
interface Lazy {
  readonly slot: Slot;
  readonly written: Value;
}

/** The bound names. They live in variables of the generated code, and get into their Bindings only for a closure. */
export class Names {
  scope: Binding | undefined = undefined;
  private readonly terms = new Map<Binding, Term>();
  private readonly lazy = new Map<Binding, Lazy>();
  /** The names of `let` that are sure to have their values here. */
  private known = new Set<Binding>();

  constructor(private readonly out: Generator) {}

  bind(binding: Binding, term: Term): void {
    this.terms.set(binding, term);
    this.out.session.bindings.push(binding);
  }

  bindLazily({ binds, written, scope }: Argument): void {
    const { out } = this;
    const { planner } = out;
    const binding = binds as Binding;
    const slot = out.slot();
    out.assign(slot, { value: js`undefined` });
    this.bind(binding, slot);
    this.lazy.set(binding, { slot, written });
    let plan: Plan | undefined;
    binding.compute = (run) => {
      plan ??= planner.apart(scope, () => planner.plan(written, 0)).made;
      return plan(run as Run);
    };
  }

  within<Result>(scope: Binding | undefined, write: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    const result = write();
    this.scope = outer;
    return result;
  }

  /** For code that may be skipped when the rule runs. */
  perhaps<Result>(write: () => Result): Result {
    const known = new Set(this.known);
    const result = write();
    this.known = known;
    return result;
  }

  /** Whether each name of `let` in scope is sure to have its value here. */
  areEvaluated(): boolean {
    for (let binding = this.scope; binding !== undefined; binding = binding.outer)
      if (this.lazy.has(binding) && !this.known.has(binding)) return false;
    return true;
  }

  /** Undefined if the value would be nested too deep, which is for the closure to report. */
  read(binding: Binding): Term | undefined {
    const { out } = this;
    const lazy = this.lazy.get(binding);
    if (lazy === undefined || this.known.has(binding)) return this.terms.get(binding);
    if (out.nesting >= out.planner.settings.limits.depth) return undefined;
    out.line`if (${lazy.slot.value} === undefined) {`;
    out.nesting++;
    this.perhaps(() => this.within(binding.outer, () => out.assign(lazy.slot, out.write(lazy.written))));
    out.nesting--;
    out.line`}`;
    this.known.add(binding);
    return lazy.slot;
  }

  /** Writes the call of a closure, which sees the names and may evaluate those of `let`. */
  share(writeCall: () => void): void {
    const { out } = this;
    const takeBack: (() => void)[] = [];
    for (let binding = this.scope; binding !== undefined; binding = binding.outer) {
      const term = this.terms.get(binding) as Term;
      const shared = js`${out.constant(binding)}.value`;
      out.line`${shared} = ${exact(term)};`;
      if (this.lazy.has(binding) && !this.known.has(binding))
        takeBack.push(() => out.line`if (${term.value} === undefined) ${term.value} = ${shared};`);
    }
    writeCall();
    for (const write of takeBack) write();
  }
}
