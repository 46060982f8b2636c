import { nativeClassOf } from "../../interpreter/NativeClass.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import { Op } from "../../model/operators.js";
import { type ArrayValue, bare, Expr, Reference, type Value } from "../../model/values.js";
import { visitReads } from "../analysis/reads.js";
import type { Binding } from "../analysis/scopes.js";
import type { Operand } from "../runtime/operands.js";
import type { Run } from "../runtime/Run.js";

/** Making an error takes about as long as this many steps. */
const STEPS_PER_FAILURE = 100;

/** The outcome of evaluating a part whose variables are all known. */
export type Outcome = { readonly result: Operand } | { readonly failure: SObjectError };

/** What the variables that `partial` was given tell about the parts of a rule. */
export class Knowledge {
  /** Whether a value that is not known yet may turn out to have methods and operators of its own. */
  readonly hasAppClasses: boolean;
  private readonly known = new Map<string, boolean>();

  constructor(private readonly run: Run) {
    this.hasAppClasses = [...run.hooks.env.classEnv.values()].some((classEnv) => !nativeClassOf(classEnv));
  }

  /** Undefined if something that the value reads is not known. */
  outcomeOf(value: Value, scope: Binding | undefined): Outcome | undefined {
    if (!this.readsOnlyKnown(value, scope)) return undefined;
    const { run } = this;
    const { planner } = run;
    try {
      return { result: planner.within(scope, () => planner.planMetered(value, 0))(run) };
    } catch (failure) {
      if (!(failure instanceof SObjectError) || failure.id === "limit_exceeded") throw failure;
      run.budget.step(STEPS_PER_FAILURE);
      run.doubted = undefined;
      return { failure };
    }
  }

  /**
   * The key that a path lacks, if it fails at a step of its own and not within an operand, which `has` would not forgive.
   * `forgiven`: `has` or `default` may take it for missing, and so must have its chance to warn.
   */
  missingKeyOf(
    value: Value,
    scope: Binding | undefined,
    failure: SObjectError,
    forgiven: boolean,
  ): string | undefined {
    if (failure.id !== "unknown_key" || !this.failsByItself(bare(value), scope)) return undefined;
    const { planner } = this.run;
    if (forgiven) planner.within(scope, () => planner.planOptional(bare(value), 0))(this.run);
    return String(failure.args.key);
  }

  private failsByItself(data: Value, scope: Binding | undefined): boolean {
    if (data instanceof Reference) return typeof data.name === "string";
    if (!(data instanceof Expr) || (data.operator !== Op.SEL && data.operator !== Op.INDEX)) return false;
    const [container, step] = data.operands;
    const operands =
      data.operator === Op.SEL ? data.operands : [container, ...(bare(step) as ArrayValue).values];
    return operands.every((operand) => "result" in (this.outcomeOf(operand, scope) ?? {}));
  }

  private readsOnlyKnown(value: Value, scope: Binding | undefined): boolean {
    const { run, known } = this;
    let complete = true;
    const variable = (name: string): void => {
      if (!known.has(name)) known.set(name, run.variable(name) !== undefined);
      complete &&= known.get(name) === true;
    };
    const unnamed = (): void => {
      complete = false;
    };
    const bound = (binding: Binding): void => {
      complete &&= binding.value !== undefined;
    };
    visitReads(
      value,
      run.settings,
      { variable, bound, unnamed, charge: (steps) => run.budget.step(steps) },
      scope,
    );
    return complete;
  }
}
