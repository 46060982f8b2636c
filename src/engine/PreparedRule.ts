import { locate } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { unwrap } from "../model/hooks/handle.js";
import { Budget } from "../model/limits/Budget.js";
import { asLimitError } from "../model/limits/limits.js";
import type { Value } from "../model/values.js";
import type { SObject } from "../SObject.js";
import { checkInputSize } from "../serialize/input.js";
import { readText } from "../serialize/text/readText.js";
import { StrictReading } from "./analysis/StrictReading.js";
import type { Settings, Variables } from "./options.js";
import { Planner } from "./plan/Planner.js";
import type { Operand } from "./runtime/operands.js";
import { type Plan, Run } from "./runtime/Run.js";

/** A rule that has been read and planned. */
export class PreparedRule {
  readonly expression: Value;
  private readonly source: Source | undefined;
  private readonly planner: Planner;
  private readonly plan: Plan;
  private readonly steps: number;
  /** Making a Run takes as long as a simple rule does, so one is kept. A rule that calls itself finds none here. */
  private idle: Run | undefined = undefined;

  constructor(
    source: string | SObject,
    readonly settings: Settings,
  ) {
    try {
      if (typeof source === "string") {
        checkInputSize(source, settings.limits);
        this.source = new Source(source);
        this.expression = readText(
          this.source,
          "expression",
          settings.hooks,
          new StrictReading(this.source, settings),
        );
      } else this.expression = unwrap(source, "a source that is no string");
      this.planner = new Planner(settings, this.source);
      this.plan = this.planner.plan(this.expression, 0);
      this.steps = this.planner.size;
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** Evaluates the rule, and hands the result to `finish` while the run's limits still hold. */
  run<Result>(variables: Variables | undefined, finish: (result: Operand, run: Run) => Result): Result {
    const run = this.idle ?? this.start(undefined);
    this.idle = undefined;
    run.bind(variables);
    try {
      run.budget.step(this.steps);
      const result = finish(this.plan(run), run);
      run.clear();
      this.idle = run;
      return result;
    } catch (error) {
      throw this.explain(error);
    }
  }

  start(variables: Variables | undefined): Run {
    return new Run(this.planner, variables, new Budget(this.settings.limits));
  }

  /** What no part of the rule was blamed for points at its start. */
  explain(error: unknown): unknown {
    return this.source ? locate(asLimitError(error), this.source.place(0)) : asLimitError(error);
  }
}
