import { describe, expect, test } from "vitest";
import { SObject } from "../src/index.js";
import { CASE_VARIABLES, casesOf } from "./support/cases.js";
import { bareEnv, hex, read, refusal, TestEnv, unhex } from "./support/objects.js";

process.env.TZ = "UTC";

const readOrNull = (text) => (text === "null" ? null : read(text));
const env = () => new TestEnv(CASE_VARIABLES);
const fromBytes = (bytes) => SObject.parse(bytes, SObject.CTX_GENERAL, bareEnv);

describe("serialization", () => {
  test.each(casesOf("core", "bytes"))("%s", (_, [text], bytes) => {
    expect(hex(read(text).pack(SObject.SER_BINARY))).toBe(hex(unhex(bytes)));
    expect(fromBytes(unhex(bytes))).toEqual(read(text));
  });

  test.each(casesOf("core", "reads"))("reads %s", (_, [bytes], text) => {
    expect(fromBytes(unhex(bytes))).toEqual(read(text));
  });

  test.each(casesOf("core", "same"))("%s", (_, [text], other) => {
    expect(read(text)).toEqual(read(other));
  });

  test.each([...casesOf("core", "bad"), ...casesOf("classes", "bad")])("refuses %s", (text) => {
    const { line, column } = refusal(() => read(`\n  ${text}`, env()));
    expect([line, column >= 3]).toEqual([2, true]);
  });

  test.each(casesOf("core", "badbytes"))("refuses %s", (bytes) => {
    expect(refusal(() => fromBytes(unhex(bytes))).offset).toBeLessThanOrEqual(unhex(bytes).length);
  });

  test.each(casesOf("classes", "packs"))("packs %s", (_, [text], packed) => {
    expect(fromBytes(read(text).pack(SObject.SER_BINARY, env()))).toEqual(read(packed));
  });
});

describe("evaluation", () => {
  test.each([...casesOf("core", "eval"), ...casesOf("classes", "eval")])("%s", (_, [text], expected) => {
    const used = env();
    expect(read(text, used).eval(used)).toEqual(readOrNull(expected));
    expect(used.error).toBe(expected === "null");
  });
});

describe("addresses", () => {
  describe.each([
    ["get", false],
    ["pure", true],
  ])("%s", (section, pure) => {
    test.each(casesOf("core", section))("%s", (_, [object, address], expected) => {
      expect(read(object).get(address, pure, env())).toEqual(readOrNull(expected));
    });
  });

  describe.each([
    ["set", false],
    ["splice", true],
  ])("%s", (section, slice) => {
    test.each(casesOf("core", section))("%s", (_, [object, address, value], expected) => {
      expect(read(object).set(address, readOrNull(value), slice, env())).toEqual(readOrNull(expected));
    });
  });
});
