import { defineTextFormat } from "../../serialize/defineFormat.js";
import type { Format, FormatOptions } from "../../serialize/Format.js";
import { doubtsOf } from "../doubts.js";
import { ENDINGS } from "../endings.js";
import { readDotenv } from "./readDotenv.js";
import { writeDotenv } from "./writeDotenv.js";

/**
 * The format of `.env` files, as the package dotenv reads them: a dictionary of strings.
 * A line that is no entry is an error, and a `#` that cuts a word draws a warning.
 *
 * @example
 * SObject.parse("PIN=0123\nexport PW='abc#1'", dotenv()).to_js(); // { PIN: "0123", PW: "abc#1" }
 */
export function dotenv({ strict }: FormatOptions = {}): Format {
  return defineTextFormat({
    name: "dotenv",
    extensions: ENDINGS.dotenv,
    strict,
    read: (source, _limits, env, observer) =>
      readDotenv(source, doubtsOf("dotenv", env, strict), observer).value,
    write: writeDotenv,
  });
}
