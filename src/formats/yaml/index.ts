import { defineTextFormat } from "../../serialize/defineFormat.js";
import type { Format, FormatOptions } from "../../serialize/Format.js";
import { doubtsOf } from "../doubts.js";
import { ENDINGS } from "../endings.js";
import { readYaml } from "./readYaml.js";
import { writeYaml } from "./writeYaml.js";

/** The options of `yaml()`. */
export interface YamlOptions extends FormatOptions {
  /** Read all documents of a text as a list, and write each element of a list as a document. */
  sequence?: boolean;
}

/**
 * YAML 1.2 as a format, with anchors and merge keys. Big integers stay exact, and `1.0` a float.
 *
 * @example
 * SObject.parse("country: NO\nports: [80]", yaml()).to_js(); // { country: "NO", ports: [80] }
 */
export function yaml({ strict, sequence = false }: YamlOptions = {}): Format {
  return defineTextFormat({
    name: "yaml",
    mediaType: "application/yaml",
    extensions: ENDINGS.yaml,
    strict,
    read: (source, limits, env, observer) =>
      readYaml(source, limits, { sequence, observer, doubt: doubtsOf("yaml", env, strict) }).value,
    write: (value, context) => writeYaml(value, context, sequence),
  });
}
