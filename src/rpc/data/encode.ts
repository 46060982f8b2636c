import { bytesArgument } from "../../api/expect.js";
import { Ser, serialize } from "../../api/serialization.js";
import { Env } from "../../Env.js";
import { type EnvHooks, hooksOf } from "../../interpreter/EnvHooks.js";
import { badArgument, SObjectError } from "../../model/errors/SObjectError.js";
import type { Convert } from "../../model/js/fromJs.js";
import { asLimitError, guarded, limitExceeded } from "../../model/limits/limits.js";
import type { Value } from "../../model/values.js";
import { readBinary } from "../../serialize/binary/readBinary.js";
import { WriterPool } from "../../serialize/WriterPool.js";
import { type DataReader, readDirectly, UNUSUAL } from "./DataReader.js";
import { DataWriter } from "./DataWriter.js";
import { fromWire, toWire } from "./wireData.js";

/** The options of `decode`. */
export interface DecodeOptions {
  /** The class hooks and limits. */
  env?: Env;
}

/** The options of `encode`. */
export interface EncodeOptions extends DecodeOptions {
  /** Gives an instance of a class its plain form, or undefined if it has none. */
  convert?(instance: object): unknown;
}

/** All that decides how data is written. */
export interface Wire {
  readonly hooks: EnvHooks;
  readonly convert: Convert | undefined;
}

/** What stands around data in a message. */
export interface Envelope {
  /** The bytes before the data. None follow it. */
  readonly head: Uint8Array;
  /** The levels of nesting that it adds. */
  readonly depth: number;
  around(value: Value): Value;
}

const NO_ENVELOPE: Envelope = { head: new Uint8Array(), depth: 0, around: (value) => value };
const writers = new WriterPool(() => new DataWriter(1024));

/**
 * The binary serialization of JS data, from which `decode` gives the same data.
 *
 * @example
 * decode(encode({ id: 1n, at: new Date(0) })); // { id: 1n, at: new Date(0) }
 */
export function encode(data: unknown, options?: EncodeOptions): Uint8Array {
  const hooks = hooksOf(options?.env ?? Env.get_default());
  const bytes = encodeIn(NO_ENVELOPE, data, { hooks, convert: convertOption(options?.convert) });
  if (bytes.length > hooks.limits.inputBytes) throw limitExceeded("inputBytes", hooks.limits);
  return bytes;
}

/**
 * The JS data in a binary serialization, as `SObject.parse(bytes).to_js()` gives it. Nothing is evaluated.
 *
 * @example
 * const settings = decode<Settings>(await readFile("settings.sob"));
 */
export function decode<Data = unknown>(bytes: Uint8Array, options?: DecodeOptions): Data {
  const hooks = hooksOf(options?.env ?? Env.get_default());
  if (bytesArgument(bytes, "the input").length > hooks.limits.inputBytes)
    throw limitExceeded("inputBytes", hooks.limits);
  const data = readDirectly(bytes, hooks, readRoot);
  return (data === UNUSUAL ? guarded(() => fromWire(readBinary(bytes, hooks), hooks)) : data) as Data;
}

function readRoot(reader: DataReader): unknown {
  return reader.data(0);
}

export function convertOption(convert: Convert | undefined): Convert | undefined {
  if (convert !== undefined && typeof convert !== "function") throw badArgument("convert", "a function");
  return convert;
}

export function encodeIn(envelope: Envelope, data: unknown, wire: Wire): Uint8Array {
  if (wire.hooks.packsClassless) return encodeAsTree(envelope, data, wire);
  const writer = writers.take();
  writer.start(wire.hooks, wire.convert);
  try {
    if (envelope !== NO_ENVELOPE) writer.append(envelope.head);
    writer.data(data, envelope.depth);
  } catch (thrown) {
    const error = asLimitError(thrown);
    // The writer keeps no path, so that good data pays nothing. A tree names the place of the fault, or the cycle.
    if (error instanceof SObjectError && error.args.limit !== "inputBytes")
      encodeAsTree(envelope, data, wire);
    throw error;
  }
  writers.giveBack(writer);
  return writer.finish();
}

function encodeAsTree(envelope: Envelope, data: unknown, { hooks, convert }: Wire): Uint8Array {
  return guarded(() => serialize(envelope.around(toWire(data, hooks.limits, convert)), Ser.BINARY, hooks));
}
