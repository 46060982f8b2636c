import type { Evaluation } from "../interpreter/Evaluation.js";
import { Classed, type Value, WholeFloat } from "../model/values.js";

/** Where 1.0 equals 1, it also serves wherever an int is needed, and so does a whole decimal. */
export function asWhole(value: Value, { numbers }: Evaluation): Value {
  if (numbers === "spec") return value;
  if (value instanceof WholeFloat) return value.number;
  const isWholeDecimal =
    value instanceof Classed && value.className === "decimal" && /^-?\d{1,15}$/.test(String(value.value));
  return isWholeDecimal ? Number(value.value) + 0 : Object.is(value, -0) ? 0 : value;
}
