import { serialize } from "../api/serialization.js";
import { Env } from "../Env.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import type { Value } from "../model/values.js";
import type { Format } from "../serialize/Format.js";
import { decodeText } from "../serialize/input.js";
import { WriteContext } from "../serialize/WriteContext.js";

/** For spelling a part of a document that has been through the writer, so that nothing is left to warn of. */
export function spellingContext(format: string): WriteContext {
  return new WriteContext(format, Env.get_default(), true);
}

/** The text that `pack` gives, with its hooks and its warnings. */
export function writeWith(format: Format, value: Value): string {
  return decodeText(serialize(value, format, hooksOf(Env.get_default())));
}
