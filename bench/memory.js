import { SObject } from "simple-objects";
import { flat, toBytes } from "./codecs.js";
import { factor, retainedBytes } from "./measure.js";
import { documentsOf, WORKLOADS } from "./workloads.js";

/** The inputs are made and dropped inside the measurement, so any part of them that a result keeps is counted. */
function heldBy(workload, scale) {
  const copies = scale === 1 ? 10 : 1;
  const documents = Array(copies).fill(documentsOf(workload, scale)).flat();
  const objects = documents.map((data) => SObject.from_js(data));
  return {
    json:
      retainedBytes(() => documents.map((data) => JSON.parse(flat(JSON.stringify(data))))) / documents.length,
    binary: retainedBytes(() => objects.map((object) => SObject.parse(toBytes(object)))) / documents.length,
    text:
      retainedBytes(() =>
        objects.map((object) => SObject.parse(flat(object.to_text(SObject.SER_TEXT_COMPACT)))),
      ) / documents.length,
  };
}

export function* memoryTable() {
  yield ["Memory held (goal: at most 2×)", "JSON.parse", "From binary", "From text", "Ours at 10× the size"];
  for (const workload of WORKLOADS) {
    const [{ json, binary, text }, large] = [heldBy(workload, 1), heldBy(workload, 10)];
    const size = json < 10_000 ? `${json.toFixed(0)} B` : `${(json / 1000).toFixed(0)} kB`;
    yield [workload, size, factor(binary / json), factor(text / json), factor(large.binary / binary)];
  }
}
