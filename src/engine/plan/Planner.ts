import { nativeClassOf } from "../../interpreter/NativeClass.js";
import { foreignTextOf } from "../../model/conventions.js";
import { locate, SObjectError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import { isConstant } from "../../model/isConstant.js";
import { checkDepth, limitExceeded } from "../../model/limits/limits.js";
import { Op } from "../../model/operators.js";
import { tuple } from "../../model/v8.js";
import {
  type ArrayValue,
  Classed,
  Expr,
  NO_OFFSET,
  Reference,
  Template,
  type Value,
} from "../../model/values.js";
import { defaultClass } from "../../StdEnv/defaultClass.js";
import { type Binding, findBinding } from "../analysis/scopes.js";
import { type Settings, warn } from "../options.js";
import { buildArray } from "../runtime/containers.js";
import { spell } from "../runtime/failures.js";
import { type Operand, RuleArray, toStoredValue } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import { Input } from "./Input.js";
import { planCall } from "./planCall.js";
import { planOperator } from "./planOperator.js";
import { type OptionalPlan, planIndex, planSelection } from "./planPaths.js";
import { planReference, planTemplate } from "./planReferences.js";

/** Of those that one rule draws from its text, and again of those from its data. */
export const MAX_WARNINGS = 100;

/** Wraps the plan of each part of a rule, the whole first. A planner that has one takes no short cut past an operand. */
export type Observe = <Made extends OptionalPlan>(value: Value, make: () => Made) => Made;

/** What only some callers add to a planner, so that a bundle of `evaluate` need not hold it. */
export interface Additions {
  readonly observe?: Observe;
  /** Gives a faster plan for some calls. */
  readonly planChain?: (call: Expr, planner: Planner, depth: number) => Plan | undefined;
}

/** Turns values into trees of closures, so that names and operators are looked up once and not on every run. */
export class Planner {
  /** Whether classless operands have Appendix B's meaning, which lets operators take short cuts. */
  readonly standard: boolean;
  readonly normalizes: boolean;
  /** The number of operations planned so far. A run is charged for them all at once. */
  size = 0;
  /** The names that are bound around the value that is being planned. */
  scope: Binding | undefined = undefined;
  readonly observe: Additions["observe"];
  private readonly planChain: Additions["planChain"];
  private effort = 0;
  /** By scope, and then by value. */
  private later: WeakMap<object, WeakMap<object, Plan>> | undefined;
  private unplaced: Planner | undefined;
  /** The expressions that have drawn a warning, and the texts of those warnings. */
  private warned: { readonly culprits: WeakSet<object>; readonly texts: Set<string> } | undefined;

  /** `source` is the text that the offsets in the values refer to. */
  constructor(
    readonly settings: Settings,
    private readonly source: Source | undefined,
    additions?: Additions,
  ) {
    this.observe = additions?.observe;
    this.planChain = additions?.planChain;
    this.standard = nativeClassOf(settings.hooks.env.find_class(null)) === defaultClass;
    this.normalizes = settings.hooks.normalize !== null;
  }

  plan(value: Value, depth: number, observe: Observe | false | undefined = this.observe): Plan {
    if (observe) return observe(value, () => this.plan(value, depth, false));
    if (typeof value !== "object" || value === null) return () => value;
    if (value instanceof Reference) return planReference(value, this, depth, true) as Plan;
    if (value instanceof Expr) {
      this.enter(depth);
      if (value.operator === Op.SEL) return planSelection(value, this, depth + 1, true) as Plan;
      if (value.operator === Op.INDEX) return planIndex(value, this, depth + 1, true) as Plan;
      return value.operator === Op.CALL
        ? (this.planChain?.(value, this, depth + 1) ?? planCall(value, this, depth + 1))
        : planOperator(value, this, depth + 1);
    }
    if (value instanceof Template) return planTemplate(value, this, depth);
    if (isConstant(value, this.settings.limits, depth)) {
      const constant = foreignTextOf(value) ?? value;
      return () => constant;
    }
    return value instanceof Classed ? this.cast(value, depth) : this.array(value as ArrayValue, depth);
  }

  input(value: Value, depth: number): Input {
    return Input.direct(value, this, depth) ?? Input.ofPlan(this.plan(value, depth), this);
  }

  /** Like `plan`, but a variable, key or element that is missing gives undefined. */
  planOptional(value: Value, depth: number): OptionalPlan {
    const isPath = value instanceof Expr && (value.operator === Op.SEL || value.operator === Op.INDEX);
    if (!isPath && !(value instanceof Reference)) return this.plan(value, depth);
    const make = (): OptionalPlan => {
      if (value instanceof Reference) return planReference(value, this, depth, false);
      this.enter(depth);
      return (value.operator === Op.SEL ? planSelection : planIndex)(value, this, depth + 1, false);
    };
    return this.observe ? this.observe(value, make) : make();
  }

  /** A plan that charges for its own operations each time that it runs. */
  planMetered(value: Value, depth: number): Plan {
    const before = this.size;
    const plan = this.plan(value, depth);
    const steps = Math.max(1, this.size - before);
    this.size = before;
    return (run) => {
      run.budget.step(steps);
      return plan(run);
    };
  }

  /** Plans with other names bound. */
  within<Result>(scope: Binding | undefined, plan: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    try {
      return plan();
    } finally {
      this.scope = outer;
    }
  }

  /** Plans a part while a rule runs. A compiled rule may meet new ones for ever, so each has its own allowance. */
  apart<Made>(scope: Binding | undefined, make: () => Made): { made: Made; size: number } {
    const { size, effort } = this;
    this.size = this.effort = 0;
    try {
      return { made: this.within(scope, make), size: this.size };
    } finally {
      this.size = size;
      this.effort = effort;
    }
  }

  /** Undefined if the name is a variable's. */
  bindingOf(name: string): Binding | undefined {
    return this.scope && findBinding(this.scope, name, (steps) => this.spend(steps));
  }

  /** A planner for the same text, whose failures are expected. It repeats no warning of this one. */
  terse(): Planner {
    const planner = new Planner({ ...this.settings, terse: true }, this.source);
    planner.warned = this.warned ??= { culprits: new WeakSet(), texts: new Set() };
    return planner;
  }

  /** For a value that turns up while a rule runs. It may come from any text, so its offsets mean nothing. */
  planLater(value: Value, scope: Binding | undefined): Plan {
    if (typeof value !== "object" || value === null) return () => value;
    this.later ??= new WeakMap();
    this.unplaced ??=
      this.source === undefined && !this.observe ? this : new Planner(this.settings, undefined);
    const { unplaced } = this;
    const plans = this.later.get(scope ?? this) ?? new WeakMap<object, Plan>();
    let plan = plans.get(value);
    if (plan === undefined) {
      plan = unplaced.apart(scope, () => unplaced.planMetered(value, 0)).made;
      this.later.set(scope ?? this, plans.set(value, plan));
    }
    return plan;
  }

  /** Points an error at the expression or reference that raised it, unless one further in has done so. */
  blame(error: unknown, culprit: Expr | Reference): unknown {
    return error instanceof SObjectError && error.line === undefined && !this.settings.terse
      ? this.placed(error, culprit)
      : error;
  }

  /** Passes on the result of an expression, and warns of any doubt about it, once for all runs. */
  review<Result>(result: Result, culprit: Expr | Reference, run: Run): Result {
    if (run.doubted !== undefined) this.warnOnce(culprit, run);
    return result;
  }

  private warnOnce(culprit: Expr | Reference, run: Run): void {
    const doubted = run.doubted as () => SObjectError;
    run.doubted = undefined;
    this.warned ??= { culprits: new WeakSet(), texts: new Set() };
    const { culprits, texts } = this.warned;
    if (culprits.has(culprit) || texts.size >= MAX_WARNINGS) return;
    culprits.add(culprit);
    const warning = this.placed(doubted(), culprit);
    // The environment may give a fresh copy of one expression in every run.
    if (!texts.has(warning.message)) warn(warning, this.settings);
    texts.add(warning.message);
  }

  private placed(error: SObjectError, culprit: Expr | Reference): SObjectError {
    if (this.source !== undefined && culprit.offset !== NO_OFFSET)
      return locate(error, this.source.place(culprit.offset));
    return error.excerpt !== undefined || error.id === "limit_exceeded"
      ? error
      : locate(error, { excerpt: `  ${spell(culprit)}` });
  }

  enter(depth: number): void {
    checkDepth(depth, this.settings.limits);
    // A few shared expressions can stand for more operations than could ever run.
    if (++this.size > this.settings.limits.steps) throw limitExceeded("steps", this.settings.limits);
  }

  /** Charges for work that is done while planning, and not again in a run. */
  spend(steps: number): void {
    this.effort += steps;
    if (this.effort > this.settings.limits.steps) throw limitExceeded("steps", this.settings.limits);
  }

  private cast({ className, value }: Classed, depth: number): Plan {
    const plan = this.plan(value, depth);
    return (run) => {
      try {
        return run.cast(toStoredValue(plan(run), run), className);
      } catch (error) {
        throw value instanceof Expr || value instanceof Reference ? this.blame(error, value) : error;
      }
    };
  }

  private array({ keys, values }: ArrayValue, depth: number): Plan {
    this.enter(depth);
    const inputs = tuple<Input>();
    for (const value of values) inputs.push(this.input(value, depth + 1));
    const keyPlans =
      keys === null || keys.areStrings ? undefined : keys.list.map((key) => this.plan(key, depth + 1));
    return (run) => {
      run.budget.buildArray(inputs.length);
      const items = new Array<Operand>(inputs.length);
      for (let i = 0; i < inputs.length; i++) items[i] = inputs[i].read(run);
      return keyPlans === undefined
        ? new RuleArray(keys, items)
        : buildArray(
            keyPlans.map((plan) => plan(run)),
            items,
            run,
          );
    };
  }
}
