import type { Extension } from "@codemirror/state";
import type { CheckOptions } from "../../analyze/index.js";
import type { EvaluateOptions } from "../../engine/options.js";
import { configReader } from "../config/ConfigDocument.js";
import { ruleReader } from "../RuleDocument.js";
import { extensionFor } from "./extensionFor.js";

/**
 * Makes a CodeMirror editor a box for one rule, with highlighting, problems and their fixes, completion and hover.
 * It takes the options of `check`, and never runs the rule.
 *
 * @example
 * new EditorView({ parent, doc: "$user.age >= 18", extensions: ruleEditor({ schema }) });
 */
export function ruleEditor(options?: CheckOptions): Extension {
  return extensionFor(ruleReader(options));
}

/** Likewise for the text of a config. The options are those that will evaluate it. */
export function configEditor(options?: EvaluateOptions): Extension {
  return extensionFor(configReader(options));
}
