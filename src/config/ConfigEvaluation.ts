import type { Settings, Variables } from "../engine/options.js";
import { Planner } from "../engine/plan/Planner.js";
import { badArguments } from "../engine/runtime/failures.js";
import { type Operand, toStoredValue } from "../engine/runtime/operands.js";
import { Run } from "../engine/runtime/Run.js";
import { arrayOf } from "../model/arrays/arrays.js";
import { locate, newError, type SObjectError } from "../model/errors/SObjectError.js";
import { isConstant } from "../model/isConstant.js";
import { Budget } from "../model/limits/Budget.js";
import { asLimitError } from "../model/limits/limits.js";
import { classOf, type Value, withClass } from "../model/values.js";
import type { Entry } from "./Entry.js";
import { EntryBuilder, type Includer } from "./EntryBuilder.js";
import type { Layer } from "./layers.js";
import { Container, EntryScope } from "./views.js";

/** So many entries may wait for each other on the JS stack. Further ones wait on a list, which has no such bound. */
const MAX_NESTED_ENTRIES = 24;
/** Thrown to empty the JS stack. The entries that it interrupts start again once the last one has its value. */
const POSTPONED = Symbol("postponed");
const SHOWN_LINKS = 12;

/** An entry whose evaluation has begun. */
interface Attempt {
  readonly entry: Entry;
  /** A container's values so far. */
  readonly values: Value[];
  /** What the app's functions returned, so that starting again does not call them twice. */
  readonly answers: unknown[];
  asked: number;
}

/** Evaluates every entry of a config once, each when it is first needed. */
export class ConfigEvaluation {
  readonly root: Entry;
  private readonly budget: Budget;
  private readonly builder: EntryBuilder;
  private readonly settings: Settings;
  private readonly variables: Variables | undefined;
  private readonly planners = new Map<Layer, Planner>();
  /** Undefined while an entry is open. */
  private readonly results = new Map<Entry, Value | undefined>();
  private readonly open: Attempt[] = [];
  private stackBase = 0;

  constructor(
    layers: readonly Layer[],
    settings: Settings,
    variables: Variables | undefined,
    includer?: Includer,
  ) {
    this.budget = new Budget(settings.limits);
    this.builder = new EntryBuilder(settings, this.budget, includer);
    this.root = this.builder.merged(layers);
    this.variables =
      typeof variables === "function" ? this.once(variables as (name: string) => unknown) : variables;
    const include = (...args: Operand[]): unknown => this.include(args);
    const functions = Object.entries({ ...(includer && { include }), ...settings.functions });
    let time: Date | number | undefined;
    this.settings = {
      ...settings,
      functions: Object.fromEntries(functions.map(([name, call]) => [name, this.once(call)])),
      now: () => (time ??= (settings.now ?? Date.now)()),
    };
  }

  evaluate(): Value {
    this.begin(this.root);
    while (this.open.length > 0) {
      this.stackBase = this.open.length;
      try {
        this.finish();
      } catch (error) {
        if (error !== POSTPONED) throw locate(asLimitError(error), this.current().entry.place());
      }
    }
    const result = this.results.get(this.root) as Value;
    try {
      new Budget(this.settings.limits).buildExpanded(result, 0);
    } catch (error) {
      throw locate(asLimitError(error), { file: this.root.layer.file });
    }
    return result;
  }

  resultOf(entry: Entry): Value {
    if (entry.children === undefined && isConstant(entry.written, this.settings.limits)) return entry.written;
    const known = this.results.get(entry);
    if (known !== undefined) return known;
    if (this.results.has(entry)) throw this.cycleAt(entry);
    this.begin(entry);
    if (this.open.length - this.stackBase > MAX_NESTED_ENTRIES) throw POSTPONED;
    return this.finish();
  }

  /** A container stays unevaluated, so that a path through it evaluates only the entry that it ends at. */
  operandOf(entry: Entry | undefined): Operand | undefined {
    if (entry === undefined) return undefined;
    return entry.children === undefined ? this.resultOf(entry) : new Container(entry, this);
  }

  private current(): Attempt {
    return this.open[this.open.length - 1];
  }

  private begin(entry: Entry): void {
    this.results.set(entry, undefined);
    this.open.push({ entry, values: [], answers: [], asked: 0 });
  }

  /** Evaluates the entry that was opened last. */
  private finish(): Value {
    const attempt = this.current();
    const { entry, values } = attempt;
    const { children, written } = entry;
    attempt.asked = 0;
    let result: Value;
    if (children === undefined) result = this.run(written, entry);
    else {
      while (values.length < children.length) values.push(this.resultOf(children[values.length]));
      const keys = children.map((child) =>
        isConstant(child.key, this.settings.limits) ? child.key : this.run(child.key, child),
      );
      result = withClass(arrayOf(keys, values), classOf(written));
    }
    this.results.set(entry, result);
    this.open.pop();
    return result;
  }

  private run(written: Value, entry: Entry): Value {
    let planner = this.planners.get(entry.layer);
    if (planner === undefined) {
      planner = new Planner(this.settings, entry.layer.source);
      this.planners.set(entry.layer, planner);
    }
    const run = new Run(planner, new EntryScope(entry, this, this.variables), this.budget);
    return toStoredValue(planner.planMetered(written, 0)(run), run);
  }

  private include(args: readonly Operand[]): Operand | undefined {
    if (args.length !== 1 || typeof args[0] !== "string")
      throw badArguments("include", "the path of a file", args);
    return new Container(this.builder.includedBy(this.current().entry, args[0]), this);
  }

  private once<Args extends unknown[]>(call: (...args: Args) => unknown): (...args: Args) => unknown {
    return (...args) => {
      const attempt = this.current();
      if (attempt.asked === attempt.answers.length) attempt.answers.push(call(...args));
      return attempt.answers[attempt.asked++];
    };
  }

  private cycleAt(entry: Entry): SObjectError {
    const links = this.open.slice(this.open.findIndex((attempt) => attempt.entry === entry));
    const chain = [...links.map((link) => link.entry.address()), entry.address()];
    const shown =
      chain.length > SHOWN_LINKS ? [...chain.slice(0, SHOWN_LINKS - 2), "…", ...chain.slice(-2)] : chain;
    return newError("reference_cycle", `an entry depends on itself: ${shown.join(" → ")}`, { chain });
  }
}
