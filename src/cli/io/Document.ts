import { decodeFile } from "../../config/decodeFile.js";
import { withLineEnds } from "../../edit/lines.js";
import { Env, SObject } from "../../index.js";
import { hooksOf } from "../../interpreter/EnvHooks.js";
import { Source } from "../../model/errors/Source.js";
import { wrap } from "../../model/hooks/handle.js";
import { looksBinary } from "../../serialize/input.js";
import { readDocument } from "../../serialize/text/readDocument.js";
import { within } from "../failures.js";
import {
  BINARY,
  chooseFormat,
  type FileFormat,
  type FormatSettings,
  JSON_FORMAT,
  PRETTY,
} from "../formats.js";
import type { InputOptions } from "../options.js";
import { type Input, readInput } from "./Input.js";

/** An input whose format is known. */
export interface Document extends Input, Pick<InputOptions, "schema" | "encoding"> {
  readonly format: FileFormat;
  /** Undefined for a format of bytes. */
  readonly text: string | undefined;
}

/** Braces with a quote or nothing between them. As a class name, that is all but unheard of. */
const JSON_OBJECT_START = /^[\s[]*\{\s*(?:"[^"]*"\s*:|\}\s*(?:$|[,\]]))/;

export async function openDocument(path: string | undefined, options: InputOptions): Promise<Document> {
  const input = await readInput(path);
  const named = chooseFormat(options.from, input.path);
  const mayBeBinary = options.from === undefined && (named === undefined || named === PRETTY);
  const format = mayBeBinary && isBinary(input.bytes, named === undefined) ? BINARY : named;
  if (format?.kind === "bytes")
    return { ...input, format, text: undefined, schema: options.schema, encoding: options.encoding };
  const text = within(input.name, () => decodeFile(input.bytes, options.encoding, "--encoding"));
  return { ...input, format: format ?? (JSON_OBJECT_START.test(text) ? JSON_FORMAT : PRETTY), text };
}

export async function parseDocument(document: Document, settings: FormatSettings = {}): Promise<SObject> {
  const { name, bytes, text, format, schema, encoding } = document;
  if (format.kind === "source") {
    // A string that spans lines holds line feeds, however the file was saved.
    const source = new Source(withLineEnds(text as string, "\n"), name);
    return wrap(readDocument(source, hooksOf(Env.get_default())));
  }
  const loaded = await format.load({ ...settings, schema, encoding });
  return within(name, () =>
    SObject.parse(text ?? bytes, typeof loaded === "number" ? SObject.CTX_GENERAL : loaded),
  );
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
