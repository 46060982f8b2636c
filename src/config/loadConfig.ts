import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { Variables } from "../engine/options.js";
import { badArgument } from "../model/errors/SObjectError.js";
import { configToJs, evaluateConfig, startEvaluation } from "./evaluateConfig.js";
import type { ConfigEvaluation } from "./evaluation/ConfigEvaluation.js";
import { loadingFormats } from "./LayerFormats.js";
import { type ConfigLayer, openLayer } from "./layers/ConfigLayer.js";
import type { Layer } from "./layers/Layer.js";
import { LayerFiles } from "./loadFiles.js";
import type { LoadConfigOptions } from "./options.js";
import { outputOf, validate } from "./schema.js";
import { type ConfigSettings, configSettingsOf } from "./settings.js";
import { ConfigTree, type Files, type Override } from "./tree/ConfigTree.js";

/** A file that may be absent, as `optional` makes it. */
export interface OptionalFile {
  /** Its path. */
  readonly optional: string;
}

type Given = string | URL | OptionalFile | ConfigLayer;

/**
 * Reads and evaluates config files, as `parseConfig` does with texts. Files can `include` others.
 * A file's ending tells whether it is JSON, YAML, TOML, .env or binary.
 *
 * @example
 * const config = await loadConfig(["app.sobj", "production.yaml", fromEnv(process.env, "APP_")]);
 */
export async function loadConfig<Output = unknown>(
  paths: Given | readonly Given[],
  options: LoadConfigOptions<Output> = {},
): Promise<Output> {
  const settings = configSettingsOf(options, ["variables", "schema", "root", "encoding"]);
  const sources = [paths].flat().map((given) => openLayer(given, settings) ?? fileOf(given));
  const named = sources.filter((source) => "path" in source);
  const first = named.find(({ path, isOptional }) => !isOptional || existsSync(path))?.path ?? ".";
  const root = options.root === undefined ? dirname(first) : pathOf(options.root, "the option root");
  const files = new LayerFiles(root, settings, options.encoding);
  const layers: (Layer | Override)[] = [];
  for (const source of sources)
    layers.push("path" in source ? await files.read(source.path, source.isOptional) : source);
  const evaluation = await openConfig(layers, settings, files, options.variables);
  const data = configToJs(await loadingFormats(() => evaluateConfig(evaluation)), evaluation.tree);
  return options.schema === undefined
    ? (data as Output)
    : outputOf(await validate(options.schema, data), evaluation.tree);
}

/**
 * A layer for `loadConfig` that changes nothing if its file does not exist. Any other fault is still an error.
 *
 * @example
 * await loadConfig(["app.sobj", optional("local.sobj")]);
 */
export function optional(path: string | URL): OptionalFile {
  return { optional: pathOf(path, "the path of optional") };
}

/** Merges layers that may include files. Evaluating them needs `loadingFormats` too. */
export async function openConfig(
  layers: readonly (Layer | Override)[],
  settings: ConfigSettings,
  files: Files,
  variables: Variables | undefined,
): Promise<ConfigEvaluation> {
  return loadingFormats(() => startEvaluation(new ConfigTree(layers, settings, files), variables));
}

function fileOf(given: Given): { path: string; isOptional: boolean } {
  const isOptional = typeof given === "object" && given !== null && "optional" in given;
  const path = isOptional ? given.optional : given;
  if (typeof path === "string" || path instanceof URL) return { path: pathOf(path, "each path"), isOptional };
  throw badArgument("each path", "a string, a file URL, or what optional, fromEnv or fromData gives");
}

function pathOf(path: string | URL, name: string): string {
  if (typeof path === "string") return path;
  if (path instanceof URL && path.protocol === "file:") return fileURLToPath(path);
  throw badArgument(name, "a string or a file URL");
}
