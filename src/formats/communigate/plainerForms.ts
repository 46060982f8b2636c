import { floatLiteral, isInt, isNumeric, numberText, toDouble } from "../../model/numbers.js";
import { describeType } from "../../model/types.js";
import { bare, type Numeric, type Value } from "../../model/values.js";
import type { WriteContext } from "../../serialize/WriteContext.js";

/** The string that stands in for a bool or a number. */
export function scalarText(value: boolean | Numeric): string {
  if (typeof value === "boolean") return value ? "YES" : "NO";
  return isInt(value) || !Number.isFinite(toDouble(value))
    ? numberText(value)
    : floatLiteral(toDouble(value));
}

/** The string for a value in a place that takes only strings. `role` names that place: "a key". */
export function requiredString(value: Value, context: WriteContext, kind: string, role: string): string {
  if (typeof value === "string") return value;
  const data = bare(value);
  const what = `${role} of type ${describeType(value)}`;
  if (typeof data === "object" && !isNumeric(data)) throw context.refusal(what);
  context.simplify(kind, `has only strings there, so ${what} is written as a string`);
  return typeof data === "string" ? data : scalarText(data);
}

export function dropClass(className: string, context: WriteContext): void {
  context.simplify("class", `has no form for this {${className}}, so the class is dropped`);
}
