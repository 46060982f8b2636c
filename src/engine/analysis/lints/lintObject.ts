import { Op } from "../../../model/operators.js";
import { isWord } from "../../../model/text/spelling.js";
import { ArrayValue, bare, Expr, type Value } from "../../../model/values.js";
import { writeText } from "../../../serialize/text/writeText.js";
import type { Settings } from "../../options.js";
import { callOf, isQuote } from "../calls.js";
import type { Finding } from "./Finding.js";
import { constantAsTest, decidesNothing, testsIn, wordAsTest } from "./tests.js";

/** The constant tests in a rule that has no text, and so no places. The planner has bounded its depth and size. */
export function lintObject(expression: Value, settings: Settings): Finding[] {
  const findings: Finding[] = [];
  const nowhere = { start: 0, end: 0 };
  const visit = (value: Value): void => {
    const data = bare(value);
    if (data instanceof ArrayValue && !decidesNothing(data, settings)) data.values.forEach(visit);
    if (!(data instanceof Expr)) return;
    const { operator, operands } = data;
    // What is quoted is not planned, so its size has no bound.
    if (operator === Op.CALL && isQuote(callOf(data))) return;
    for (const part of testsIn(data, settings)) {
      if (!decidesNothing(part, settings)) continue;
      if (typeof part === "string" && isWord(part)) findings.push(wordAsTest(part, nowhere));
      else findings.push(constantAsTest(part, spell(part), nowhere));
    }
    operands.forEach(visit);
  };
  visit(expression);
  return findings;
}

function spell(constant: Value): string {
  return bare(constant) instanceof ArrayValue
    ? "an array"
    : writeText(constant, { style: "spaced", charset: "unicode" });
}
