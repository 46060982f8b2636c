import type { Env } from "../Env.js";
import { newError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { unwrap, wrap } from "../model/hooks/handle.js";
import { guarded, type Limits } from "../model/limits/limits.js";
import { encodeUtf8 } from "../model/text/utf8.js";
import type { Value } from "../model/values.js";
import type { Format, FormatOptions } from "./Format.js";
import { checkInputSize, decodeText } from "./input.js";
import { WriteContext } from "./WriteContext.js";

// The built-in formats work on values. These functions give them the public interface.

type Description = Pick<Format, "name" | "mediaType" | "extensions"> & FormatOptions;

/** What a reader may tell about its result, which spares the search for objects with hooks. */
export interface Findings {
  /** The result holds no class and no shared array, and is within the depth limit. */
  isPlain: boolean;
}

export interface BinaryFormatDefinition extends Description {
  /** The bytes are the caller's: whatever is kept must be copied. */
  read(bytes: Uint8Array, limits: Limits, env: Env, findings: Findings): Value;
  write(value: Value, writing: WriteContext): Uint8Array;
  /**
   * Like `write`, but tried before the pack hooks have run and the limits were checked, which spares that walk.
   * Undefined, without a warning, if the object has a class anywhere or may exceed a limit.
   */
  writePlain?(value: Value, writing: WriteContext): Uint8Array | undefined;
}

export interface TextFormatDefinition extends Description {
  /** The text is well formed and has no byte-order mark. */
  read(source: Source, limits: Limits, env: Env, findings: Findings): Value;
  write(value: Value, writing: WriteContext): string;
}

const binaryDefinitions = new WeakMap<Format["read"], BinaryFormatDefinition>();
const plainWriters = new WeakMap<Format["write"], (value: Value, env: Env) => Uint8Array | undefined>();
const textDefinitions = new WeakMap<Format["read"], TextFormatDefinition>();

export function defineBinaryFormat(definition: BinaryFormatDefinition): Format {
  const { name, mediaType, extensions, strict = false, writePlain } = definition;
  const format: Format = {
    name,
    mediaType,
    extensions,
    read(bytes, env) {
      checkInputSize(bytes, env.limits);
      return wrap(
        guarded(() => definition.read(bytes, env.limits, env, { isPlain: false })),
        { env, all: false },
      );
    },
    write: (object, env) =>
      guarded(() => definition.write(unwrap(object), new WriteContext(name, env, strict))),
  };
  binaryDefinitions.set(format.read, definition);
  if (writePlain)
    plainWriters.set(format.write, (value, env) =>
      guarded(() => writePlain(value, new WriteContext(name, env, strict))),
    );
  return format;
}

export function defineTextFormat(definition: TextFormatDefinition): Format {
  const format = defineBinaryFormat({
    ...definition,
    read: (bytes, limits, env, findings) =>
      definition.read(new Source(decodeText(bytes)), limits, env, findings),
    write: (value, writing) => encodeUtf8(definition.write(value, writing)),
  });
  textDefinitions.set(format.read, definition);
  return format;
}

/** What the format's `writePlain` gives. Undefined if it has none. */
export function writeIfPlain(value: Value, format: Format, env: Env): Uint8Array | undefined {
  return plainWriters.get(format.write)?.(value, env);
}

/** Reads with any format. A built-in text format takes a string as it is, without a trip through bytes. */
export function readWithFormat(
  input: string | Uint8Array,
  format: Format,
  env: Env,
  findings: Findings = { isPlain: false },
): Value {
  if (typeof input !== "string") return readBytes(input, format, env, findings);
  if (!input.isWellFormed()) {
    const place = new Source(input).place(input.search(/\p{Surrogate}/u));
    throw newError("lone_surrogate", "the text holds half of a surrogate pair", {}, place);
  }
  const definition = textDefinitions.get(format.read);
  if (definition === undefined) return readBytes(encodeUtf8(input), format, env, findings);
  return definition.read(
    new Source(input.startsWith("\ufeff") ? input.slice(1) : input),
    env.limits,
    env,
    findings,
  );
}

function readBytes(bytes: Uint8Array, format: Format, env: Env, findings: Findings): Value {
  const definition = binaryDefinitions.get(format.read);
  if (definition === undefined)
    return unwrap(format.read(bytes, env), `the result of ${format.name}'s read()`);
  checkInputSize(bytes, env.limits);
  return guarded(() => definition.read(bytes, env.limits, env, findings));
}
