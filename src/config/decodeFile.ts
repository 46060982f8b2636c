import { badArgument, locate, newError, SObjectError } from "../model/errors/SObjectError.js";
import { decodeText, markedEncoding } from "../serialize/input.js";

/**
 * The text of a file: by its byte-order mark, else in the given encoding, else in UTF-8.
 * A code page cannot be told from the bytes, so invalid UTF-8 is refused with a pointer to `option`.
 */
export function decodeFile(
  bytes: Uint8Array,
  encoding?: string,
  option: string = "the option encoding",
): string {
  const decoder = encoding === undefined ? undefined : decoderFor(encoding, option);
  const marked = markedEncoding(bytes) !== undefined;
  if (decoder !== undefined && decoder.encoding !== "utf-8" && !marked) return decodeWith(decoder, bytes);
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!(error instanceof SObjectError) || marked) throw error;
    const reason = `${error.reason}; save the file as UTF-8, or name its code page with ${option}, such as windows-1252`;
    const { line, column, offset, excerpt } = error;
    throw locate(new SObjectError(error.id, reason, error.args), { line, column, offset, excerpt });
  }
}

type Decoder = InstanceType<typeof TextDecoder>;

function decoderFor(encoding: string, option: string): Decoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw badArgument(option, `the name of an encoding, such as windows-1252, not '${encoding}'`);
  }
}

function decodeWith(decoder: Decoder, bytes: Uint8Array): string {
  try {
    // Without `stream`, some versions of Node take windows-1252 for Latin-1, and lose the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw newError("bad_encoding", `the file is not valid ${decoder.encoding}`, {
      encoding: decoder.encoding,
    });
  }
}
