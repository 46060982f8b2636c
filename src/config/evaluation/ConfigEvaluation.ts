import { errorOf } from "../../engine/analysis/lints/Finding.js";
import { missingDollar } from "../../engine/analysis/lints/index.js";
import { declarationsOfFunctions } from "../../engine/declarations/lookUp.js";
import type { Settings, Variables } from "../../engine/options.js";
import { plainNameOf } from "../../engine/plan/Input.js";
import type { Planner } from "../../engine/plan/Planner.js";
import { type Operand, toStoredValue } from "../../engine/runtime/operands.js";
import { Run } from "../../engine/runtime/Run.js";
import { arrayOf } from "../../model/arrays/arrays.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { locate, newError, type SObjectError } from "../../model/errors/SObjectError.js";
import { isConstant } from "../../model/isConstant.js";
import { Budget } from "../../model/limits/Budget.js";
import { asLimitError } from "../../model/limits/limits.js";
import { Op } from "../../model/operators.js";
import { ArrayValue, bare, Classed, classOf, Expr, type Value, withClass } from "../../model/values.js";
import { FILE_FUNCTIONS, LAYER_FUNCTIONS } from "../functions.js";
import type { Layer } from "../layers/Layer.js";
import type { ConfigTree } from "../tree/ConfigTree.js";
import type { Entry } from "../tree/Entry.js";
import { ConfigPlanner } from "./ConfigPlanner.js";
import { Container, EntryScope, misplacedUnset, UNSET } from "./views.js";
import { withAdvice } from "./withAdvice.js";

/** So many entries may wait for each other on the JS stack. Further ones wait on a list, which has no such bound. */
const MAX_NESTED_ENTRIES = 24;
/** Thrown to empty the JS stack. The entries that it interrupts start again once the last one has its value. */
const POSTPONED = Symbol("postponed");
const OPEN = Symbol("open");
const SHOWN_LINKS = 12;
const ALL_FUNCTIONS = { ...LAYER_FUNCTIONS, ...FILE_FUNCTIONS };

/** An entry whose evaluation has begun. */
interface OpenEntry {
  readonly entry: Entry;
  /** A container's values so far. */
  readonly values: (Value | undefined)[];
  /** What the app's functions returned, so that starting again does not call them twice. */
  readonly answers: unknown[];
  asked: number;
}

/** Hears what each entry reads. */
export interface Trace {
  entry(reader: Entry, read: Entry): void;
  variable(reader: Entry, name: string, value: Operand, run: Run): void;
}

/** Evaluates each entry of a config once, when it is first needed. An entry that is unset has the value undefined. */
export class ConfigEvaluation {
  trace: Trace | undefined = undefined;
  /** What stands in the place of each entry with `derive` that has been evaluated. */
  readonly derived = new Map<Entry, Entry>();
  /** For each layer of data that was given to a `derive`, the entry whose value it holds. */
  readonly computedBy = new Map<Layer, Entry>();
  readonly settings: Settings;
  private readonly variables: Variables | undefined;
  private readonly planners = new Map<Layer, Planner>();
  private readonly results = new Map<Entry, Value | undefined | typeof OPEN>();
  private readonly remaining = new Map<Entry, readonly Entry[]>();
  private readonly open: OpenEntry[] = [];
  private stackBase = 0;

  /** A trial, whose failures nobody sees, has other settings and a budget of its own. */
  constructor(
    readonly tree: ConfigTree,
    variables: Variables | undefined,
    app: Settings = tree.settings,
    private readonly budget: Budget = tree.budget,
  ) {
    const remembered =
      (call: (...args: never[]) => unknown) =>
      (...args: never[]): unknown =>
        this.once(() => call(...args));
    this.variables = typeof variables === "function" ? remembered(variables as () => unknown) : variables;
    const functions = Object.entries(app.functions ?? {})
      .filter(([, call]) => typeof call === "function")
      .map(([name, call]) => [name, declarationsOfFunctions.has(call) ? call : remembered(call)]);
    const own = tree.files ? ALL_FUNCTIONS : LAYER_FUNCTIONS;
    let time: Date | number | undefined;
    this.settings = {
      ...app,
      functions: functions.length === 0 ? own : { ...own, ...Object.fromEntries(functions) },
      now: () => (time ??= (app.now ?? Date.now)()),
    };
  }

  /** The way in from outside. If it is called again after a failure, it goes on where it stopped. */
  evaluate(entry: Entry): Value | undefined {
    if (this.open[0]?.entry !== entry)
      for (const given of this.open.splice(0)) this.results.delete(given.entry);
    if (!this.results.has(entry)) this.begin(entry);
    while (this.open.length > 0) {
      this.stackBase = this.open.length;
      try {
        this.finish();
      } catch (error) {
        if (error === POSTPONED) {
          this.beginChain();
          continue;
        }
        const failed = this.current().entry;
        const shown = this.tree.settings.secrets.hideIn(asLimitError(error));
        throw locate(
          withAdvice(
            shown,
            this.open.map((link) => link.entry),
          ),
          failed.place(),
        );
      }
    }
    const result = this.results.get(entry) as Value | undefined;
    try {
      if (result === undefined && entry.parent === undefined) misplacedUnset();
      new Budget(this.settings.limits).buildExpanded(result ?? null, 0);
    } catch (error) {
      throw locate(asLimitError(error), { file: entry.layer.file });
    }
    return result;
  }

  /** For the entry that is being evaluated. */
  valueOf(entry: Entry): Value | undefined {
    this.trace?.entry(this.current().entry, entry);
    if (entry.children === undefined && !entry.isComputed(this.settings.limits)) return entry.written;
    const known = this.results.get(entry);
    if (known === OPEN) throw this.cycleAt(entry);
    if (known !== undefined || this.results.has(entry)) return known;
    this.begin(entry);
    if (this.open.length - this.stackBase > MAX_NESTED_ENTRIES) throw POSTPONED;
    return this.finish();
  }

  /** A container stays unevaluated, so that a path through it evaluates only the entry that it ends at. */
  operandOf(entry: Entry | undefined): Operand | undefined {
    if (entry === undefined) return undefined;
    return entry.children === undefined ? this.valueOf(entry) : new Container(entry, this);
  }

  /** The children that positions count. Only those that might be unset are evaluated for this. */
  remainingIn(container: Entry): readonly Entry[] {
    const stays = (child: Entry): boolean => !mayBeUnset(child) || this.valueOf(child) !== undefined;
    const children = this.remaining.get(container) ?? (container.children as Entry[]).filter(stays);
    this.remaining.set(container, children);
    return children;
  }

  /** Does work that must not be repeated when the current entry starts again. */
  once<Answer>(work: () => Answer): Answer {
    const current = this.current();
    if (current.asked === current.answers.length) current.answers.push(work());
    return current.answers[current.asked++] as Answer;
  }

  private current(): OpenEntry {
    return this.open[this.open.length - 1];
  }

  private begin(entry: Entry): void {
    this.results.set(entry, OPEN);
    this.open.push({ entry, values: [], answers: [], asked: 0 });
  }

  /** Opens the entries that the current one is sure to wait for, each for the next, so that they need not start twice. */
  private beginChain(): void {
    for (;;) {
      const next = firstSiblingRead(this.current().entry);
      if (next === undefined || !next.isComputed(this.settings.limits) || this.results.has(next)) return;
      this.begin(next);
    }
  }

  /** Evaluates the entry that was opened last. */
  private finish(): Value | undefined {
    const current = this.current();
    const { entry } = current;
    current.asked = 0;
    const result = entry.children === undefined ? this.leaf(entry) : this.container(current, entry.children);
    this.results.set(entry, result);
    this.open.pop();
    return result;
  }

  private leaf(entry: Entry): Value | undefined {
    const { derive, replaced, written } = entry;
    if (derive === undefined) return entry.layer.isData ? written : this.run(written, entry);
    const value = this.valueOf(replaced as Entry);
    const derived = this.once(() => {
      const layer = { value: value ?? null, file: replaced?.layer.file, isData: true };
      this.computedBy.set(layer, replaced as Entry);
      return derive(this.tree.build(layer, entry));
    });
    this.derived.set(entry, derived);
    return value === undefined && derived.replaced === undefined ? undefined : this.valueOf(derived);
  }

  private container({ entry, values }: OpenEntry, children: readonly Entry[]): Value {
    while (values.length < children.length) values.push(this.valueOf(children[values.length]));
    const hasUnset = values.includes(undefined);
    const kept = hasUnset ? children.filter((_, i) => values[i] !== undefined) : children;
    const className = classOf(entry.written);
    if (kept.length === 0 && className === null && entry.isDictionary) return EMPTY_DICT;
    const keys = kept.map((child) => {
      const isKnown = child.layer.isData || isConstant(child.key, this.settings.limits);
      const key = isKnown ? child.key : this.run(child.key, child);
      return key === undefined ? misplacedUnset() : key;
    });
    const remaining = hasUnset ? values.filter((value) => value !== undefined) : (values as Value[]);
    return withClass(arrayOf(keys, remaining), className);
  }

  private run(written: Value, entry: Entry): Value | undefined {
    const { layer } = entry;
    let planner = this.planners.get(layer);
    if (planner === undefined) {
      planner = new ConfigPlanner(this.settings, layer.source, this.tree.settings);
      this.planners.set(layer, planner);
    }
    const scope = new EntryScope(entry, this, this.variables);
    this.budget.scan(layer.bareWords?.length ?? 0);
    for (const word of layer.bareWords ?? []) {
      if (word.from >= entry.offset && word.to <= entry.end && scope.has(word.refusedWith as string))
        throw errorOf(missingDollar(word), layer.source);
    }
    const run = new Run(planner, scope, this.budget);
    const result = planner.planMetered(written, 0)(run);
    // A time that was put together from text is otherwise first read when its place is no longer known.
    if (result instanceof Classed && result.className === "time") this.settings.hooks.epochTime(result);
    return result === UNSET ? undefined : toStoredValue(result, run);
  }

  private cycleAt(entry: Entry): SObjectError {
    const links = this.open.slice(this.open.findIndex((link) => link.entry === entry));
    const chain = [...links.map((link) => link.entry.address()), entry.address()];
    const shown =
      chain.length > SHOWN_LINKS ? [...chain.slice(0, SHOWN_LINKS - 2), "…", ...chain.slice(-2)] : chain;
    return newError("reference_cycle", `an entry depends on itself: ${shown.join(" → ")}`, { chain });
  }
}

/** The sibling that an entry such as `($a + 1)` reads before all else. */
function firstSiblingRead(entry: Entry): Entry | undefined {
  if (entry.derive !== undefined || entry.layer.isData) return undefined;
  let first = entry.written;
  while (first instanceof Expr && first.operator !== Op.CALL) first = first.operands[0];
  const name = plainNameOf(first);
  const sibling = name === undefined ? undefined : entry.parent?.child(name);
  return sibling?.position === entry.position ? undefined : sibling;
}

export function mayBeUnset({ children, written }: Entry): boolean {
  return children === undefined && mentionsUnset(written);
}

function mentionsUnset(value: Value): boolean {
  const data = bare(value);
  if (data instanceof Expr) return data.operands[0] === "unset" || data.operands.some(mentionsUnset);
  return data instanceof ArrayValue && data.values.some(mentionsUnset);
}
