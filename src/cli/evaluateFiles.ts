import { dirname } from "node:path";
import { evaluateConfig } from "../config/evaluateConfig.js";
import { type Layer, layerFromText } from "../config/layers.js";
import { LayerFiles } from "../config/loadFiles.js";
import { type EvaluateOptions, settingsOf, type Variables } from "../engine/options.js";
import type { SObject } from "../index.js";
import { unwrap, wrap } from "../model/hooks/handle.js";
import { JSON_FORMAT } from "./formats.js";
import { openDocument, parseDocument } from "./io/Document.js";
import type { InputOptions } from "./options.js";

export interface FileOptions extends InputOptions, Pick<EvaluateOptions, "numbers"> {
  root?: string;
}

/** As `loadConfig`, but for standard input and every format too, and with types and classes kept. */
export async function evaluateFiles(
  paths: readonly string[],
  variables: Variables,
  options: FileOptions,
): Promise<SObject> {
  const settings = settingsOf({ numbers: options.numbers }, "spec");
  const layers: Layer[] = [];
  for (const path of paths) {
    const document = await openDocument(path, options);
    const { name, text = "", format } = document;
    // A layer that is read from text knows the line of each entry.
    const isConfigText = format.kind === "source" || (format === JSON_FORMAT && /\.json$/i.test(name));
    layers.push(
      isConfigText
        ? layerFromText(text, name, settings)
        : { value: unwrap(await parseDocument(document)), file: name },
    );
  }
  const files = new LayerFiles(options.root ?? dirname(paths[0]), settings, options.encoding, "--encoding");
  return wrap(evaluateConfig(layers, settings, variables, (path, from) => files.include(path, from)).value);
}
