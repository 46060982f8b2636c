import type { Evaluation } from "../interpreter/Evaluation.js";
import { checkDepth } from "../model/limits/limits.js";
import { Op } from "../model/operators.js";
import { ArrayValue, classOf, type Value } from "../model/values.js";

/**
 * The order for sorting: negative, zero or positive, and undefined where there is none. It is that of `<`, except that
 * lists go by their first difference, and a list comes before a longer one that starts with it.
 */
export function orderOf(
  left: Value,
  right: Value,
  evaluation: Evaluation,
  depth: number = 0,
): number | undefined {
  if (isList(left) && isList(right)) {
    checkDepth(depth, evaluation.budget.limits);
    for (let i = 0; i < Math.min(left.length, right.length); i++) {
      evaluation.budget.step(1);
      const [a, b] = [evaluation.element(left.values[i]), evaluation.element(right.values[i])];
      // Equal elements decide nothing, even of a kind that has no order.
      const order =
        orderOf(a, b, evaluation, depth + 1) ??
        (evaluation.tryOperate(Op.EQ, [a, b]) === true ? 0 : undefined);
      if (order !== 0) return order;
    }
    return left.length - right.length;
  }
  if ((classOf(left) === "time") !== (classOf(right) === "time")) return undefined;
  const less = evaluation.tryOperate(Op.LS, [left, right]);
  if (typeof less !== "boolean") return undefined;
  return less ? -1 : Number(evaluation.tryOperate(Op.LS, [right, left]) === true);
}

function isList(value: Value): value is ArrayValue {
  return value instanceof ArrayValue && value.keys === null;
}
