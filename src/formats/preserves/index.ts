import { unwrap } from "../../model/hooks/handle.js";
import { checkExpansion } from "../../model/limits/Expansion.js";
import { DEFAULT_LIMITS, guarded } from "../../model/limits/limits.js";
import type { SObject } from "../../SObject.js";
import { defineBinaryFormat, defineTextFormat } from "../../serialize/defineFormat.js";
import type { Format } from "../../serialize/Format.js";
import { ENDINGS } from "../endings.js";
import { BinaryReader2018 } from "./binary/BinaryReader2018.js";
import { BinaryReader2024 } from "./binary/BinaryReader2024.js";
import { writeDocument } from "./binary/writeDocument.js";
import { Mapping } from "./mapping/Mapping.js";
import { OutputTerms } from "./OutputTerms.js";
import { type PreservesBinaryOptions, type PreservesTextOptions, settingsOf } from "./options.js";
import { TextReader2018 } from "./text/TextReader2018.js";
import { TextReader2024 } from "./text/TextReader2024.js";
import { TextWriter } from "./text/TextWriter.js";

export type { PreservesBinaryOptions, PreservesOptions, PreservesTextOptions } from "./options.js";

/**
 * The text syntax of Preserves as a format. It holds every object.
 *
 * @example
 * SObject.parse('<point {x: 1}>', preservesText({ syntax: "2024" })).get("[0].x").to_js(); // 1
 */
export function preservesText(options: PreservesTextOptions = {}): Format {
  const settings = settingsOf(options);
  const { syntax, strict } = settings;
  const Reader = syntax === "2018" ? TextReader2018 : TextReader2024;
  return defineTextFormat({
    ...(syntax === "2018"
      ? { name: "preserves", mediaType: "text/x-preserves" }
      : {
          name: "preserves-2024",
          mediaType: "text/x-preserves-2024",
          extensions: ENDINGS["preserves-2024"],
        }),
    strict,
    read: (source, limits, env, observer) =>
      new Reader(source, new Mapping(syntax, limits, env), settings, observer).document(),
    write: (value, context) => new TextWriter(new OutputTerms(value, context, settings)).document(),
  });
}

/**
 * The binary syntax of Preserves as a format. It holds every object.
 *
 * @example
 * SObject.from_js([1, 2]).pack(preservesBinary()); // the bytes C2 11 12
 */
export function preservesBinary(options: PreservesBinaryOptions = {}): Format {
  const settings = settingsOf(options);
  const { syntax, strict } = settings;
  const Reader = syntax === "2018" ? BinaryReader2018 : BinaryReader2024;
  return defineBinaryFormat({
    ...(syntax === "2018"
      ? { name: "preserves-binary", mediaType: "application/x-preserves" }
      : {
          name: "preserves-2024-binary",
          mediaType: "application/x-preserves-2024",
          extensions: ENDINGS["preserves-2024-binary"],
        }),
    strict,
    read: (bytes, limits, env, scan) =>
      new Reader(bytes, new Mapping(syntax, limits, env), settings, scan).document(),
    write: (value, context, scan) => writeDocument(new OutputTerms(value, context, settings), scan),
    scansWhileWriting: !settings.sequence,
  });
}

/**
 * The total order of Preserves, on the values that two objects stand for: -1, 0 or 1. Annotations play no part.
 *
 * @example
 * objects.sort(comparePreserves);
 */
export function comparePreserves(left: SObject, right: SObject): number {
  // The caller already holds both objects, so no number in them is too long.
  const limits = { ...DEFAULT_LIMITS, digits: Infinity };
  const { sorter } = new Mapping("both", limits, null);
  const [first, second] = [unwrap(left, "the left object"), unwrap(right, "the right object")];
  return guarded(() => {
    checkExpansion(first, limits);
    checkExpansion(second, limits);
    return sorter.compare(first, second);
  });
}
