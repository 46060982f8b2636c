import type { Budget } from "../limits/Budget.js";
import { checkDepth } from "../limits/limits.js";
import { isNumeric, numberText } from "../numbers.js";
import { typeName } from "../types.js";
import { ArrayValue, bare, Template, type Value } from "../values.js";
import { spellParts } from "./spelling.js";

/** The conversion to a string of section D.3.4. */
export function stringOf(value: Value, budget: Budget, depth: number = 0): string {
  const data = bare(value);
  if (typeof data === "string") return data;
  if (data === null) return "";
  if (typeof data === "boolean") return String(data);
  if (isNumeric(data)) return numberText(data);
  if (data instanceof Template) {
    const spelled = spellParts(data, "unicode", (literal) => literal);
    budget.step(data.parts.length);
    budget.scan(spelled.length);
    return spelled;
  }
  if (!(data instanceof ArrayValue)) return `<${typeName(data)}>`;
  checkDepth(depth, budget.limits);
  budget.step(data.values.length);
  let joined = "";
  for (const element of data.values) {
    const piece = stringOf(element, budget, depth + 1);
    if (!(bare(element) instanceof ArrayValue)) budget.buildChars(piece.length);
    joined += piece;
  }
  return joined;
}
