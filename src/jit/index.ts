import { attemptRule } from "../engine/attempt/attemptRule.js";
import { prepareRule, type Rule, ruleOf } from "../engine/compile.js";
import type { EvaluateOptions, Variables } from "../engine/options.js";
import { resultOf } from "../engine/runtime/results.js";
import type { SObject } from "../SObject.js";
import { generate, type RunRule } from "./generate.js";

/** A rule from the `compile` of `simple-objects/jit`. */
export interface JitRule<Result = unknown, Given extends Variables = Variables> extends Rule<Result, Given> {
  /** False where the rule runs without generated code, as under a Content Security Policy. */
  readonly generated: boolean;
}

/**
 * The `compile` of the main entry point, with the same options, results, errors and limits. It generates JavaScript
 * where that is allowed, which takes longer to compile and is several times as fast to run.
 *
 * @example
 * const adult = compile("$user.age >= 18");
 * adult({ user: { age: 36 } }); // true
 * adult.generated; // true
 */
export function compile<Result = unknown, Given extends Variables = Variables>(
  source: string | SObject,
  options?: EvaluateOptions,
): JitRule<Result, Given> {
  const prepared = prepareRule(source, options);
  const closures: RunRule = (variables) => prepared.run(variables, resultOf);
  const generated = generate(prepared, closures);
  const rule = ruleOf(prepared, generated ?? attemptRule(prepared));
  return Object.assign(rule, { generated: generated !== undefined }) as JitRule<Result, Given>;
}
