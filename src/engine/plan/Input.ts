import { Op } from "../../model/operators.js";
import { hasOwn, tuple } from "../../model/v8.js";
import { Expr, Reference, type Value, WholeFloat } from "../../model/values.js";
import type { Binding } from "../analysis/scopes.js";
import { isAppObject, isRecord } from "../runtime/containers.js";
import { type Operand, toOperand } from "../runtime/operands.js";
import { select } from "../runtime/paths.js";
import type { Run } from "../runtime/Run.js";
import type { Planner } from "./Planner.js";
import type { OptionalPlan } from "./planPaths.js";

/** The own properties of a Decimal, an SObject or a typed array, which must become an operand before a name is looked for in it. */
const INNER_NAME = /^(?:[des]|constructor|content|\d+)$/;
const NO_STEPS: readonly Expr[] = [];
const NO_NAMES: readonly string[] = [];

/**
 * An operand. Most are a constant, a name, or a name with keys, as in `$a.b.c`. V8 can inline reading those, but not
 * the call of a plan, and only the data that a path ends at is converted.
 */
export class Input {
  private constant: Operand | undefined = undefined;
  private variable: string | undefined = undefined;
  private binding: Binding | undefined = undefined;
  /** Gives what the steps start from, if nothing above does. */
  private start: OptionalPlan | undefined = undefined;
  private base: Value;
  private steps = NO_STEPS;
  private names = NO_NAMES;
  /** Whether only object literals are read directly, since any other object may need a conversion first. */
  private literalsOnly = false;

  private constructor(
    written: Value,
    private readonly planner: Planner,
    private readonly required: boolean,
  ) {
    this.base = written;
  }

  static of(written: Value, planner: Planner, depth: number): Input {
    if (!planner.observe && isNameSelection(written)) {
      planner.enter(depth);
      return Input.ofPath(written, planner, depth + 1, true);
    }
    const input = new Input(written, planner, true);
    if (
      !planner.observe &&
      (typeof written !== "object" || written === null || written instanceof WholeFloat)
    )
      input.constant = written;
    else input.startWith(planner.plan(written, depth));
    return input;
  }

  /** For a selection by name that the planner has entered. Unless it is `required`, `read` gives undefined for what is missing. */
  static ofPath(last: Expr, planner: Planner, depth: number, required: boolean): Input {
    const input = new Input(last.operands[0], planner, required);
    const steps = tuple(last);
    for (; isNameSelection(input.base); input.base = input.base.operands[0]) {
      planner.enter(depth + steps.length - 1);
      steps.push(input.base);
    }
    input.steps = steps.reverse();
    input.names = steps.map((step) => step.operands[1] as string);
    input.literalsOnly =
      planner.settings.convert !== undefined || input.names.some((name) => INNER_NAME.test(name));
    const baseDepth = depth + steps.length - 1;
    input.startWith(
      required ? planner.plan(input.base, baseDepth) : planner.planOptional(input.base, baseDepth),
    );
    return input;
  }

  private startWith(plan: OptionalPlan): void {
    this.start = plan;
    const name = this.base instanceof Reference && !this.planner.observe ? this.base.name : undefined;
    if (typeof name !== "string" || name.startsWith("{")) return;
    this.binding = this.planner.bindingOf(name);
    if (this.binding === undefined) this.variable = name;
  }

  read(run: Run): Operand {
    return this.constant !== undefined ? this.constant : this.follow(run);
  }

  private follow(run: Run): Operand {
    const { variable, names } = this;
    let data: unknown;
    if (variable === undefined) data = this.binding?.value;
    else if (hasOwn(run.record, variable)) data = run.record[variable] ?? null;
    if (data === undefined) {
      data = (this.start as OptionalPlan)(run);
      if (names.length === 0) return data as Operand;
      if (data === undefined) return data as never;
    }
    for (let i = 0; i < names.length; i++) {
      const name = names[i];
      if (!(this.literalsOnly ? isRecord(data) : isAppObject(data)) || !hasOwn(data as object, name))
        return this.finish(data, i, run);
      data = (data as Record<string, unknown>)[name];
    }
    return typeof data === "number" || typeof data === "string" || typeof data === "boolean"
      ? data
      : this.finish(data, names.length, run);
  }

  /** Takes the steps from `next` on in the general way. */
  private finish(data: unknown, next: number, run: Run): Operand {
    const { planner, names, steps } = this;
    let i = next;
    try {
      let operand: Operand | undefined = toOperand(data, run);
      for (; i < names.length && operand !== undefined; i++)
        operand = planner.review(select(operand, names[i], run, this.required), steps[i], run);
      return operand as Operand;
    } catch (error) {
      throw planner.blame(error, steps[i] ?? steps.at(-1) ?? this.base);
    }
  }
}

export function isNameSelection(value: Value): value is Expr {
  return value instanceof Expr && value.operator === Op.SEL && typeof value.operands[1] === "string";
}
