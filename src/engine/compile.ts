import { wrap } from "../model/hooks/handle.js";
import { guarded } from "../model/limits/limits.js";
import type { SObject } from "../SObject.js";
import { variablesRead } from "./analysis/reads.js";
import { attemptRule } from "./attempt/attemptRule.js";
import { planChain } from "./attempt/planChain.js";
import { type EvaluateOptions, settingsOf, type Variables } from "./options.js";
import { PreparedRule } from "./PreparedRule.js";
import { evaluatePartially } from "./partial/evaluatePartially.js";

/** A compiled expression. Its types are the caller's claim: nothing checks them when it runs. */
export interface Rule<Result = unknown, Given extends Variables = Variables> {
  /** Evaluates the rule, as `evaluate` would. */
  (...variables: Variables extends Given ? [variables?: Given] : [variables: Given]): Result;
  /** The names that the rule reads, in the order in which they first appear. */
  readonly variables: readonly string[];
  /**
   * Evaluates what these variables allow, and returns the remaining expression.
   * Pass that to `evaluate` with the other variables and the same options.
   *
   * @example
   * compile("$qty * $price > $limit").partial({ qty: 2, price: 5 }).to_text(); // "(10 > $limit)"
   */
  partial(variables?: Given | Partial<Given>): SObject;
}

/**
 * Reads an expression once, for evaluating it many times. No JavaScript is generated.
 *
 * @example
 * const adult = compile("$user.age >= 18");
 * adult({ user: { age: 36 } }); // true
 */
export function compile<Result = unknown, Given extends Variables = Variables>(
  source: string | SObject,
  options?: EvaluateOptions,
): Rule<Result, Given> {
  const prepared = prepareRule(source, options);
  return ruleOf(prepared, attemptRule(prepared)) as Rule<Result, Given>;
}

export function prepareRule(source: string | SObject, options: EvaluateOptions | undefined): PreparedRule {
  // `sources.map(compile)` passes an index.
  const settings = settingsOf(typeof options === "number" ? undefined : options, "js", []);
  return new PreparedRule(source, settings, undefined, { planChain });
}

/** Gives the function that runs a rule the other members of a Rule. */
export function ruleOf(prepared: PreparedRule, run: (variables?: Variables) => unknown): Rule {
  const { expression, settings } = prepared;
  const rule = run as typeof run & { variables: Rule["variables"]; partial: Rule["partial"] };
  rule.variables = Object.freeze(guarded(() => variablesRead(expression, settings)));
  rule.partial = (variables) => {
    prepared.refuseBareWords(variables);
    return wrap(guarded(() => evaluatePartially(expression, prepared.start(variables))));
  };
  return rule;
}
