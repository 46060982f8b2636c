import { createReadStream, fstatSync } from "node:fs";
import { Env } from "../../index.js";
import { limitExceeded } from "../../model/limits/limits.js";
import { fileFailure } from "../failures.js";

export interface Input {
  /** The name in messages. */
  readonly name: string;
  /** Undefined for standard input. */
  readonly path: string | undefined;
  readonly bytes: Uint8Array;
}

/** No path, or "-", stands for standard input or output. */
export function filePath(path: string | undefined): string | undefined {
  return path === "-" ? undefined : path;
}

export function inputName(path: string | undefined): string {
  return filePath(path) ?? "<stdin>";
}

export async function* chunksOf(path: string | undefined): AsyncGenerator<Uint8Array> {
  const file = filePath(path);
  try {
    // Node would present a folder on standard input as an empty stream.
    if (file === undefined && !fstatSync(0).isDirectory()) yield* process.stdin;
    else yield* createReadStream(file ?? "", { fd: file === undefined ? 0 : undefined });
  } catch (error) {
    throw fileFailure(error, "read", inputName(path));
  }
}

/** Counts while it reads, since a pipe or a device has no size to check. */
export async function readInput(path: string | undefined): Promise<Input> {
  const { limits } = Env.get_default();
  const name = inputName(path);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(path)) {
    size += chunk.length;
    if (size > limits.inputBytes) throw limitExceeded("inputBytes", limits, { file: name });
    chunks.push(chunk);
  }
  return { name, path: filePath(path), bytes: Buffer.concat(chunks) };
}
