import { describe, expect, test } from "vitest";
import { SObject } from "../../../src/index.js";
import { fingerprint, read, refusal, TestEnv } from "../../support/objects.js";
import { FORMATS, fromHex, fromText, roundTrip, toHex } from "./support.js";

const MILLION = 1_000_000;
const one = SObject.INT(1);
const key = SObject.STRING_raw("k");
const nested = (wrap, levels, innermost) => Array.from({ length: levels }).reduce(wrap, innermost);

describe.each(FORMATS)("%s", (_, format) => {
  test.each([
    ["lists", (inner) => SObject.ARRAY(null, [inner])],
    ["records", (inner) => SObject.ARRAY(null, [inner], "r")],
    ["labels", (inner) => SObject.ARRAY(null, [inner], "preserves:record")],
    ["sets", (inner) => SObject.ARRAY(null, [inner, one], "set")],
    ["keys", (inner) => SObject.ARRAY([inner, key], [one, one])],
    ["dictionaries with a class", (inner) => SObject.ARRAY([key], [inner], "c")],
    ["mixed arrays with a class", (inner) => SObject.ARRAY([key, null], [inner, one], "c")],
    ["calls", (inner) => SObject.EXPR(SObject.EXPR_CALL, key, SObject.ARRAY(null, [inner]))],
  ])("holds %s 1,000 deep", (_, wrap) => {
    const object = nested(wrap, 1000, read("{time}0"));
    for (const canonical of [false, true]) {
      const bytes = object.pack(format({ canonical }));
      const again = SObject.parse(bytes, format());
      expect(Buffer.compare(again.pack(format()), bytes)).toBe(0);
      if (!canonical) expect(fingerprint(again)).toBe(fingerprint(object));
    }
  });

  test("holds an integer of 10,000 digits, and no longer one", () => {
    const longest = SObject.STRING_raw(`-${"9".repeat(10_000)}`, "bigint");
    expect(roundTrip(longest, format(), new TestEnv())).toEqual(longest);
    const env = new TestEnv();
    env.limits = { ...env.limits, digits: 9999 };
    expect(refusal(() => SObject.parse(longest.pack(format()), format(), env)).args.limit).toBe("digits");
  });
});

test.each([
  ...["[", "{", "#set{", "a(", "a[", "a{", "@", "null(", "sobj.class(", "sobj.ref("].map((start) => [
    "2018",
    start,
  ]),
  ...["[", "{", "#{", "<", "<a ", "@", "#:", "<null "].map((start) => ["2024", start]),
])("%s text refuses a million of %s", (syntax, start) => {
  expect(refusal(() => fromText(start.repeat(MILLION), { syntax }))).toMatchObject({
    args: { limit: "depth", maximum: 1000 },
    line: 1,
  });
});

test("2018 text refuses a million records that are each other's labels", () => {
  expect(refusal(() => fromText(`a${"()".repeat(MILLION)}`)).args.limit).toBe("depth");
});

test.each([
  ...["c1", "2c", "b1", "d1", "e2", "81"].map((start) => ["2018", start]),
  ...["b4", "b5", "b6", "b7", "85", "86"].map((start) => ["2024", start]),
])("%s binary refuses a million of %s", (syntax, start) => {
  const error = refusal(() => fromHex(start.repeat(MILLION), { syntax, shortLabels: ["a"] }));
  expect(error.args).toEqual({ limit: "depth", maximum: 1000 });
  expect(error.offset).toBeLessThan(1010);
});

test("a million digits are refused", () => {
  for (const syntax of ["2018", "2024"]) {
    for (const start of ["", "0."])
      expect(refusal(() => fromText(start + "9".repeat(MILLION), { syntax })).args.limit).toBe("digits");
    const lead = syntax === "2018" ? "4f" : "b0";
    expect(refusal(() => fromHex(`${lead}c0843d${"7f".repeat(MILLION)}`, { syntax })).args.limit).toBe(
      "digits",
    );
  }
});

test("any number of annotations may stand in a row", () => {
  const options = { syntax: "2024", annotations: true };
  const object = fromText(`${"# line\n".repeat(5000)}1`, options);
  expect(fromHex(toHex(object, options), options).array_count()).toBe(5001);
});
