import type { Command } from "commander";
import { follow } from "../address/Path.js";
import { noSuchPlace } from "../edit/changes.js";
import { Env } from "../index.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { locate } from "../model/errors/SObjectError.js";
import { unwrap } from "../model/hooks/handle.js";
import type { Value } from "../model/values.js";
import { addressMistake, nothingAt, requirePosition } from "./addressMistakes.js";
import { pathArgument } from "./arguments.js";
import { UsageError } from "./failures.js";
import { withWritingFlags } from "./formatFlags.js";
import type { FileFormat } from "./formats.js";
import { type Document, openDocument, readContent } from "./io/Document.js";
import { warnOfForeignEnding } from "./io/foreignEnding.js";
import { print } from "./io/print.js";
import { requireFile, writeBack } from "./io/writeBack.js";
import { type InputOptions, strictOption, withInputOptions } from "./options.js";
import { resolveKeys } from "./resolveKeys.js";
import { warn } from "./warnings.js";

export interface EditOptions extends InputOptions {
  inPlace?: boolean;
}

/** Gives the value to set, in view of the one that it replaces, if any. */
export type ValueFor = (replaced: Value | undefined, format: FileFormat) => Value;

export function withEditOptions(command: Command): Command {
  command.option("-i, --in-place", "change the file instead of printing the result");
  return withWritingFlags(withInputOptions(command).addOption(strictOption()));
}

/** What `set` and, without a value, `delete` do. The result has the document's own format. */
export async function editDocument(
  file: string | undefined,
  address: string,
  options: EditOptions,
  valueFor?: ValueFor,
): Promise<void> {
  if (options.inPlace) requireFile(file, "--in-place");
  if (valueFor === undefined && pathArgument(address).length === 0)
    throw new UsageError("the whole document cannot be deleted; give the address of a part");
  const document = await openDocument(file, options);
  const content = await edit(document, address, valueFor).catch((error: unknown) => {
    throw locate(error, { file: document.name });
  });
  if (!options.inPlace) return print(content);
  if (options.from === undefined && document.format.kind === "source") warnOfForeignEnding(file, "--from");
  await writeBack(document, content, options);
}

async function edit(
  document: Document,
  address: string,
  valueFor: ValueFor | undefined,
): Promise<string | Uint8Array> {
  const { format, text = "", name, options } = document;
  const { object, sequence } = await readContent(document, { annotations: false });
  const old = unwrap(object);
  const path = resolveKeys(old, pathArgument(address), format);
  if (sequence) requirePosition(address, path, name);
  const mistake = valueFor && addressMistake(old, path);
  if (mistake !== undefined) warn(locate(mistake, { file: name }));
  const value = valueFor?.(follow(old, path, hooksOf(Env.get_default()).context()), format);
  const settings = { ...options, sequence };
  const syntax = await format.loadSyntax?.(settings);
  const edited = syntax
    ? (await import("../edit/editAt.js")).editAt(text, syntax, path, value)
    : await (await import("./editBytes.js")).editBytes(document, old, settings, path, value);
  if (edited === undefined) throw valueFor ? noSuchPlace(address) : nothingAt(address, old, path);
  return edited;
}
