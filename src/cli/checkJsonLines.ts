import { locate } from "../model/errors/SObjectError.js";
import { chunksOf } from "./io/Input.js";
import { readJsonLines } from "./stream/readJsonLines.js";

/** Reads one line at a time, so that the file may be of any size. */
export async function checkJsonLines(path: string, encoding: string | undefined): Promise<void> {
  const rest = chunksOf(path);
  const { value: start = new Uint8Array() } = await rest.next();
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield start;
    yield* rest;
  }
  try {
    for await (const _ of readJsonLines(chunks(), start, encoding));
  } catch (error) {
    throw locate(error, { file: path });
  }
}
