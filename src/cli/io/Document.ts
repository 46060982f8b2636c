import { unpackAll } from "../../api/serialization.js";
import { decodeFile } from "../../config/decodeFile.js";
import { withLineEnds } from "../../edit/lines.js";
import { Env, SObject, type SObjectError } from "../../index.js";
import { hooksOf } from "../../interpreter/EnvHooks.js";
import { Source } from "../../model/errors/Source.js";
import { unwrap, wrap } from "../../model/hooks/handle.js";
import { guarded } from "../../model/limits/limits.js";
import type { Value } from "../../model/values.js";
import { readSource } from "../../serialize/defineFormat.js";
import { looksBinary } from "../../serialize/input.js";
import { readDocument } from "../../serialize/text/readDocument.js";
import { within } from "../failures.js";
import {
  BINARY,
  COMMUNIGATE,
  chooseFormat,
  type FileFormat,
  type FormatSettings,
  JSON_FORMAT,
  PRESERVES_FORMATS,
  PRETTY,
} from "../formats.js";
import type { InputOptions } from "../options.js";
import { tryFormat, withFormatHint } from "./formatHint.js";
import { type Input, readInput } from "./Input.js";

/** An input whose format is known. */
export interface Document extends Input {
  readonly format: FileFormat;
  /** Undefined for a format of bytes. */
  readonly text: string | undefined;
  readonly options: InputOptions;
}

export interface Content {
  readonly object: SObject;
  /** The object is the list of the values that the file holds. */
  readonly sequence: boolean;
}

/** Braces with a quote or nothing between them. As a class name, that is all but unheard of. */
const JSON_OBJECT_START = /^[\s[]*\{\s*(?:"[^"]*"\s*:|\}\s*(?:$|[,\]]))/;
const COMMUNIGATE_DICTIONARY_START = /^[\s(]*\{\s*(?:"[^"]*"|[^\s"={}]+)\s*=/;
const STRING_OR_COMMENT = /("[^"]*")|\/\/.*|\/\*[\s\S]*?\*\//g;
const SNIFFED_LENGTH = 16_384;

export async function openDocument(path: string | undefined, options: InputOptions): Promise<Document> {
  const input = await readInput(path);
  const named = chooseFormat(options.from, input.path);
  const mayBeBinary = options.from === undefined && (named === undefined || named === PRETTY);
  const format = mayBeBinary && isBinary(input.bytes, named === undefined) ? BINARY : named;
  if (format?.kind === "bytes") return { ...input, format, text: undefined, options };
  try {
    const text = within(input.name, () => decodeFile(input.bytes, options.encoding, "--encoding"));
    return { ...input, format: format ?? guessFormat(text, input.name), text, options };
  } catch (error) {
    // Binary Preserves, taken for text, fails here.
    const unread = { ...input, format: format ?? BINARY, text: undefined, options };
    return withFormatHint(unread, () => Promise.reject(error));
  }
}

/** Many programs have files that end in `.data`, so that ending stands for CommuniGate only with such a start. */
function guessFormat(text: string, name: string): FileFormat {
  const start = text.slice(0, SNIFFED_LENGTH).replace(STRING_OR_COMMENT, "$1");
  if (JSON_OBJECT_START.test(text) || JSON_OBJECT_START.test(start)) return JSON_FORMAT;
  return /\.data$/i.test(name) && COMMUNIGATE_DICTIONARY_START.test(start) ? COMMUNIGATE : PRETTY;
}

/** Reads a document. One that holds several values is the list of them. */
export function readContent(document: Document, settings: FormatSettings = {}): Promise<Content> {
  // `--strict` is about what is written.
  const reading = { ...document.options, ...settings, strict: false };
  const read = async (sequence: boolean): Promise<Content> => ({
    object: wrap(await readValue(document, { ...reading, sequence })),
    sequence,
  });
  return withFormatHint(document, () => {
    if (!document.format.hasSequences) return read(false);
    if (reading.sequence) return read(true);
    return read(false).catch(async (error: unknown) => {
      if (!(await mayHoldSeveral(document, error))) throw error;
      return read(true);
    });
  });
}

export async function parseDocument(document: Document, settings: FormatSettings = {}): Promise<SObject> {
  return (await readContent(document, settings)).object;
}

async function readValue({ name, bytes, text, format }: Document, settings: FormatSettings): Promise<Value> {
  const hooks = hooksOf(Env.get_default());
  // A string that spans lines holds line feeds, however the file was saved.
  if (format.kind === "source")
    return readDocument(new Source(withLineEnds(text as string, "\n"), name), hooks);
  const loaded = await format.load(settings);
  return within(name, () => {
    if (typeof loaded === "number") return unwrap(SObject.parse(bytes));
    if (text === undefined) return unwrap(SObject.parse(bytes, loaded));
    // A source that has a name puts it into warnings too.
    return guarded(() => unpackAll(readSource(new Source(text, name), loaded, hooks.env), hooks));
  });
}

/** Whether a document that failed to read as one value is worth reading as a sequence. */
async function mayHoldSeveral(document: Document, failure: unknown): Promise<boolean> {
  const { format, text, bytes } = document;
  if (!PRESERVES_FORMATS.includes(format)) return (failure as SObjectError).id === "several_documents";
  // An empty file is more often a failed export than a sequence of nothing.
  if ((text?.trim() ?? bytes).length === 0) return false;
  // The record `<a b>` of 2024 must not pass for the two symbols that it is in 2018.
  const other = PRESERVES_FORMATS.find((each) => each !== format && each.kind === format.kind) as FileFormat;
  return (await tryFormat(document, other, false)) === undefined;
}

export async function readObject(path: string | undefined, options: InputOptions): Promise<SObject> {
  return parseDocument(await openDocument(path, options));
}

/**
 * Text may start with a high byte too: a typographic quote, say. But binary data holds control bytes, unless it is
 * one short scalar, and then it is believed only if it reads as one and no ending says otherwise.
 */
function isBinary(bytes: Uint8Array, mayBeScalar: boolean): boolean {
  if (!looksBinary(bytes)) return false;
  if (bytes.some((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x20))) return true;
  try {
    SObject.parse(bytes);
    return mayBeScalar;
  } catch {
    return false;
  }
}
