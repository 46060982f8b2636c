import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { nativeClassOf } from "../interpreter/NativeClass.js";
import { badArgument, type SObjectError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { wrap } from "../model/hooks/handle.js";
import { InertScan, isInert } from "../model/hooks/isInert.js";
import { rewrite } from "../model/hooks/rewrite.js";
import { limitExceeded } from "../model/limits/limits.js";
import { encodeUtf8 } from "../model/text/utf8.js";
import { ArrayValue, Classed, type Value } from "../model/values.js";
import { readBinary } from "../serialize/binary/readBinary.js";
import { writeBinary } from "../serialize/binary/writeBinary.js";
import { readWithFormat, writeIfInert } from "../serialize/defineFormat.js";
import type { Format } from "../serialize/Format.js";
import { checkInputSize, decodeText, looksBinary } from "../serialize/input.js";
import { readText, type TextContext } from "../serialize/text/readText.js";
import { type TextStyle, writeText } from "../serialize/text/writeText.js";

export const Ctx = { GENERAL: 1, SELECTION: 2, ARRAY: 3, EXPRESSION: 4, STRING: 5 } as const;
export const Ser = { BINARY: 1, TEXT: 2, TEXT_COMPACT: 3, TEXT_PRETTY: 4 } as const;

const CONTEXTS: ReadonlyMap<number, TextContext> = new Map([
  [Ctx.GENERAL, "general"],
  [Ctx.SELECTION, "selection"],
  [Ctx.ARRAY, "array"],
  [Ctx.EXPRESSION, "expression"],
  [Ctx.STRING, "string"],
]);
const STYLES: ReadonlyMap<number, TextStyle["style"]> = new Map([
  [Ser.TEXT, "spaced"],
  [Ser.TEXT_COMPACT, "compact"],
  [Ser.TEXT_PRETTY, "pretty"],
]);

/** Reads any serialization, and runs the unpack hooks. */
export function deserialize(
  input: string | Uint8Array,
  contextOrFormat: number | Format,
  hooks: EnvHooks,
): Value {
  checkInputSize(input, hooks.limits);
  if (isFormat(contextOrFormat, "read")) return readAndUnpack(input, contextOrFormat, hooks);
  const context = CONTEXTS.get(contextOrFormat);
  if (context === undefined) throw badArgument("the context", "a CTX_ constant or a format");
  if (typeof input === "string") return readText(new Source(input), context, hooks);
  if (context !== "string" && looksBinary(input)) return readBinary(input, hooks);
  return readText(new Source(decodeText(input, (warning) => hooks.warn(warning))), context, hooks);
}

/** Runs the pack hooks, and writes any serialization. */
export function serialize(value: Value, modeOrFormat: number | Format, hooks: EnvHooks): Uint8Array {
  if (isFormat(modeOrFormat, "write")) return packAndWrite(value, modeOrFormat, hooks);
  if (modeOrFormat === Ser.BINARY) {
    if (hooks.packsClassless) return writeBinary(packAll(value, hooks, false), hooks.limits);
    return writeBinary(value, hooks.limits, (classed) => hooks.pack(classed));
  }
  return encodeUtf8(serializeToText(value, modeOrFormat, "ascii", hooks));
}

export function serializeToText(
  value: Value,
  mode: number,
  charset: TextStyle["charset"],
  hooks: EnvHooks,
): string {
  const style = STYLES.get(mode);
  if (style === undefined)
    throw badArgument("the mode", `a SER_${charset === "ascii" ? " constant or a format" : "TEXT constant"}`);
  let warned = false;
  const warn = (warning: SObjectError): void => {
    if (!warned) hooks.warn(warning);
    warned = true;
  };
  return writeText(packAll(value, hooks, false), { style, charset, warn });
}

function isFormat(candidate: number | Format, method: "read" | "write"): candidate is Format {
  return typeof candidate === "object" && typeof candidate?.[method] === "function";
}

function packAndWrite(value: Value, format: Format, hooks: EnvHooks): Uint8Array {
  const { env } = hooks;
  const mayBeInert = hooks.limits === env.limits && !hooks.packsClassless;
  const inert = mayBeInert ? writeIfInert(value, format, env) : undefined;
  const bytes = inert ?? format.write(wrap(packAll(value, hooks, true), hooks.binding), env);
  if (!ArrayBuffer.isView(bytes)) throw badArgument("the result of write()", "a Uint8Array");
  return bytes;
}

function readAndUnpack(input: string | Uint8Array, format: Format, hooks: EnvHooks): Value {
  const { env } = hooks;
  const mayBeInert = hooks.limits === env.limits && !hooks.unpacksClassless;
  const scan = mayBeInert ? new InertScan(null, env.limits) : undefined;
  const value = readWithFormat(input, format, env, scan);
  return scan?.hasPassed ? value : unpackAll(value, hooks);
}

/** Runs the unpack hooks on all of what a format has read. */
export function unpackAll(value: Value, hooks: EnvHooks): Value {
  const primitives = hooks.unpacksClassless;
  if (!primitives && isInert(value, hooks.limits, (name) => hooks.hasHook("unpack", name))) return value;
  const after = (part: Value): Value => (primitives || part instanceof Classed ? hooks.unpack(part) : part);
  return rewrite(value, { limits: hooks.limits, primitives, after });
}

/** Also bounds the depth and the size for every writer. A format gets a time as milliseconds. */
function packAll(value: Value, hooks: EnvHooks, forFormat: boolean): Value {
  const { limits, env } = hooks;
  const primitives = hooks.packsClassless;
  const epochTimes = forFormat && nativeClassOf(env.find_class("time")) !== undefined;
  const hasHook = (name: string): boolean => (epochTimes && name === "time") || hooks.hasHook("pack", name);
  if (!primitives && isInert(value, limits, hasHook)) return value;
  // A few shared arrays can stand for more elements than any output could hold.
  let elements = 0;
  const before = (part: Value): Value => {
    if (part instanceof ArrayValue) elements += part.values.length;
    if (++elements > limits.inputBytes) throw limitExceeded("inputBytes", limits);
    if (!(part instanceof Classed)) return primitives ? hooks.pack(part) : part;
    return epochTimes && part.className === "time" ? hooks.epochTime(part) : hooks.pack(part);
  };
  return rewrite(value, { limits, primitives, before });
}
