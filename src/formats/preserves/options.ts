import { badArgument } from "../../model/errors/SObjectError.js";
import type { FormatOptions } from "../../serialize/Format.js";

/** The options that `preservesText()` and `preservesBinary()` share. */
export interface PreservesOptions extends FormatOptions {
  /** `"2018"`, the default, is version 0.0.4. `"2024"` is what other implementations speak. */
  syntax?: "2018" | "2024";
  /** The document is any number of values in a row. They are read as a list, and a list is written as them. */
  sequence?: boolean;
  /** Read and write annotations. By default they are dropped. */
  annotations?: boolean;
  /** Sort sets and dictionaries: by the total order in 2018, by their encoded bytes in 2024. */
  canonical?: boolean;
  /** Refuse a conventional record that breaks its side conditions, such as `u8(256)`. */
  validate?: boolean;
  /** The symbols for the short-form labels 0, 1 and 2 of 2018 binary, also in `#value`. Null leaves one unused. */
  shortLabels?: readonly (string | null)[];
  /** How many empty chunks may follow each other in a streamed string of 2018 binary. Default 256. */
  maxEmptyChunks?: number;
}

/** The options of `preservesText()`. */
export interface PreservesTextOptions extends PreservesOptions {
  /** Write each item of a collection on its own line, indented by two spaces. */
  pretty?: boolean;
  /** Write commas between the items of every collection, so that data which JSON can hold is JSON. */
  commas?: boolean;
  /** The quote around a symbol that needs one, in 2024. Both are read. Default `|`. */
  symbolQuote?: "|" | "'";
}

/** The options of `preservesBinary()`. */
export interface PreservesBinaryOptions extends PreservesOptions {
  /** Write the streaming format C of 2018 for every value that has it. */
  streaming?: boolean;
}

export type Settings = Readonly<Required<PreservesTextOptions & PreservesBinaryOptions>>;

/** For the error about a value after the first. */
export const SEQUENCE_HINT = "the option sequence: true reads several values as a list";

/** The options, checked and with their defaults. */
export function settingsOf(options: PreservesTextOptions & PreservesBinaryOptions): Settings {
  const { syntax = "2018", shortLabels = [], maxEmptyChunks = 256, symbolQuote = "|" } = options;
  const { strict = false, annotations = false, canonical = false, validate = false } = options;
  const { pretty = false, commas = false, streaming = false, sequence = false } = options;
  if (syntax !== "2018" && syntax !== "2024") throw badArgument("syntax", 'the string "2018" or "2024"');
  if (symbolQuote !== "|" && symbolQuote !== "'") throw badArgument("symbolQuote", `"|" or "'"`);
  if (typeof maxEmptyChunks !== "number" || !(maxEmptyChunks >= 0))
    throw badArgument("maxEmptyChunks", "a number from 0");
  if (!areShortLabels(shortLabels))
    throw badArgument("shortLabels", "an array of up to three different names");
  return {
    syntax,
    shortLabels: [...shortLabels],
    maxEmptyChunks,
    symbolQuote: syntax === "2024" ? symbolQuote : "|",
    strict,
    annotations,
    canonical,
    validate,
    pretty,
    commas,
    streaming,
    sequence,
  };
}

function areShortLabels(labels: unknown): boolean {
  if (!Array.isArray(labels) || labels.length > 3) return false;
  const names = labels.filter((label) => label !== null);
  return names.every((name) => typeof name === "string") && new Set(names).size === names.length;
}
