import type { Variables } from "../engine/options.js";
import { toJs } from "../model/js/toJs.js";
import { asLimitError, guarded } from "../model/limits/limits.js";
import type { Value } from "../model/values.js";
import { ConfigEvaluation } from "./evaluation/ConfigEvaluation.js";
import { warnOfLostEntries } from "./evaluation/warnOfLostEntries.js";
import type { ConfigTree } from "./tree/ConfigTree.js";

/** Sends the warnings about how the layers meet, and readies the entries for evaluation. */
export function startEvaluation(tree: ConfigTree, variables: Variables | undefined): ConfigEvaluation {
  guarded(() => warnOfLostEntries(tree, variables));
  return new ConfigEvaluation(tree, variables);
}

/** The value of the whole config. */
export function evaluateConfig(evaluation: ConfigEvaluation): Value {
  return evaluation.evaluate(evaluation.tree.root) as Value;
}

export function configToJs(value: Value, { settings }: ConfigTree): unknown {
  const { hooks, limits, secrets } = settings;
  try {
    return toJs(value, { hooks, limits, binding: null });
  } catch (error) {
    throw secrets.hideIn(asLimitError(error));
  }
}
