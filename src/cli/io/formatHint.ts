import { formatNameOf } from "../../formats/endings.js";
import { Env, SObjectError } from "../../index.js";
import { ArrayValue, bare, type Value } from "../../model/values.js";
import { readWithFormat } from "../../serialize/defineFormat.js";
import type { Format } from "../../serialize/Format.js";
import { withHint } from "../failures.js";
import { BINARY, COMMUNIGATE, type FileFormat, JSON_FORMAT, PRESERVES_FORMATS } from "../formats.js";
import type { Document } from "./Document.js";

/** Reads a document. If that fails and another format can read it, the error names the flag for that one. */
export async function withFormatHint<Result>(
  document: Document,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof SObjectError) || error.id === "limit_exceeded") throw error;
    const hint = await hintFor(document);
    throw hint === undefined ? error : withHint(error, hint);
  }
}

/** What the document is in a format, or undefined if that cannot read it. */
export async function tryFormat(
  { text, bytes, options }: Document,
  format: FileFormat,
  sequence: boolean,
): Promise<Value | undefined> {
  const loaded = (await format.load({ ...options, sequence })) as Format;
  try {
    return readWithFormat(format.kind === "bytes" ? bytes : (text ?? bytes), loaded, Env.get_default());
  } catch (error) {
    if (error instanceof SObjectError) return undefined;
    throw error;
  }
}

async function hintFor(document: Document): Promise<string | undefined> {
  const { format, path, options, text, bytes } = document;
  if ((text?.trim() ?? bytes).length === 0) return undefined;
  const ending = formatNameOf(path ?? "");
  if (format === JSON_FORMAT && ending === "json-lines") return "sobj convert --stream reads JSON Lines";
  const isPreserves = PRESERVES_FORMATS.includes(format);
  if (!isPreserves && (options.from !== undefined || ending !== undefined)) return undefined;
  const others = PRESERVES_FORMATS.filter(
    (other) => other !== format && (isPreserves || other.kind === "bytes"),
  );
  // Many things read as several values, so a format that finds just one is the likelier.
  for (const sequence of isPreserves ? [false, true] : [false]) {
    for (const other of isPreserves || format === BINARY ? others : [COMMUNIGATE]) {
      if (sequence && other.kind !== format.kind) continue;
      const value = await tryFormat(document, other, sequence);
      // Almost any word is an atom of CommuniGate.
      if (value !== undefined && (isPreserves || bare(value) instanceof ArrayValue))
        return `the file reads as ${other === COMMUNIGATE ? "CommuniGate" : "another syntax of Preserves"}, with --from ${other.name}`;
    }
  }
  return undefined;
}
