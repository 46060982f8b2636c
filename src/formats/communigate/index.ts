import { badArgument } from "../../model/errors/SObjectError.js";
import { defineTextFormat } from "../../serialize/defineFormat.js";
import type { Format, FormatOptions } from "../../serialize/Format.js";
import { ENDINGS } from "../endings.js";
import { readCommuniGate } from "./readCommuniGate.js";
import { writeCommuniGate } from "./writeCommuniGate.js";

/** The options of `communigate()`. */
export interface CommuniGateOptions extends FormatOptions {
  /** Write a settings file, with a line for each top-level entry. By default all is on one line, as the server's protocol needs. */
  pretty?: boolean;
  /** What ends a line of `pretty` output. Default `"\n"`. */
  eol?: "\n" | "\r\n" | "\r";
}

/**
 * The data format of CommuniGate Pro's settings files and command protocol.
 *
 * @example
 * SObject.parse("{LogLevel = #3;}", communigate()).get(".LogLevel").to_js(); // 3
 */
export function communigate(options: CommuniGateOptions = {}): Format {
  const { strict, pretty = false, eol = "\n" } = options;
  if (!["\n", "\r\n", "\r"].includes(eol)) throw badArgument("eol", '"\\n", "\\r\\n" or "\\r"');
  return defineTextFormat({
    name: "communigate",
    extensions: ENDINGS.communigate,
    strict,
    read: (source, limits, _env, observer, scan) => readCommuniGate(source, limits, observer, scan),
    write: (value, context) => writeCommuniGate(value, context, pretty ? eol : undefined),
  });
}
