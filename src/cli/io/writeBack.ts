import { UsageError, within } from "../failures.js";
import type { InputOptions } from "../options.js";
import type { Document } from "./Document.js";
import { encodeLike } from "./encodeLike.js";
import { filePath } from "./Input.js";
import { writeFile } from "./writeFile.js";

/** To be called before standard input is waited for. */
export function requireFile(path: string | undefined, flag: string): void {
  if (filePath(path) === undefined) throw new UsageError(`${flag} needs a file, not standard input`);
}

/** Replaces a document's file, in the encoding that it had. One that would not change is left alone. */
export async function writeBack(
  document: Document,
  content: string | Uint8Array,
  options: InputOptions,
): Promise<void> {
  const { name, path, bytes } = document;
  const encoded =
    typeof content === "string" ? within(name, () => encodeLike(content, bytes, options.encoding)) : content;
  if (Buffer.compare(encoded, bytes) !== 0) await writeFile(path as string, encoded);
}
