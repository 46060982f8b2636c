import { Ctx, deserialize, Ser, serialize, serializeToText, unpackAll } from "../../api/serialization.js";
import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { badArgument, newError, SObjectError } from "../../model/errors/SObjectError.js";
import { guarded } from "../../model/limits/limits.js";
import { encodeUtf8 } from "../../model/text/utf8.js";
import type { Value } from "../../model/values.js";
import { readBinary } from "../../serialize/binary/readBinary.js";
import { readWithFormat } from "../../serialize/defineFormat.js";
import type { Format } from "../../serialize/Format.js";
import { decodeText } from "../../serialize/input.js";
import { BINARY_TYPE, parseMediaType, STREAM_TYPE, TEXT_TYPE } from "./mediaTypes.js";

/** A page of any site can make a browser POST these, with the user's cookies and without asking the server first. */
const CROSS_SITE_TYPES = ["text/plain", "application/x-www-form-urlencoded", "multipart/form-data"];

/** How bodies of one media type are read and written. The type decides, never the content. */
export interface Codec {
  readonly contentType: string;
  /** The caller has bounded the size. */
  read(bytes: Uint8Array, hooks: EnvHooks): Value;
  write(value: Value, hooks: EnvHooks): Uint8Array;
}

export const textCodec: Codec = {
  contentType: `${TEXT_TYPE}; charset=utf-8`,
  read: (bytes, hooks) => guarded(() => deserialize(decodeText(bytes), Ctx.EXPRESSION, hooks)),
  write: (value, hooks) =>
    guarded(() => encodeUtf8(`${serializeToText(value, Ser.TEXT, "unicode", hooks)}\n`)),
};

export const binaryCodec: Codec = {
  contentType: BINARY_TYPE,
  read: (bytes, hooks) => guarded(() => readBinary(bytes, hooks)),
  write: (value, hooks) => guarded(() => serialize(value, Ser.BINARY, hooks)),
};

/** The codecs by media type: text, binary and the given formats. */
export function codecsFor(formats: readonly Format[]): ReadonlyMap<string, Codec> {
  const codecs = new Map([
    [TEXT_TYPE, textCodec],
    [BINARY_TYPE, binaryCodec],
  ]);
  for (const format of formats) {
    const { mediaType = "" } = format;
    const { name } = parseMediaType(mediaType);
    const argument = `the mediaType of the format '${format.name}'`;
    if (!/^[\w.+-]+\/[\w.+-]+$/.test(name)) throw badArgument(argument, "a type such as application/x-name");
    if (CROSS_SITE_TYPES.includes(name))
      throw badArgument(argument, "one that a cross-site form cannot send");
    if (codecs.has(name) || name === STREAM_TYPE) throw badArgument(argument, "one that no other format has");
    codecs.set(name, {
      contentType: mediaType,
      read: (bytes, hooks) => guarded(() => unpackAll(readBy(format, bytes, hooks), hooks)),
      write: (value, hooks) => guarded(() => serialize(value, format, hooks)),
    });
  }
  return codecs;
}

/** An app's format may refuse bad bytes with any exception, such as that of `JSON.parse`. */
function readBy(format: Format, bytes: Uint8Array, { env }: EnvHooks): Value {
  try {
    return guarded(() => readWithFormat(bytes, format, env));
  } catch (cause) {
    if (cause instanceof SObjectError) throw cause;
    throw Object.assign(newError("syntax", `the body cannot be read as ${format.name}`), { cause });
  }
}
