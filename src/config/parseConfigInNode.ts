import { createRequire } from "node:module";
import { formatNameOf } from "../formats/endings.js";
import type { Format } from "../serialize/Format.js";
import type { ConfigOptions } from "./options.js";
import { parseConfig as parseAnywhere } from "./parseConfig.js";

/**
 * Evaluates a config to plain JS. Several texts are layers: later ones override earlier ones, and references
 * bind after that. The ending of a text's `file` tells whether it is JSON, YAML, TOML or .env.
 * Whatever cannot be evaluated throws an `SObjectError`.
 *
 * @example
 * parseConfig(['url: "http://$host"', { text: "host: db", file: "a.yaml" }]); // { url: "http://db", host: "db" }
 */
export function parseConfig<Output = unknown>(
  texts: Parameters<typeof parseAnywhere>[0],
  options: ConfigOptions<Output> = {},
): Output {
  const layers = [texts].flat().map((given) => {
    if (typeof given !== "object" || given === null || !("file" in given) || given.format !== undefined)
      return given;
    return { text: given.text, file: given.file, format: requireFormat(String(given.file), options?.strict) };
  });
  return parseAnywhere(layers, options);
}

/** Their libraries take long to load, so that waits until a text needs one. */
function requireFormat(file: string, strict: boolean | undefined): Format | undefined {
  const name = formatNameOf(file);
  if (name !== "yaml" && name !== "toml") return undefined;
  try {
    return createRequire(import.meta.url)(`../formats/${name}/index.js`)[name]({ strict });
  } catch {
    // A bundle has no such file. The layer then draws the warning that it does in a browser.
    return undefined;
  }
}
