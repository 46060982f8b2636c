import { SObject } from "simple-objects";
import { toBytes } from "./codecs.js";
import { factor, retainedBytes } from "./measure.js";
import { documentsOf, WORKLOADS } from "./workloads.js";

/** Only bytes exist beforehand, so every string, shape and part of its source that a result keeps is counted. */
function heldBy(workload, scale) {
  const inputs = inputsOf(workload, scale);
  const held = (read) => retainedBytes(() => inputs.map(read)) / inputs.length;
  return {
    json: held(({ json }) => JSON.parse(json.toString())),
    binary: held(({ binary }) => SObject.parse(binary)),
    text: held(({ text }) => SObject.parse(text)),
  };
}

function inputsOf(workload, scale) {
  return documentsOf(workload, scale, workload === "message" ? 10_000 : 3).map((data) => {
    const object = SObject.from_js(data);
    return {
      json: Buffer.from(JSON.stringify(data)),
      binary: toBytes(object),
      text: object.pack(SObject.SER_TEXT_COMPACT),
    };
  });
}

export function* memoryTable() {
  yield ["Memory held", "JSON.parse", "From binary", "From text", "Ours at 10× the size"];
  for (const workload of WORKLOADS) {
    const [{ json, binary, text }, large] = [heldBy(workload, 1), heldBy(workload, 10)];
    const size = json < 10_000 ? `${json.toFixed(0)} B` : `${(json / 1000).toFixed(0)} kB`;
    yield [workload, size, factor(binary / json), factor(text / json), factor(large.binary / binary)];
  }
}
