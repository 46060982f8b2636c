import type { Expr } from "../../model/values.js";
import { type Operand, toOperand } from "../runtime/operands.js";
import { select } from "../runtime/paths.js";
import type { Run } from "../runtime/Run.js";
import type { Field } from "./Field.js";
import type { Planner } from "./Planner.js";

/** Takes the keys from `first` on in the general way. `last` is the selection of the last of them. */
export function selectFrom(
  data: unknown,
  first: Field | undefined,
  last: Expr,
  planner: Planner,
  run: Run,
  required: boolean,
): Operand | undefined {
  const selections = [last];
  for (let field = first?.next; field !== undefined; field = field.next)
    selections.push(selections[selections.length - 1].operands[0] as Expr);
  let selection = selections[selections.length - 1];
  try {
    let operand: Operand | undefined = toOperand(data, run);
    for (let field = first; field !== undefined && operand !== undefined; field = field.next) {
      selection = selections.pop() as Expr;
      operand = planner.review(select(operand, field.key, run, required), selection, run);
    }
    return operand;
  } catch (error) {
    throw planner.blame(error, selection);
  }
}
