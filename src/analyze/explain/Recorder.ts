import { order } from "../../engine/functions/ordering.js";
import type { Settings } from "../../engine/options.js";
import type { Observe } from "../../engine/plan/Planner.js";
import type { OptionalPlan } from "../../engine/plan/planPaths.js";
import type { Operand } from "../../engine/runtime/operands.js";
import { Run } from "../../engine/runtime/Run.js";
import { Budget } from "../../model/limits/Budget.js";
import type { Value } from "../../model/values.js";
import type { SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import { Part } from "./Part.js";
import { Rounds } from "./Rounds.js";

/** Beyond so many, a loop keeps only the elements that may decide it. */
const MAX_VISITS = 20_000;

/** One evaluation of a part. */
export interface Visit {
  readonly part: Part;
  /** Undefined if it is missing, or has failed. */
  result: Operand | undefined;
  hasFailed: boolean;
  /** Of the parts that are evaluated once. */
  readonly visits: Visit[];
  /** Of the part that is evaluated for each element. */
  rounds: Rounds<Visit> | undefined;
  /** The number of visits that are kept with this one. */
  size: number;
}

/** Watches the plan of a rule, and keeps what each part gives when it runs. */
export class Recorder {
  root: Part | undefined = undefined;
  rootVisit: Visit | undefined = undefined;
  private planning: Part | undefined = undefined;
  private readonly running = new Map<Part | undefined, Visit>();
  private kept = 0;
  private aside: Run | undefined = undefined;

  constructor(
    private readonly syntax: () => SyntaxNode,
    private readonly settings: Settings,
  ) {}

  readonly observe: Observe = <Made extends OptionalPlan>(value: Value, make: () => Made): Made => {
    const outer = this.planning;
    const part = this.root ? outer?.add(value) : new Part(value, this.syntax(), this.settings);
    if (part === undefined) return make();
    this.root ??= part;
    this.planning = part;
    const plan = make();
    this.planning = outer;
    const recording: OptionalPlan = (run) => {
      const visit: Visit = {
        part,
        result: undefined,
        hasFailed: true,
        visits: [],
        rounds: undefined,
        size: this.kept++,
      };
      this.running.set(part, visit);
      try {
        visit.result = plan(run);
        visit.hasFailed = false;
        return visit.result;
      } finally {
        this.keep(visit, run);
      }
    };
    return recording as Made;
  };

  /** A value of `let` runs within the part that first needs it, but belongs to the `let`. */
  private keep(visit: Visit, run: Run): void {
    visit.size = this.kept - visit.size;
    const { parent, isRepeated } = visit.part;
    const outer = this.running.get(parent);
    if (outer === undefined) this.rootVisit = visit;
    else if (!isRepeated) outer.visits.push(visit);
    else {
      outer.rounds ??= new Rounds(
        visit.part.parameter?.isTest === true,
        this.rankingOf(parent?.functionName, run),
      );
      for (const dropped of outer.rounds.add(visit, this.kept < MAX_VISITS)) this.kept -= dropped.size;
    }
  }

  /** Ranks are compared on a budget of their own. Those that have no order are for the function to refuse. */
  private rankingOf(
    name: string | undefined,
    { planner }: Run,
  ): ((rank: Operand, best: Operand) => boolean) | undefined {
    if (name !== "min_by" && name !== "max_by") return undefined;
    this.aside ??= new Run(planner, undefined, new Budget(this.settings.limits));
    const { aside } = this;
    return (rank, best) => {
      try {
        return order(rank, best, aside) * (name === "min_by" ? -1 : 1) > 0;
      } catch {
        return false;
      }
    };
  }
}
