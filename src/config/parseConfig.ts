import { warn } from "../engine/options.js";
import { dotenv } from "../formats/dotenv/index.js";
import { formatNameOf } from "../formats/endings.js";
import { badArgument, newError } from "../model/errors/SObjectError.js";
import type { Format } from "../serialize/Format.js";
import { configToJs, evaluateConfig, startEvaluation } from "./evaluateConfig.js";
import { type ConfigLayer, openLayer } from "./layers/ConfigLayer.js";
import type { Layer } from "./layers/Layer.js";
import { readLayer } from "./layers/readLayer.js";
import type { ConfigOptions } from "./options.js";
import { outputOf, validate } from "./schema.js";
import { type ConfigSettings, configSettingsOf } from "./settings.js";
import { ConfigTree } from "./tree/ConfigTree.js";

/** The text of one layer, and optionally the name that messages give it and a format such as `yaml()`. */
export type ConfigText = string | { readonly text: string; readonly file?: string; readonly format?: Format };

/**
 * Evaluates a config to plain JS. Several texts are layers: later ones override earlier ones, and references
 * bind after that. Whatever cannot be evaluated throws an `SObjectError`.
 *
 * @example
 * parseConfig(['host: localhost  url: "http://$host"', "host: db"]); // { host: "db", url: "http://db" }
 */
export function parseConfig<Output = unknown>(
  texts: ConfigText | ConfigLayer | readonly (ConfigText | ConfigLayer)[],
  options: ConfigOptions<Output> = {},
): Output {
  const settings = configSettingsOf(options, ["variables", "schema"]);
  const layers = [texts]
    .flat()
    .map((given) => openLayer(given, settings) ?? layerOf(given as ConfigText, settings));
  const tree = new ConfigTree(layers, settings);
  const data = configToJs(evaluateConfig(startEvaluation(tree, options.variables)), tree);
  if (options.schema === undefined) return data as Output;
  const outcome = validate(options.schema, data);
  if (!(outcome instanceof Promise)) return outputOf(outcome, tree);
  // Nobody awaits it, and a rejection must not end the process.
  outcome.catch(() => {});
  throw badArgument("the schema of parseConfig", "synchronous; loadConfig takes asynchronous ones");
}

function layerOf(given: ConfigText, settings: ConfigSettings): Layer {
  const { text, file, format } = typeof given === "string" ? { text: given } : (given ?? {});
  if (typeof text !== "string")
    throw badArgument("each config", "a string, { text, file }, or what fromEnv or fromData gives");
  if (format !== undefined && typeof format?.read !== "function")
    throw badArgument("the format of a config", "one such as yaml() gives");
  const name = formatNameOf(String(file));
  if (format === undefined && (name === "yaml" || name === "toml")) {
    const reason = `parseConfig cannot load the format here, and reads this as Simple Objects text; add format: ${name}(), from simple-objects/${name}`;
    warn(newError("format_needed", reason, { format: name }, { file }), settings);
  }
  return readLayer(
    text,
    file,
    settings,
    format ?? (name === "dotenv" ? dotenv({ strict: settings.strict }) : undefined),
  );
}
