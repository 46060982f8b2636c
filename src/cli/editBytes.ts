import type { Path } from "../address/Path.js";
import { applyChange } from "../edit/changes.js";
import { pastAnnotations } from "../edit/preserves/pastAnnotations.js";
import { Env } from "../index.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { unwrap, wrap } from "../model/hooks/handle.js";
import type { Value } from "../model/values.js";
import { type FormatSettings, PRESERVES_FORMATS } from "./formats.js";
import { type Document, parseDocument } from "./io/Document.js";

/** As `editAt`, for a format of bytes, which is written anew. `object` is what the document reads as. */
export async function editBytes(
  document: Document,
  object: Value,
  flags: FormatSettings,
  path: Path,
  value: Value | undefined,
): Promise<Uint8Array | undefined> {
  const { format } = document;
  const hooks = hooksOf(Env.get_default());
  const context = hooks.context();
  const isPreserves = PRESERVES_FORMATS.includes(format);
  const settings = { ...flags, annotations: true };
  const old = isPreserves ? unwrap(await parseDocument(document, settings)) : object;
  const actualPath = isPreserves ? pastAnnotations(old, path, value !== undefined, context) : path;
  const changed = applyChange(old, actualPath, value, context);
  if (changed === undefined) return undefined;
  const bytes = wrap(changed).pack(await format.load(settings));
  // What cannot be read again must not replace a file.
  await parseDocument({ ...document, bytes }, settings);
  return bytes;
}
