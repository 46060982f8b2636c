import type { Limits } from "../../../model/limits/limits.js";
import type { Value } from "../../../model/values.js";
import type { ByteWriter } from "../../../serialize/ByteWriter.js";
import { WriterPool } from "../../../serialize/WriterPool.js";
import type { Output } from "../Output.js";
import { Attempt } from "./Attempt.js";
import { BinaryWriter2018 } from "./BinaryWriter2018.js";
import { BinaryWriter2024 } from "./BinaryWriter2024.js";

type Writers = WriterPool<BinaryWriter2018 | BinaryWriter2024>;

const writers2018: Writers = new WriterPool(() => new BinaryWriter2018());
const writers2024: Writers = new WriterPool(() => new BinaryWriter2024());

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
  const writers = output.settings.syntax === "2018" ? writers2018 : writers2024;
  const writer = writers.take();
  writer.length = 0;
  writer.attempt = attempt;
  writer.document(value, output);
  writers.giveBack(writer);
  return writer;
}
