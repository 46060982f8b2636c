import { defineTextFormat } from "../../serialize/defineFormat.js";
import type { Format, FormatOptions } from "../../serialize/Format.js";
import { readJson } from "./readJson.js";
import { writeJson } from "./writeJson.js";

/** The options of `json()`. */
export interface JsonOptions extends FormatOptions {
  /** Write one element on each line, indented by two spaces. */
  pretty?: boolean;
}

/**
 * JSON as a format. It keeps big integers exact, `1.0` a float, and keys in their order.
 *
 * @example
 * SObject.parse('{"id": 12345678901234567890}', json()).get(".id").to_js(); // 12345678901234567890n
 */
export function json(options: JsonOptions = {}): Format {
  const { strict, pretty = false } = options;
  return defineTextFormat({
    name: "json",
    mediaType: "application/json",
    extensions: [".json"],
    strict,
    read: (source, limits) => readJson(source, limits),
    write: (value, writing) => writeJson(value, writing, pretty),
  });
}
