import { defineTextFormat } from "../../serialize/defineFormat.js";
import type { Format, FormatOptions } from "../../serialize/Format.js";
import { ENDINGS } from "../endings.js";
import { readJson } from "./readJson.js";
import { writeJson } from "./writeJson.js";

/** The options of `json()`. */
export interface JsonOptions extends FormatOptions {
  /** Write one element on each line, indented by two spaces. */
  pretty?: boolean;
  /** Also read comments, in both forms of JavaScript, and trailing commas. They are never written. */
  comments?: boolean;
}

/**
 * JSON as a format. It keeps big integers exact, `1.0` a float, and keys in their order.
 *
 * @example
 * SObject.parse('{"id": 12345678901234567890}', json()).get(".id").to_js(); // 12345678901234567890n
 */
export function json(options: JsonOptions = {}): Format {
  const { strict, pretty = false, comments = false } = options;
  return defineTextFormat({
    name: "json",
    mediaType: "application/json",
    extensions: comments ? [...ENDINGS.json, ...ENDINGS.jsonc] : ENDINGS.json,
    strict,
    read: (source, limits, _env, observer) => readJson(source, limits, observer, comments),
    write: (value, context) => writeJson(value, context, pretty),
  });
}
