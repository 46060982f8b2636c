import type { Command } from "commander";
import { store } from "../address/store.js";
import { noSuchPlace, purePath, without } from "../edit/changes.js";
import { indentUnitOf, lineEndOf, reindent } from "../edit/lines.js";
import { pastAnnotations } from "../edit/pastAnnotations.js";
import { Env, type SObject } from "../index.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { locate } from "../model/errors/SObjectError.js";
import { unwrap, wrap } from "../model/hooks/handle.js";
import { nothingAt } from "./arguments.js";
import { UsageError } from "./failures.js";
import { JSON_FORMAT } from "./formats.js";
import { type Document, openDocument, parseDocument } from "./io/Document.js";
import { print } from "./io/print.js";
import { requireFile, writeBack } from "./io/writeBack.js";
import { serialize } from "./io/writeObject.js";
import { type InputOptions, strictOption, withInputOptions } from "./options.js";

export interface EditOptions extends InputOptions {
  inPlace?: boolean;
  strict?: boolean;
}

export function withEditOptions(command: Command): Command {
  return withInputOptions(
    command.option("-i, --in-place", "change the file instead of printing the result"),
  ).addOption(strictOption());
}

/** What `set` and, with null, `delete` do. The result has the document's own format. */
export async function editDocument(
  path: string | undefined,
  address: string,
  value: SObject | null,
  options: EditOptions,
): Promise<void> {
  if (options.inPlace) requireFile(path, "--in-place");
  const document = await openDocument(path, options);
  const content = await edit(document, address, value, options).catch((error: unknown) => {
    throw locate(error, { file: document.name });
  });
  await (options.inPlace ? writeBack(document, content, options) : print(content));
}

async function edit(
  document: Document,
  address: string,
  value: SObject | null,
  { strict, schema }: EditOptions,
): Promise<string | Uint8Array> {
  const { format, text = "" } = document;
  const object = await parseDocument(document, { lossless: true });
  const changed = change(object, address, value, document);
  if (format.kind === "source")
    return (await import("../edit/text/editText.js")).editText(text, address, value);
  const content = text.trimEnd();
  const written = await serialize(changed, format, {
    strict,
    schema,
    lossless: true,
    pretty: /[\r\n]/.test(content),
  });
  if (typeof written !== "string") return written;
  if (format === JSON_FORMAT) return (await import("../edit/json/patchJson.js")).patchJson(text, written);
  return reindent(written, indentUnitOf(content) ?? "", lineEndOf(text)) + text.slice(content.length);
}

/** Fails for every format alike if the address leads nowhere. */
function change(object: SObject, address: string, value: SObject | null, { format }: Document): SObject {
  const hooks = hooksOf(Env.get_default());
  const context = hooks.context();
  const written = purePath(address, hooks);
  if (written.length === 0 && value === null)
    throw new UsageError("the whole document cannot be deleted; give the address of a part");
  const old = unwrap(object);
  const path = format.name.startsWith("preserves")
    ? pastAnnotations(old, written, value !== null, context)
    : written;
  const changed =
    value === null ? without(old, path, context) : store(old, path, unwrap(value), false, context);
  if (changed === undefined) throw value === null ? nothingAt(address, object) : noSuchPlace(address);
  return wrap(changed);
}
