import { dirname } from "node:path";
import { evaluateConfig } from "../config/evaluateConfig.js";
import type { ConfigEvaluation } from "../config/evaluation/ConfigEvaluation.js";
import { loadingFormats } from "../config/LayerFormats.js";
import { openLayer } from "../config/layers/ConfigLayer.js";
import { fromEnv } from "../config/layers/fromEnv.js";
import type { Layer } from "../config/layers/Layer.js";
import { readLayer } from "../config/layers/readLayer.js";
import { setAt } from "../config/layers/setAt.js";
import { openConfig } from "../config/loadConfig.js";
import { LayerFiles } from "../config/loadFiles.js";
import { withoutExcerpt } from "../config/Secrets.js";
import { type ConfigSettings, configSettingsOf } from "../config/settings.js";
import type { Override } from "../config/tree/ConfigTree.js";
import type { Variables } from "../engine/options.js";
import { formatNameOf } from "../formats/endings.js";
import type { SObject } from "../index.js";
import { abridge } from "../model/errors/printable.js";
import { unwrap, wrap } from "../model/hooks/handle.js";
import type { Format } from "../serialize/Format.js";
import { addressArgument, pathArgument, valueArgument } from "./arguments.js";
import { JSON_FORMAT } from "./formats.js";
import { type Document, openDocument, parseDocument } from "./io/Document.js";
import { withFormatHint } from "./io/formatHint.js";
import { evaluateOptionsOf, type ScopeOptions } from "./scopeOptions.js";

/** As `loadConfig`, but for standard input and every format too, and with types and classes kept. */
export async function evaluateFiles(
  paths: readonly string[],
  variables: Variables,
  options: ScopeOptions,
): Promise<SObject> {
  const evaluation = await openFiles(paths, variables, options);
  return wrap(await loadingFormats(() => evaluateConfig(evaluation)));
}

/** Merges the files, over them the environment, and over that each `--set`. */
export async function openFiles(
  paths: readonly string[],
  variables: Variables,
  options: ScopeOptions,
): Promise<ConfigEvaluation> {
  const settings = configSettingsOf(evaluateOptionsOf(options));
  const layers: (Layer | Override)[] = [];
  for (const path of paths) {
    const document = await openDocument(path, options).catch((error: unknown) => {
      throw formatNameOf(path) === "dotenv" ? withoutExcerpt(error) : error;
    });
    layers.push(await layerOf(document, settings));
  }
  if (options.envPrefix !== undefined)
    layers.push(openLayer(fromEnv(process.env, options.envPrefix), settings) as Override);
  for (const [address, text] of options.set ?? []) {
    const path = pathArgument(addressArgument(address));
    // An include is relative to the folder in this name, which is the current one.
    const name = `<--set ${abridge(address).replace(/[/\\]/g, "…")}>`;
    valueArgument(text, name, "text is written as in --set '.name=\"a b\"'");
    layers.push(setAt(path, { ...readLayer(text, name, settings), isWords: false }));
  }
  return openConfig(layers, settings, filesOf(paths[0] ?? ".", settings, options), variables);
}

export function filesOf(first: string, settings: ConfigSettings, options: ScopeOptions): LayerFiles {
  return new LayerFiles(options.root ?? dirname(first), settings, options.encoding, "--encoding");
}

/** The formats that configs are written in tell the line of each entry. */
export async function layerOf(document: Document, settings: ConfigSettings): Promise<Layer> {
  const { name, text = "", format, options } = document;
  const isJson = format === JSON_FORMAT && formatNameOf(name) !== "json-lines";
  if (format.kind !== "source" && !isJson && !["yaml", "toml", "dotenv"].includes(format.name))
    return { value: unwrap(await parseDocument(document)), file: name };
  const { sequence } = options;
  const loaded = format.kind === "source" ? undefined : await format.load({ sequence });
  return withFormatHint(document, () => readLayer(text, name, settings, loaded as Format | undefined));
}
