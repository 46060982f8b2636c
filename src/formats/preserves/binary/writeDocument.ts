import type { InertScan } from "../../../model/hooks/isInert.js";
import { WriterPool } from "../../../serialize/WriterPool.js";
import type { OutputTerms } from "../OutputTerms.js";
import { BinaryWriter2018 } from "./BinaryWriter2018.js";
import { BinaryWriter2024 } from "./BinaryWriter2024.js";

type Writers = WriterPool<BinaryWriter2018 | BinaryWriter2024>;

const writers2018: Writers = new WriterPool(() => new BinaryWriter2018());
const writers2024: Writers = new WriterPool(() => new BinaryWriter2024());

export function writeDocument(output: OutputTerms, scan: InertScan | undefined): Uint8Array {
  const writers = output.settings.syntax === "2018" ? writers2018 : writers2024;
  const writer = writers.take();
  writer.length = 0;
  writer.scan = scan;
  for (const value of output.topValues()) writer.document(value, output);
  writer.scan = undefined;
  scan?.finish();
  writers.giveBack(writer);
  return writer.finish();
}
