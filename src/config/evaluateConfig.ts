import type { Settings, Variables } from "../engine/options.js";
import { spell } from "../engine/runtime/failures.js";
import { EMPTY_DICT } from "../model/conventions.js";
import { newError } from "../model/errors/SObjectError.js";
import { toJs } from "../model/js/toJs.js";
import { guarded } from "../model/limits/limits.js";
import { classOf, type Value } from "../model/values.js";
import { ConfigEvaluation } from "./ConfigEvaluation.js";
import type { Entry } from "./Entry.js";
import type { Includer } from "./EntryBuilder.js";
import type { Layer } from "./layers.js";

export interface EvaluatedConfig {
  readonly value: Value;
  /** Knows where each part was written. */
  readonly root: Entry;
}

/** Merges the layers, and then evaluates everything. Without an `includer` there is no `include`. */
export function evaluateConfig(
  layers: readonly Layer[],
  settings: Settings,
  variables: Variables | undefined,
  includer?: Includer,
): EvaluatedConfig {
  return guarded(() => {
    const evaluation = new ConfigEvaluation(
      layers.length > 0 ? layers : [{ value: EMPTY_DICT }],
      settings,
      variables,
      includer,
    );
    refuseStrayValues(evaluation.root);
    return { value: evaluation.evaluate(), root: evaluation.root };
  });
}

export function configToJs({ value }: EvaluatedConfig, { hooks, limits }: Settings): unknown {
  return guarded(() => toJs(value, { hooks, limits, binding: null }));
}

/** `name: Ada Lovelace` is an entry and a value without a key. That is never meant, and has no plain form. */
function refuseStrayValues({ children, written }: Entry): void {
  if (children === undefined) return;
  const stray = classOf(written) === "map" ? undefined : children.find((child) => child.key === null);
  if (stray !== undefined && children.some((child) => child.key !== null)) {
    const text = spell(stray.written);
    const reason = `${text} has no key, but its neighbours do; text with spaces needs quotes, and several values need [ ]`;
    throw newError("missing_key", reason, { text }, stray.place());
  }
  for (const child of children) refuseStrayValues(child);
}
