import { readFileSync, statSync } from "node:fs";
import { decodeFile } from "../config/decodeFile.js";
import { parseSchema, type Schema } from "../formats/skill/index.js";
import { Env } from "../index.js";
import { newError } from "../model/errors/SObjectError.js";
import { limitExceeded } from "../model/limits/limits.js";
import { fileFailure, within } from "./failures.js";
import { readInput } from "./io/Input.js";

/** A command that reads and writes needs its schema twice, and a pipe can be read only once. */
const loaded = new Map<string | undefined, Schema>();

/** Reads a SKilL specification and the files that it includes. */
export async function loadSchema(path: string | undefined, encoding: string | undefined): Promise<Schema> {
  if (!loaded.has(path)) {
    const decode = (bytes: Uint8Array, file: string): string =>
      within(file, () => decodeFile(bytes, encoding, "--encoding"));
    const { name, bytes } = await readInput(path);
    const include = (file: string): string => decode(readIncluded(file), file);
    loaded.set(path, parseSchema(decode(bytes, name), { file: name, include }));
  }
  return loaded.get(path) as Schema;
}

/** The specification chooses the path, and a device or a pipe might never end. */
function readIncluded(file: string): Uint8Array {
  const { limits } = Env.get_default();
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw newError("file_access", "it is not a regular file", { path: file });
    if (stats.size > limits.inputBytes) throw limitExceeded("inputBytes", limits);
    return readFileSync(file);
  } catch (error) {
    throw fileFailure(error, "read", file);
  }
}
