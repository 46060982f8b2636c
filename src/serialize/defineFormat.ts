import type { Env } from "../Env.js";
import { checkWellFormed } from "../model/conventions.js";
import { Source } from "../model/errors/Source.js";
import { unwrap, wrap } from "../model/hooks/handle.js";
import { InertScan } from "../model/hooks/isInert.js";
import { guarded, type Limits } from "../model/limits/limits.js";
import { encodeUtf8 } from "../model/text/utf8.js";
import type { Value } from "../model/values.js";
import type { Format, FormatOptions } from "./Format.js";
import { checkInputSize, decodeText } from "./input.js";
import type { TextObserver } from "./text/TextObserver.js";
import { WriteContext } from "./WriteContext.js";

// The built-in formats work on values. These functions give them the public interface.

type Description = Pick<Format, "name" | "mediaType" | "extensions"> & FormatOptions;

export interface BinaryFormatDefinition extends Description {
  /** The bytes are the caller's: whatever is kept must be copied. */
  read(bytes: Uint8Array, limits: Limits, env: Env, scan?: InertScan): Value;
  write(value: Value, context: WriteContext, scan?: InertScan): Uint8Array;
  /** `write` takes a scan, and with it an object that nothing has checked. It stops, silently, where the scan fails. */
  scansWhileWriting?: boolean;
}

export interface TextFormatDefinition extends Description {
  /** The text is well formed and has no byte-order mark. */
  read(source: Source, limits: Limits, env: Env, observer?: TextObserver, scan?: InertScan): Value;
  write(value: Value, context: WriteContext): string;
}

const binaryDefinitions = new WeakMap<Format["read"], BinaryFormatDefinition>();
const scanningWriters = new WeakMap<Format["write"], BinaryFormatDefinition>();
const textDefinitions = new WeakMap<Format["read"], TextFormatDefinition>();

export function defineBinaryFormat(definition: BinaryFormatDefinition): Format {
  const { name, mediaType, extensions, strict = false } = definition;
  const format: Format = {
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
    write: (object, env) =>
      guarded(() => definition.write(unwrap(object), new WriteContext(name, env, strict))),
  };
  binaryDefinitions.set(format.read, definition);
  if (definition.scansWhileWriting) scanningWriters.set(format.write, definition);
  return format;
}

export function defineTextFormat(definition: TextFormatDefinition): Format {
  const format = defineBinaryFormat({
    ...definition,
    read: (bytes, limits, env, scan) =>
      definition.read(new Source(decodeText(bytes)), limits, env, undefined, scan),
    write: (value, context) => encodeUtf8(definition.write(value, context)),
  });
  textDefinitions.set(format.read, definition);
  return format;
}

/** Writes in one walk, before any hook has run. Undefined unless the format can, and the value proves inert. */
export function writeIfInert(value: Value, format: Format, env: Env): Uint8Array | undefined {
  const definition = scanningWriters.get(format.write);
  if (definition === undefined) return undefined;
  const scan = new InertScan(value, env.limits);
  const context = new WriteContext(definition.name, env, definition.strict ?? false);
  const bytes = guarded(() => definition.write(value, context, scan));
  return scan.hasPassed ? bytes : undefined;
}

/** Reads with any format. A built-in text format takes a string as it is, without a trip through bytes. */
export function readWithFormat(
  input: string | Uint8Array,
  format: Format,
  env: Env,
  scan?: InertScan,
): Value {
  if (typeof input !== "string") return readBytes(input, format, env, scan);
  const source = new Source(input);
  checkWellFormed(source);
  const hasMark = input.startsWith("\ufeff") && textDefinitions.has(format.read);
  return readSource(hasMark ? new Source(input.slice(1)) : source, format, env, undefined, scan);
}

/** Reads well-formed text without a byte-order mark. Only a built-in text format tells the observer anything. */
export function readSource(
  source: Source,
  format: Format,
  env: Env,
  observer?: TextObserver,
  scan?: InertScan,
): Value {
  const definition = textDefinitions.get(format.read);
  if (definition === undefined) return readBytes(encodeUtf8(source.text), format, env);
  return definition.read(source, env.limits, env, observer, scan);
}

function readBytes(bytes: Uint8Array, format: Format, env: Env, scan?: InertScan): Value {
  const definition = binaryDefinitions.get(format.read);
  if (definition === undefined)
    return unwrap(format.read(bytes, env), `the result of ${format.name}'s read()`);
  checkInputSize(bytes, env.limits);
  return guarded(() => definition.read(bytes, env.limits, env, scan));
}
