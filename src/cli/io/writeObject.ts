import { promises as fs } from "node:fs";
import { lineEndOf, withLineEnds } from "../../edit/lines.js";
import { formatNameOf } from "../../formats/endings.js";
import { SObject } from "../../index.js";
import { decodeText } from "../../serialize/input.js";
import { chooseFormat, type FileFormat, type FormatSettings, JSON_FORMAT, PRETTY } from "../formats.js";
import type { OutputOptions } from "../options.js";
import { encodeLike } from "./encodeLike.js";
import { warnOfForeignEnding } from "./foreignEnding.js";
import { filePath } from "./Input.js";
import { print } from "./print.js";
import { writeFile } from "./writeFile.js";

/** Writes a command's result where, and as, the options say. */
export async function writeObject(object: SObject, options: OutputOptions): Promise<void> {
  const path = filePath(options.output);
  const format = chooseFormat(options.to, path) ?? PRETTY;
  const raw = options.raw ? rawText(object) : undefined;
  if (options.to === undefined && raw === undefined) warnOfForeignEnding(path, "--to");
  const isJsonLine = format === JSON_FORMAT && formatNameOf(path ?? "") === "json-lines";
  const written =
    raw ?? (await serialize(object, format, { ...options, pretty: !options.compact && !isJsonLine }));
  const content = typeof written === "string" ? `${written}\n` : written;
  if (path === undefined)
    return print(content, raw === undefined && (format.kind === "source" || format === JSON_FORMAT));
  await writeFile(path, typeof content === "string" ? await encodeFor(path, content) : content);
}

/** Text has no line end after its last line. */
export async function serialize(
  object: SObject,
  format: FileFormat,
  settings: FormatSettings,
): Promise<string | Uint8Array> {
  const loaded = await format.load(settings);
  if (format.kind === "source") return object.to_text(loaded as number);
  const bytes = object.pack(loaded);
  return format.kind === "bytes" ? bytes : decodeText(bytes).replace(/\n$/, "");
}

function rawText(object: SObject): string | undefined {
  return object.type() === SObject.TYPE_STRING || object.classname() === "time" ? object.str() : undefined;
}

/** A text file that is overwritten keeps its byte-order mark and its line ends. */
async function encodeFor(path: string, text: string): Promise<Uint8Array> {
  const old = await startOfFile(path).catch(() => new Uint8Array());
  const oldText = decodeText(old, () => {});
  const isText = !/[\0-\x08\x0e-\x1f]/.test(oldText);
  return isText ? encodeLike(withLineEnds(text, lineEndOf(oldText)), old) : Buffer.from(text);
}

async function startOfFile(path: string): Promise<Uint8Array> {
  if (!(await fs.stat(path)).isFile()) return new Uint8Array();
  const file = await fs.open(path);
  const { buffer, bytesRead } = await file.read().finally(() => file.close());
  return new Uint8Array(buffer.buffer, buffer.byteOffset, bytesRead);
}
