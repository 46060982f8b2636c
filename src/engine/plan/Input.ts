import { Op } from "../../model/operators.js";
import { Expr, Reference, type Value, WholeFloat } from "../../model/values.js";
import type { Binding } from "../analysis/scopes.js";
import { type Operand, toOperand } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import { Field } from "./Field.js";
import type { Planner } from "./Planner.js";

/** An operand. Most are a constant, `$a` or `$it.a`, and V8 can inline reading those, but not the call of a plan. */
export class Input {
  readonly constant: Operand | undefined = undefined;
  /** The variable, or with `binding` the key in its value. */
  private readonly field: Field | undefined = undefined;
  private readonly binding: Binding | undefined = undefined;

  /** `plan` gives the operand in any case. */
  constructor(
    private readonly written: Value,
    readonly plan: Plan,
    private readonly planner: Planner,
  ) {
    if (planner.observe) return;
    if (typeof written !== "object" || written === null || written instanceof WholeFloat)
      this.constant = written;
    const isKey = isNameSelection(written);
    const name = plainNameOf(isKey ? written.operands[0] : written);
    if (name === undefined) return;
    this.binding = planner.bindingOf(name);
    if (isKey === (this.binding !== undefined))
      this.field = new Field(isKey ? (written.operands[1] as string) : name, !isKey, planner.settings);
  }

  read(run: Run): Operand {
    const { field, binding } = this;
    if (field === undefined) return (binding === undefined ? this.constant : binding.value) ?? this.plan(run);
    const data = field.read(binding === undefined ? run.record : binding.value, field.key);
    return typeof data === "number" || typeof data === "string" ? data : this.finish(data, run);
  }

  private finish(data: unknown, run: Run): Operand {
    if (data === undefined) return this.plan(run);
    try {
      return toOperand(data, run);
    } catch (error) {
      throw this.planner.blame(error, this.written as Expr | Reference);
    }
  }
}

export function isNameSelection(value: Value): value is Expr {
  return value instanceof Expr && value.operator === Op.SEL && typeof value.operands[1] === "string";
}

/** The name, if the value is just `$name`. */
export function plainNameOf(value: Value): string | undefined {
  const name = value instanceof Reference ? value.name : undefined;
  return typeof name === "string" && !name.startsWith("{") ? name : undefined;
}
