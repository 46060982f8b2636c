import { defineTextFormat } from "../../serialize/defineFormat.js";
import type { Format, FormatOptions } from "../../serialize/Format.js";
import { ENDINGS } from "../endings.js";
import { readToml } from "./readToml.js";
import { writeToml } from "./writeToml.js";

/**
 * TOML as a format. It reads version 1.1 and writes 1.0. Big integers stay exact, and `1.0` a float.
 *
 * @example
 * SObject.parse('[package]\nname = "shop"', toml()).get(".package.name").to_js(); // "shop"
 */
export function toml({ strict }: FormatOptions = {}): Format {
  return defineTextFormat({
    name: "toml",
    mediaType: "application/toml",
    extensions: ENDINGS.toml,
    strict,
    read: (source, limits, _env, observer) => readToml(source, limits, { observer }).value,
    write: writeToml,
  });
}
