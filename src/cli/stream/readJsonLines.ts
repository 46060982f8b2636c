import { decodeFile } from "../../config/decodeFile.js";
import { json } from "../../formats/json/index.js";
import { Env, SObject, SObjectError } from "../../index.js";
import { newError } from "../../model/errors/SObjectError.js";
import { limitExceeded } from "../../model/limits/limits.js";
import { markedEncoding } from "../../serialize/input.js";

const LF = 0x0a;
const CR = 0x0d;

/** One object for each line that is not blank. `start` is the first bytes, which may hold a byte-order mark. */
export async function* readJsonLines(
  chunks: AsyncIterable<Uint8Array>,
  start: Uint8Array,
  codePage: string | undefined,
): AsyncGenerator<SObject> {
  const format = json();
  const marked = markedEncoding(start);
  const encoding = marked ?? codePage;
  const isWide = encoding?.startsWith("utf-16") === true;
  let line = 1;
  for await (const bytes of linesOf(isWide ? asUtf8(chunks, encoding as string) : chunks)) {
    let object: SObject | undefined;
    try {
      const text = decodeFile(bytes, isWide || marked ? undefined : codePage, "--encoding");
      if (/[^ \t]/.test(text)) object = SObject.parse(text, format);
    } catch (error) {
      if (!(error instanceof SObjectError)) throw error;
      const { id, reason, args, column = 1, excerpt } = error;
      throw new SObjectError(id, reason, args, { line, column, excerpt });
    }
    if (object !== undefined) yield object;
    line++;
  }
}

/** Lines are split as bytes, so that a bad byte is reported with its line, and after the lines before it. */
async function* linesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { limits } = Env.get_default();
  let parts: Uint8Array[] = [];
  let size = 0;
  let previous = 0;
  for await (const chunk of chunks) {
    let from = 0;
    for (let at = 0; at < chunk.length; previous = chunk[at++]) {
      if (chunk[at] !== LF && chunk[at] !== CR) continue;
      if (chunk[at] === CR || previous !== CR) yield Buffer.concat([...parts, chunk.subarray(from, at)]);
      [parts, size, from] = [[], 0, at + 1];
    }
    parts.push(chunk.subarray(from));
    size += chunk.length - from;
    if (size > limits.inputBytes) throw limitExceeded("inputBytes", limits);
  }
  yield Buffer.concat(parts);
}

async function* asUtf8(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const recode = (chunk?: Uint8Array): Uint8Array => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw newError("bad_encoding", "the text is not valid UTF-16", { encoding: "UTF-16" });
    }
  };
  for await (const chunk of chunks) yield recode(chunk);
  yield recode();
}
