import { expect, test } from "vitest";
import { SObject } from "../../src/index.js";
import { refusal, unhex } from "../support/objects.js";

test.each([
  ["99 08 61 eda0bd edb880 62", '"a😀b"'],
  ["99 07 ed9fbf eda0bd 62", '"\ud7ffb"'],
  ["99 07 eda0bd 61 edb880", "a"],
  ["c0 eda0bd edb880 00", "{😀}nil"],
])("binary data joins pairs of surrogates and drops the others: %s", (bytes, text) => {
  expect(SObject.parse(unhex(bytes)).to_text()).toBe(text);
});

test.each(["99 02 eda0", "99 04 ff eda0bd", "99 04 eda0bd 80"])(
  "other invalid UTF-8 is refused: %s",
  (bytes) => {
    expect(refusal(() => SObject.parse(unhex(bytes))).id).toBe("bad_encoding");
  },
);
