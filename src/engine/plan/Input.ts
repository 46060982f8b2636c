import { Op } from "../../model/operators.js";
import { codeUnit } from "../../model/v8.js";
import { Expr, Reference, type Value, WholeFloat } from "../../model/values.js";
import type { Binding } from "../analysis/scopes.js";
import { type Operand, toOperand } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import { Field } from "./Field.js";
import type { Planner } from "./Planner.js";
import { selectFrom } from "./selectFrom.js";

/** An operand. Most are a constant, `$a` or `$it.a.b`, and V8 can inline reading those, but not the call of a plan. */
export class Input {
  /** The names around it, for planning it later. */
  private readonly scope: Binding | undefined;

  private constructor(
    private readonly constant: Operand | undefined,
    /** The variable, or with `binding` the first key in its value. */
    private readonly field: Field | undefined,
    private readonly binding: Binding | undefined,
    /** Gives the operand in any case. Where there is a short cut, it is made only once that fails. */
    private plan: Plan | undefined,
    private readonly written: Value,
    private readonly planner: Planner,
  ) {
    this.scope = planner.scope;
  }

  /** Undefined if the value has no short cut. Then plan it, and use `ofPlan`: two steps, so that neither takes room on the stack. */
  static direct(written: Value, planner: Planner, depth: number): Input | undefined {
    if (planner.observe) return undefined;
    if (typeof written !== "object" || written === null || written instanceof WholeFloat)
      return new Input(written, undefined, undefined, undefined, written, planner);
    let base: Value = written;
    while (isNameSelection(base)) base = base.operands[0];
    const name = plainNameOf(base);
    if (name === undefined) return undefined;
    let field: Field | undefined;
    for (let path: Value = written, level = depth; isNameSelection(path); path = path.operands[0]) {
      planner.enter(level++);
      field = new Field(path.operands[1] as string, false, planner.settings, field);
    }
    planner.size++;
    const binding = planner.bindingOf(name);
    if (binding === undefined) field = new Field(name, true, planner.settings, field);
    return new Input(undefined, field, binding, undefined, written, planner);
  }

  static ofPlan(plan: Plan, planner: Planner): Input {
    return new Input(undefined, undefined, undefined, plan, null, planner);
  }

  read(run: Run): Operand {
    const { field, binding } = this;
    if (field === undefined) {
      if (this.constant !== undefined) return this.constant;
      return binding === undefined
        ? (this.plan as Plan)(run)
        : (binding.value ?? this.finish(undefined, run));
    }
    const { next } = field;
    const data = field.read(binding === undefined ? run.record : binding.value, field.key);
    if (next !== undefined && data !== undefined) return this.follow(data, next, run);
    return typeof data === "number" || typeof data === "string" ? data : this.finish(data, run);
  }

  private follow(start: unknown, first: Field, run: Run): Operand {
    let data = start;
    for (let field: Field | undefined = first; field !== undefined; field = field.next) {
      const found: unknown = field.read(data, field.key);
      if (found === undefined)
        return selectFrom(data, field, this.written as Expr, this.planner, run, true) as Operand;
      data = found;
    }
    return typeof data === "number" || typeof data === "string" ? data : this.finish(data, run);
  }

  private finish(data: unknown, run: Run): Operand {
    if (data === true || data === false) return data;
    const { planner, written } = this;
    if (data === undefined) {
      this.plan ??= planner.apart(this.scope, () => planner.plan(written, 0)).made;
      return this.plan(run);
    }
    try {
      return toOperand(data, run);
    } catch (error) {
      throw planner.blame(error, written as Expr | Reference);
    }
  }
}

export function isNameSelection(value: Value): value is Expr {
  return value instanceof Expr && value.operator === Op.SEL && typeof value.operands[1] === "string";
}

/** The name, if the value is just `$name`. */
export function plainNameOf(value: Value): string | undefined {
  const name = value instanceof Reference ? value.name : undefined;
  return typeof name === "string" && codeUnit(name, 0) !== 0x7b ? name : undefined;
}
