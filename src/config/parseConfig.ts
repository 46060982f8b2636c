import { settingsOf } from "../engine/options.js";
import { badArgument } from "../model/errors/SObjectError.js";
import { configToJs, evaluateConfig } from "./evaluateConfig.js";
import { layerFromText } from "./layers.js";
import type { ConfigOptions } from "./options.js";
import { outputOf, validate } from "./schema.js";

/** The text of one layer, in Simple Objects or JSON, and optionally the name that messages give it. */
export type ConfigText = string | { readonly text: string; readonly file?: string };

/**
 * Evaluates a config to plain JS. Several texts are layers: later ones override earlier ones, and references
 * bind after that. Whatever cannot be evaluated throws an `SObjectError`.
 *
 * @example
 * parseConfig(['host: localhost  url: "http://$host"', "host: db"]); // { host: "db", url: "http://db" }
 */
export function parseConfig<Output = unknown>(
  texts: ConfigText | readonly ConfigText[],
  options: ConfigOptions<Output> = {},
): Output {
  const settings = settingsOf(options, "spec");
  const layers = [texts].flat().map((given) => {
    const text = typeof given === "string" ? given : given?.text;
    if (typeof text !== "string") throw badArgument("each config", "a string or { text, file }");
    return layerFromText(text, typeof given === "string" ? undefined : given.file, settings);
  });
  const config = evaluateConfig(layers, settings, options.variables);
  const data = configToJs(config, settings);
  if (options.schema === undefined) return data as Output;
  const outcome = validate(options.schema, data);
  if (!(outcome instanceof Promise)) return outputOf(outcome, config.root);
  // Nobody awaits it, and a rejection must not end the process.
  outcome.catch(() => {});
  throw badArgument("the schema of parseConfig", "synchronous; loadConfig takes asynchronous ones");
}
