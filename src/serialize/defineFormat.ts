import type { Env } from "../Env.js";
import { unwrap, wrap } from "../model/handle.js";
import { guarded, type Limits } from "../model/limits.js";
import { SObjectError } from "../model/SObjectError.js";
import { Source } from "../model/Source.js";
import { encodeUtf8 } from "../model/utf8.js";
import type { Value } from "../model/values.js";
import type { Format, FormatOptions } from "./Format.js";
import { checkInputSize, decodeText } from "./input.js";
import { Writing } from "./Writing.js";

// The built-in formats work on values. These functions give them the public interface.

type Description = Pick<Format, "name" | "mediaType" | "extensions"> & FormatOptions;

export interface BinaryFormatDefinition extends Description {
  /** The bytes are the caller's: whatever is kept must be copied. */
  read(bytes: Uint8Array, limits: Limits, env: Env): Value;
  write(value: Value, writing: Writing): Uint8Array;
}

export interface TextFormatDefinition extends Description {
  /** The text is well formed and has no byte-order mark. */
  read(source: Source, limits: Limits, env: Env): Value;
  write(value: Value, writing: Writing): string;
}

const textDefinitions = new WeakMap<Format["read"], TextFormatDefinition>();

export function defineBinaryFormat(definition: BinaryFormatDefinition): Format {
  const { name, mediaType, extensions, strict = false } = definition;
  return {
    name,
    mediaType,
    extensions,
    read(bytes, env) {
      checkInputSize(bytes, env.limits);
      return wrap(
        guarded(() => definition.read(bytes, env.limits, env)),
        { env, all: false },
      );
    },
    write: (object, env) => guarded(() => definition.write(unwrap(object), new Writing(name, env, strict))),
  };
}

export function defineTextFormat(definition: TextFormatDefinition): Format {
  const format = defineBinaryFormat({
    ...definition,
    read: (bytes, limits, env) => definition.read(new Source(decodeText(bytes)), limits, env),
    write: (value, writing) => encodeUtf8(definition.write(value, writing)),
  });
  textDefinitions.set(format.read, definition);
  return format;
}

/** Reads with any format. A built-in text format takes a string as it is, without a trip through bytes. */
export function readWithFormat(input: string | Uint8Array, format: Format, env: Env): Value {
  if (typeof input !== "string")
    return unwrap(format.read(input, env), `the result of ${format.name}'s read()`);
  if (!input.isWellFormed()) {
    const place = new Source(input).place(input.search(/\p{Surrogate}/u));
    throw new SObjectError("lone_surrogate", "the text holds half of a surrogate pair", {}, place);
  }
  const definition = textDefinitions.get(format.read);
  if (definition === undefined) return readWithFormat(encodeUtf8(input), format, env);
  return definition.read(new Source(input.startsWith("\ufeff") ? input.slice(1) : input), env.limits, env);
}
