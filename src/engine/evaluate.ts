import { wrap } from "../model/hooks/handle.js";
import { Budget } from "../model/limits/Budget.js";
import type { SObject } from "../SObject.js";
import { type EvaluateOptions, settingsOf, type Variables } from "./options.js";
import { PreparedRule } from "./PreparedRule.js";
import { toStoredValue } from "./runtime/operands.js";
import { resultOf } from "./runtime/results.js";

/**
 * Evaluates an expression against plain JS variables, and gives plain JS.
 * Whatever cannot be evaluated throws an `SObjectError`. Numbers behave as in JS unless `options.numbers` differs.
 *
 * @example
 * evaluate("$price * $qty", { price: 2.5, qty: 3 }); // 7.5
 */
export function evaluate<Result = unknown>(
  source: string | SObject,
  variables?: Variables,
  options?: EvaluateOptions,
): Result {
  return new PreparedRule(source, settingsOf(options, "js", []), variables).run(
    variables,
    resultOf,
  ) as Result;
}

/** Like `evaluate`, but the result keeps its types and classes. */
export function evaluateToObject(
  source: string | SObject,
  variables?: Variables,
  options?: EvaluateOptions,
): SObject {
  return new PreparedRule(source, settingsOf(options, "js", []), variables).run(variables, (result, run) => {
    const value = toStoredValue(result, run);
    new Budget(run.budget.limits).buildExpanded(value, 0);
    return wrap(value, options?.env ? { env: options.env, all: true } : null);
  });
}
