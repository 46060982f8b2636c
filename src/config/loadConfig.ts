import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { settingsOf } from "../engine/options.js";
import { badArgument } from "../model/errors/SObjectError.js";
import { configToJs, evaluateConfig } from "./evaluateConfig.js";
import type { Layer } from "./layers.js";
import { LayerFiles } from "./loadFiles.js";
import type { LoadConfigOptions } from "./options.js";
import { outputOf, validate } from "./schema.js";

/**
 * Reads and evaluates config files, as `parseConfig` does with texts. Files can `include` others.
 * One that ends in `.json` is JSON, and one that ends in `.sob` is binary.
 *
 * @example
 * const config = await loadConfig(["app.sobj", "production.sobj"], { variables: { cpus: 4 } });
 */
export async function loadConfig<Output = unknown>(
  paths: string | URL | readonly (string | URL)[],
  options: LoadConfigOptions<Output> = {},
): Promise<Output> {
  const settings = settingsOf(options, "spec");
  const names = [paths].flat().map(pathOf);
  const root = options.root === undefined ? dirname(names[0] ?? ".") : pathOf(options.root);
  const files = new LayerFiles(root, settings, options.encoding);
  const layers: Layer[] = [];
  for (const name of names) layers.push(await files.read(name));
  const config = evaluateConfig(layers, settings, options.variables, (path, from) =>
    files.include(path, from),
  );
  const data = configToJs(config, settings);
  return options.schema === undefined
    ? (data as Output)
    : outputOf(await validate(options.schema, data), config.root);
}

function pathOf(path: string | URL): string {
  if (typeof path === "string") return path;
  if (path instanceof URL && path.protocol === "file:") return fileURLToPath(path);
  throw badArgument("each path", "a string or a file URL");
}
