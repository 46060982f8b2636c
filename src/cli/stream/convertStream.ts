import type { SObject } from "../../index.js";
import { locate } from "../../model/errors/SObjectError.js";
import { decodeStream, encodeStream } from "../../rpc/streams.js";
import { looksBinary } from "../../serialize/input.js";
import { UsageError } from "../failures.js";
import { BINARY, chooseFormat, type FileFormat, JSON_FORMAT } from "../formats.js";
import { chunksOf, filePath, inputName } from "../io/Input.js";
import { print } from "../io/print.js";
import { writeFile } from "../io/writeFile.js";
import { serialize } from "../io/writeObject.js";
import type { InputOptions, OutputOptions } from "../options.js";
import { readJsonLines } from "./readJsonLines.js";

/** Converts objects as they arrive, so that memory is bounded by the largest. */
export async function convertStream(
  path: string | undefined,
  options: InputOptions & OutputOptions,
): Promise<void> {
  const output = filePath(options.output);
  const [named, to] = [chooseFormat(options.from, path), chooseFormat(options.to, output)];
  if (named !== undefined && named !== BINARY && named !== JSON_FORMAT)
    throw new UsageError(`--stream reads binary or JSON Lines, not ${named.name}`);
  if (to !== undefined && to !== BINARY && to !== JSON_FORMAT && to.kind !== "source")
    throw new UsageError(`--stream writes binary, JSON Lines or lines of text, not ${to.name}`);

  const { start, chunks } = await peek(chunksOf(path));
  const isBinary = named === undefined ? looksBinary(start) : named === BINARY;
  const objects = isBinary ? through(chunks, decodeStream()) : readJsonLines(chunks, start, options.encoding);
  const format = to ?? (isBinary ? JSON_FORMAT : BINARY);
  const converted = format === BINARY ? through(objects, encodeStream()) : lines(objects, format, options);
  try {
    if (output !== undefined) await writeFile(output, converted);
    else for await (const piece of converted) await print(piece, true);
  } catch (error) {
    // A read that is still waiting would keep the process alive.
    if (filePath(path) === undefined) process.stdin.destroy();
    throw locate(error, { file: inputName(path) });
  }
}

/** The first bytes, enough to hold a byte-order mark if they begin like one, and all the chunks. */
async function peek(
  source: AsyncGenerator<Uint8Array>,
): Promise<{ start: Uint8Array; chunks: AsyncGenerator<Uint8Array> }> {
  let start: Uint8Array = new Uint8Array();
  while (start.length === 0 || (start.length < 3 && start[0] >= 0xef)) {
    const { done, value } = await source.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield start;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return { start, chunks: chunks() };
}

/** A failure of the source comes after all that it gave before, which `pipeThrough` would drop. */
async function* through<In, Out>(
  source: AsyncIterable<In>,
  stream: TransformStream<In, Out>,
): AsyncGenerator<Out> {
  const writer = stream.writable.getWriter();
  const feed = async (): Promise<void> => {
    try {
      for await (const item of source) await writer.write(item);
    } finally {
      await writer.close();
    }
  };
  const fed = feed();
  fed.catch(() => {});
  yield* stream.readable;
  await fed;
}

async function* lines(
  objects: AsyncIterable<SObject>,
  format: FileFormat,
  { strict }: OutputOptions,
): AsyncGenerator<string> {
  for await (const object of objects) yield `${await serialize(object, format, { strict })}\n`;
}
