import { type Reference, type Value, WholeFloat } from "../../model/values.js";
import { type Operand, toOperand } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import type { Planner } from "./Planner.js";

/** An operand of an operator. Most are constants or variables, and V8 can inline reading those, but not a plan. */
export class Input {
  private readonly constant: Operand | undefined;
  private readonly variable: string | undefined;

  constructor(
    private readonly written: Value,
    private readonly plan: Plan,
    private readonly planner: Planner,
  ) {
    this.constant =
      !planner.observe && (typeof written !== "object" || written instanceof WholeFloat)
        ? written
        : undefined;
    this.variable = planner.plainVariableOf(written);
  }

  read(run: Run): Operand {
    if (this.constant !== undefined) return this.constant;
    const data = this.variable === undefined ? undefined : run.ownData(this.variable);
    if (data === undefined) return this.plan(run);
    return typeof data === "number" || typeof data === "string" ? data : this.converted(data, run);
  }

  private converted(data: unknown, run: Run): Operand {
    try {
      return toOperand(data, run);
    } catch (error) {
      throw this.planner.blame(error, this.written as Reference);
    }
  }
}
