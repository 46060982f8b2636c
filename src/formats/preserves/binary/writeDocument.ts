import type { Limits } from "../../../model/limits/limits.js";
import type { Value } from "../../../model/values.js";
import type { ByteWriter } from "../../../serialize/ByteWriter.js";
import type { Output } from "../Output.js";
import { Attempt } from "./Attempt.js";
import { BinaryWriter2018 } from "./BinaryWriter2018.js";
import { BinaryWriter2024 } from "./BinaryWriter2024.js";

/** A larger buffer is not kept for the next object. */
const KEPT_CAPACITY = 4 * 1024 * 1024;

/** Kept between calls, since allocating and growing a buffer takes longer than filling it. */
const idleWriters = new Map<string, BinaryWriter2018 | BinaryWriter2024 | undefined>();

export function writeDocument(value: Value, output: Output): Uint8Array {
  return filledWriter(value, output, undefined).finish();
}

/** Undefined unless the object turns out to be plain and within the limits. */
export function writePlainDocument(value: Value, output: Output, limits: Limits): Uint8Array | undefined {
  const attempt = new Attempt(value, limits);
  const writer = filledWriter(value, output, attempt);
  return attempt.succeeded(writer.length) ? writer.finish() : undefined;
}

function filledWriter(value: Value, output: Output, attempt: Attempt | undefined): ByteWriter {
  const { syntax } = output.settings;
  const writer =
    idleWriters.get(syntax) ?? (syntax === "2018" ? new BinaryWriter2018() : new BinaryWriter2024());
  // A hook or a warning's handler may write another object meanwhile.
  idleWriters.set(syntax, undefined);
  writer.length = 0;
  writer.attempt = attempt;
  writer.document(value, output);
  if (writer.bytes.length <= KEPT_CAPACITY) idleWriters.set(syntax, writer);
  return writer;
}
