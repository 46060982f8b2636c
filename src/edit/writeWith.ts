import { serialize } from "../api/serialization.js";
import { Env } from "../Env.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import type { Value } from "../model/values.js";
import type { Format } from "../serialize/Format.js";
import { decodeText } from "../serialize/input.js";

/** The text that `pack` gives, with its hooks and its warnings. */
export function writeWith(format: Format, value: Value): string {
  return decodeText(serialize(value, format, hooksOf(Env.get_default())));
}
