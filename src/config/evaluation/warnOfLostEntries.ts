import { declarationsOfFunctions } from "../../engine/declarations/lookUp.js";
import type { Variables } from "../../engine/options.js";
import { warn } from "../../engine/options.js";
import { isDictionary } from "../../model/arrays/arrays.js";
import { newError, SObjectError } from "../../model/errors/SObjectError.js";
import { Budget } from "../../model/limits/Budget.js";
import { ArrayValue, bare } from "../../model/values.js";
import type { ConfigTree } from "../tree/ConfigTree.js";
import type { Entry } from "../tree/Entry.js";
import { ConfigEvaluation } from "./ConfigEvaluation.js";

/** Stands for a function of the app, which a value that is replaced must not call. */
function notCalled(): never {
  throw new Error("not called");
}

/** Warns of each dictionary that replaces a computed one, where its writer will have expected the two to merge. */
export function warnOfLostEntries(tree: ConfigTree, variables: Variables | undefined): void {
  const { settings, overComputed } = tree;
  if (overComputed.length === 0) return;
  const functions = Object.entries(settings.functions ?? {}).map(([name, call]) => [
    name,
    declarationsOfFunctions.has(call) ? call : notCalled,
  ]);
  const app = { ...settings, terse: true, functions: Object.fromEntries(functions) };
  const trial = new ConfigEvaluation(tree, variables, app, new Budget(settings.limits));
  for (const entry of overComputed) {
    if (!mayBeDictionary(entry.replaced as Entry, trial)) continue;
    const reason =
      "this dictionary replaces a computed one, and does not merge with it; write (merge(inherited(), […])) to merge, or (only([…])) to replace";
    warn(newError("replaced_dictionary", reason, {}, entry.place()), settings);
  }
}

function mayBeDictionary(entry: Entry, trial: ConfigEvaluation): boolean {
  try {
    const value = bare(trial.evaluate(entry) ?? null);
    return value instanceof ArrayValue && isDictionary(value);
  } catch (error) {
    if (!(error instanceof SObjectError)) throw error;
    // What fails by itself, such as a `$NAME` that only waits to be replaced, has no entries to lose.
    return error.id === "function_failed";
  }
}
