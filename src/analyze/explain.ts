import { type EvaluateOptions, settingsOf, type Variables } from "../engine/options.js";
import { PreparedRule } from "../engine/PreparedRule.js";
import { resultOf } from "../engine/runtime/results.js";
import { Source } from "../model/errors/Source.js";
import { guarded } from "../model/limits/limits.js";
import type { SObject } from "../SObject.js";
import { readSyntax, withoutClasses } from "../serialize/text/readSyntax.js";
import type { Part } from "./explain/Part.js";
import { Recorder } from "./explain/Recorder.js";
import type { Step } from "./explain/Step.js";
import { StepBuilder } from "./explain/StepBuilder.js";
import { expectRule, textOfRule } from "./textOfRule.js";

/**
 * Runs a rule once, as `evaluate` does, and gives the tree of its steps. What `compile` would refuse is thrown.
 * A failure while the rule runs is not: the step holds it as `error`.
 *
 * @example
 * String(explain("$age >= 18", { age: 17 })); // "$age >= 18 → false\n  $age → 17"
 */
export function explain(source: string | SObject, variables?: Variables, options?: EvaluateOptions): Step {
  expectRule(source);
  const settings = settingsOf(options, "js", []);
  const text = textOfRule(source);
  const recorder = new Recorder(
    () => readSyntax(new Source(text), "expression", withoutClasses(settings)),
    settings,
  );
  const rule = new PreparedRule(source, settings, variables, { observe: recorder.observe });
  const afterwards = rule.start(variables);
  let value: unknown;
  let error: Error | undefined;
  try {
    value = rule.run(variables, resultOf);
  } catch (thrown) {
    error = thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
  }
  return guarded(() =>
    new StepBuilder(text, afterwards, error).root(recorder.root as Part, recorder.rootVisit, value),
  );
}
