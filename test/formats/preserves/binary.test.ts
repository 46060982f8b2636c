import { expect, test } from "vitest";
import { preservesBinary } from "../../../src/formats/preserves/index.js";
import { SObject } from "../../../src/index.js";
import { refusal } from "../../support/objects.js";
import { fromHex, fromText, toHex, toText } from "./support.js";

test.each([
  ["[1 2]", "2c11123c"],
  ["{1: 13}", "2e11410d3e"],
  ["#set{}", "2d3d"],
  ['"hi"', "2562686935"],
  ['#""', "2636"],
  ["r(1)", "2b27617237113b"],
  ["person(1)", "291139"],
])("streams %s", (text, bytes) => {
  const options = { streaming: true, shortLabels: [null, "person"] };
  expect(toHex(fromText(text), options)).toBe(bytes);
  expect(toText(fromHex(bytes, options))).toBe(text);
});

test("a chunk may end within a character", () => {
  expect(fromHex("25 61c3 60 61a9 35").to_js()).toBe("é");
});

test("reads longer forms than it writes", () => {
  expect(toText(fromHex("c4 40 420001 49ffffffffffffffffff 5f810061"))).toBe('[0 1 -1 "a"]');
});

test.each([7, 8, 63, 64, 200])("text of %i two-byte characters gets its length in bytes", (length) => {
  const object = SObject.STRING_raw("é".repeat(length));
  for (const syntax of ["2018", "2024"])
    expect(fromHex(toHex(object, { syntax }), { syntax })).toEqual(object);
});

test.each([
  ["2018", "", "truncated", 0],
  ["2018", "04", "bad_binary", 0],
  ["2018", "c1 f0", "bad_binary", 1],
  ["2018", "2f 3f", "bad_binary", 0],
  ["2018", "20 30", "bad_binary", 0],
  ["2018", "24 6101 34", "bad_binary", 0],
  ["2018", "2c 11 3d", "bad_binary", 2],
  ["2018", "2c 11", "truncated", 2],
  ["2018", "25 5161 35", "bad_binary", 1],
  ["2018", "25 61c3 35", "bad_encoding", 0],
  ["2018", "53 eda080", "bad_encoding", 1],
  ["2018", "b0", "bad_binary", 0],
  ["2018", "2b 3b", "bad_binary", 0],
  ["2018", "80", "bad_binary", 0],
  ["2018", "e1 11", "bad_binary", 0],
  ["2018", "2e 11 3e", "bad_binary", 0],
  ["2018", "11 11", "bad_binary", 1],
  ["2018", "d2 11 4101", "duplicate_element", 2],
  ["2018", "cf 7f", "truncated", 2],
  ["2018", "6f ffffffffff7f", "limit_exceeded", 1],
  ["2018", `6f ${"80".repeat(200)}00`, "bad_binary", 1],
  ["2024", "84", "bad_binary", 0],
  ["2024", "b4 84", "bad_binary", 0],
  ["2024", "87 04 3f800000", "bad_binary", 0],
  ["2024", "b5 85 80 84", "bad_binary", 3],
  ["2024", "b7 80 84", "bad_binary", 0],
  ["2024", "b5 80", "truncated", 2],
  ["2024", "b7 80 80 80 81 84", "duplicate_key", 3],
])("%s refuses %s with %s at byte %i", (syntax, bytes, id, offset) => {
  expect(refusal(() => fromHex(bytes, { syntax }))).toMatchObject({ id, offset });
});

test("empty chunks in a row are bounded", () => {
  const chunks = (count) => `25${"60".repeat(count)}6161${"60".repeat(count)}35`;
  expect(fromHex(chunks(256)).to_js()).toBe("a");
  expect(refusal(() => fromHex(chunks(257))).args).toEqual({ limit: "maxEmptyChunks", maximum: 256 });
  expect(refusal(() => fromHex(chunks(1), { maxEmptyChunks: 0 })).offset).toBe(1);
});

test("the input's bytes are copied", () => {
  const input = Buffer.from("6141", "hex");
  const object = SObject.parse(input, preservesBinary());
  input.fill(0);
  expect(toText(object)).toBe('#"A"');
});
