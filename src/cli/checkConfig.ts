import { ConfigEvaluation } from "../config/evaluation/ConfigEvaluation.js";
import { loadingFormats } from "../config/LayerFormats.js";
import type { Layer } from "../config/layers/Layer.js";
import { wordsWithoutKeys } from "../config/layers/readLayer.js";
import { configSettingsOf } from "../config/settings.js";
import { ConfigTree, type Files } from "../config/tree/ConfigTree.js";
import type { Entry } from "../config/tree/Entry.js";
import { SObjectError } from "../index.js";
import { EMPTY_DICT } from "../model/conventions.js";
import { filesOf, layerOf } from "./evaluateFiles.js";
import type { Document } from "./io/Document.js";
import { evaluateOptionsOf } from "./scopeOptions.js";

/**
 * Checks Simple Objects text. Bad syntax is an error. What `eval` would refuse beyond that is a warning, because
 * the file may be data and no config.
 */
export async function checkConfig(document: Document): Promise<void> {
  const lenient = configSettingsOf(evaluateOptionsOf({}));
  const warn = (problem: SObjectError): void => lenient.hooks.warn(problem);
  const settings = { ...lenient, refuse: warn };
  const layer = await layerOf(document, settings);
  if (layer.isWords) warn(wordsWithoutKeys(layer));
  const files = forChecking(filesOf(document.path ?? ".", settings, document.options));
  try {
    await loadingFormats(() => findFaults(new ConfigTree([layer], settings, files), warn));
  } catch (error) {
    if (!(error instanceof SObjectError)) throw error;
    warn(error);
  }
}

/** Tries each entry without variables. A failure other than a cycle or a bad call may then be for the lack of them. */
function findFaults(tree: ConfigTree, warn: (fault: SObjectError) => void): void {
  const evaluation = new ConfigEvaluation(tree, undefined, { ...tree.settings, terse: true });
  const reported = new Set<unknown>();
  const waiting: Entry[] = [tree.root];
  for (const entry of waiting) {
    for (const child of entry.children ?? []) waiting.push(child);
    try {
      if (entry.isComputed(tree.settings.limits)) evaluation.evaluate(entry);
    } catch (error) {
      if (!(error instanceof SObjectError)) throw error;
      if (error.id === "limit_exceeded") return;
      if (error.id !== "reference_cycle" && error.id !== "bad_call") continue;
      const chain = (error.args.chain ?? [error.address]) as readonly string[];
      if (!reported.has(chain[0])) warn(error);
      for (const address of chain) reported.add(address);
    }
  }
}

/** Secrets are seldom at hand where files are checked, and the app may allow a wider root. */
function forChecking(files: Files): Files {
  return {
    text: () => "",
    include(path, from): Layer {
      try {
        return files.include(path, from);
      } catch (error) {
        if (error instanceof SObjectError && error.id === "include_outside_root")
          return { value: EMPTY_DICT };
        throw error;
      }
    },
  };
}
