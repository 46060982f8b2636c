import { locate } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { unwrap } from "../model/hooks/handle.js";
import { Budget } from "../model/limits/Budget.js";
import { asLimitError } from "../model/limits/limits.js";
import type { Value } from "../model/values.js";
import type { SObject } from "../SObject.js";
import { checkInputSize } from "../serialize/input.js";
import { errorOf, type Finding } from "./analysis/lints/Finding.js";
import { lintObject, readRule, refuseBareWords } from "./analysis/lints/index.js";
import { type Settings, type Variables, warn } from "./options.js";
import { type Additions, MAX_WARNINGS, Planner } from "./plan/Planner.js";
import type { Operand } from "./runtime/operands.js";
import { type Plan, Run } from "./runtime/Run.js";
import { resultOf } from "./runtime/results.js";

/** A rule that has been read and planned. */
export class PreparedRule {
  readonly expression: Value;
  private readonly source: Source | undefined;
  readonly planner: Planner;
  readonly plan: Plan;
  readonly steps: number;
  /** The findings, if one is a word that stands as a test and must not be the name of a variable. */
  readonly bareWords: readonly Finding[] | undefined;
  /** Making a Run takes as long as a simple rule does, so one is kept. It is busy if the rule has called itself. */
  private kept: Run | undefined = undefined;
  private isBusy = false;

  /** `variables`: those of the first run, if they are known, so that a word that they refuse draws no warning first. */
  constructor(
    source: string | SObject,
    readonly settings: Settings,
    variables?: Variables,
    additions?: Additions,
  ) {
    let warnings: readonly Finding[] | undefined;
    try {
      if (typeof source === "string") {
        checkInputSize(source, settings.limits);
        this.source = new Source(source);
        ({ expression: this.expression, warnings } = readRule(this.source, settings));
      } else this.expression = unwrap(source, "a source that is no string");
      this.planner = new Planner(settings, this.source, additions);
      this.plan = this.planner.plan(this.expression, 0);
      this.steps = this.planner.size;
      warnings ??= lintObject(this.expression, settings);
    } catch (error) {
      throw this.explain(error);
    }
    this.bareWords = warnings.some(({ refusedWith }) => refusedWith !== undefined) ? warnings : undefined;
    this.refuseBareWords(variables);
    for (let i = 0; i < warnings.length && i < MAX_WARNINGS; i++)
      warn(errorOf(warnings[i], this.source), settings);
  }

  refuseBareWords(variables: Variables | undefined): void {
    if (this.bareWords !== undefined) refuseBareWords(this.bareWords, variables, this.source);
  }

  /** Evaluates the rule, and hands the result to `finish` while the run's limits still hold. */
  run<Result>(variables: Variables | undefined, finish: (result: Operand, run: Run) => Result): Result {
    this.refuseBareWords(variables);
    const { isBusy } = this;
    this.kept ??= this.start(undefined);
    const run = isBusy === true ? this.start(undefined) : this.kept;
    run.bind(variables);
    this.isBusy = true;
    try {
      run.budget.step(this.steps);
      return finish(this.plan(run), run);
    } catch (error) {
      throw this.explain(error);
    } finally {
      run.clear();
      this.isBusy = isBusy;
    }
  }

  /** For a rule that is run many times: a function that does what `run` does with `resultOf`. */
  runner(): (variables?: Variables) => unknown {
    if (this.bareWords !== undefined) return (variables) => this.run(variables, resultOf);
    return recordRunner(this, this.plan, this.steps, this.start(undefined));
  }

  start(variables: Variables | undefined): Run {
    return new Run(this.planner, variables, new Budget(this.settings.limits));
  }

  /** What no part of the rule was blamed for points at its start. */
  explain(error: unknown): unknown {
    return this.source ? locate(asLimitError(error), this.source.place(0)) : asLimitError(error);
  }
}

/** Takes a short cut where the variables are an object's properties, and the rule has not called itself. */
function recordRunner(
  rule: PreparedRule,
  plan: Plan,
  steps: number,
  run: Run,
): (variables?: Variables) => unknown {
  const idle = run.record;
  return (variables) => {
    if (
      run.record !== idle ||
      typeof variables !== "object" ||
      variables === null ||
      variables instanceof Map
    )
      return rule.run(variables, resultOf);
    run.record = variables as Run["record"];
    try {
      run.budget.step(steps);
      const result = plan(run);
      return typeof result === "object" ? resultOf(result, run) : result;
    } catch (error) {
      throw rule.explain(error);
    } finally {
      run.clear();
    }
  };
}
