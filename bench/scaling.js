import assert from "node:assert/strict";
import { SObject } from "simple-objects";
import { parseConfig } from "simple-objects/config";
import { fromGraph, parseSchema, skill } from "simple-objects/skill";
import { duration, factor, median, releasedBytes } from "./measure.js";

const RUNS = 5;
const list = (length, make) => Array.from({ length }, (_, i) => make(i));

function skillNodes(count) {
  const nodes = list(count, (id) => ({ $type: "node", id, next: null }));
  for (let i = 1; i < count; i++) nodes[i].next = nodes[i >> 1];
  return fromGraph({ node: nodes }, { schema: parseSchema("Node { v64 id; Node next; }") });
}

/** Each case has its larger size, and prepares the work for a size. Ten times the size should cost ten times as much. */
const CASES = {
  "look up every key of a dictionary": [
    100_000,
    (size) => {
      const keys = list(size, (i) => SObject.STRING_raw(`key${i}`));
      const values = list(size, (i) => SObject.INT(i));
      return () => {
        const dictionary = SObject.ARRAY(keys, values);
        for (const [i, key] of keys.entries()) assert(dictionary.lookup(key).to_int() === i);
        return dictionary;
      };
    },
  ],
  "index every character of a string": [
    1_000_000,
    (size) => () => {
      const text = SObject.STRING_raw("aé😀東".repeat(size / 4));
      for (let i = 2; i < size; i += 4) {
        for (const near of [i - 2, i - 1, i + 1]) text.index(near);
        assert(text.index(i).to_string() === "😀");
      }
      return undefined;
    },
  ],
  "a config that is one chain of references": [
    10_000,
    (size) => {
      const text = `${list(size, (i) => `a${i}: ($a${i + 1} + 1)`).join("\n")}\na${size}: 0`;
      assert(parseConfig(text).a0 === size);
      return () => parseConfig(text);
    },
  ],
  "read SKilL instances": [
    1_000_000,
    (size) => {
      const bytes = skillNodes(size).pack(skill());
      assert(SObject.parse(bytes, skill()).get(".node[-1].id").to_int() === size - 1);
      return () => SObject.parse(bytes, skill());
    },
  ],
  "write SKilL instances": [
    1_000_000,
    (size) => {
      const document = skillNodes(size);
      return () => document.pack(skill());
    },
  ],
};

function measure(work) {
  const milliseconds = list(RUNS, () => {
    globalThis.gc();
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return { time: median(milliseconds), bytes: work() === undefined ? undefined : releasedBytes(work) };
}

export function* scalingTable() {
  yield ["Scaling", "Size", "Time", "Against a tenth of the size", "Result in memory", "Against a tenth"];
  for (const [name, [size, prepare]] of Object.entries(CASES)) {
    const [large, small] = [size, size / 10].map((each) => measure(prepare(each)));
    const memory =
      large.bytes === undefined
        ? ["", ""]
        : [`${(large.bytes / 1e6).toFixed(1)} MB`, factor(large.bytes / small.bytes)];
    yield [name, size.toLocaleString("en"), duration(large.time), factor(large.time / small.time), ...memory];
  }
}
