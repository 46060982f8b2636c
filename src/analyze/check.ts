import { findingOf } from "../engine/analysis/lints/Finding.js";
import { Planner } from "../engine/plan/Planner.js";
import { SObjectError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { asLimitError } from "../model/limits/limits.js";
import type { SObject } from "../SObject.js";
import { checkInputSize } from "../serialize/input.js";
import { readSyntax, withoutClasses } from "../serialize/text/readSyntax.js";
import { inspect, problemOf } from "./inspect.js";
import { type CheckOptions, prepare } from "./options.js";
import type { Problem } from "./Problem.js";
import { expectRule, textOfRule } from "./textOfRule.js";
import { typeText } from "./types/typeText.js";

/** More than planning charges for any text. */
const STEPS_PER_CHARACTER = 100;

/** What `check` has found out about a rule. */
export interface CheckResult {
  /** All of them, in the order of the text. */
  readonly problems: Problem[];
  /** The type of the rule's result, such as `"bool"`, or `"any"` if it is unknown. */
  readonly type: string;
  /** What the rule reads, such as `"user.age"` and `"items[].price"`. A path stands for everything within it. */
  readonly paths: string[];
  /** The names of the functions that the rule calls. */
  readonly functions: string[];
}

/**
 * Finds a rule's mistakes without running it. It throws for a bad option, but never for a bad rule.
 *
 * @example
 * check("$user.aeg >= 18", { sample: { user: { age: 36 } } }).problems[0].fix; // { from: 6, to: 9, text: "age" }
 */
export function check(source: string | SObject, options?: CheckOptions): CheckResult {
  expectRule(source);
  const prepared = prepare(options);
  const { settings } = prepared;
  let text = "";
  try {
    text = textOfRule(source);
    checkInputSize(text, settings.limits);
    const root = readSyntax(new Source(text), "expression", withoutClasses(settings));
    // Only a rule of this size can have more steps than `compile` allows.
    if (text.length * STEPS_PER_CHARACTER > settings.limits.steps)
      new Planner(settings, undefined).plan(root.value, 0);
    const { problems, type, paths, functions } = inspect(root, text, prepared);
    return { problems, type: typeText(type), paths, functions };
  } catch (thrown) {
    const error = asLimitError(thrown);
    if (!(error instanceof SObjectError)) throw error;
    return { problems: [problemOf(findingOf(error, text))], type: "any", paths: [], functions: [] };
  }
}
