import fc from "fast-check";
import { expect, test } from "vitest";
import { communigate } from "../../../src/formats/communigate/index.js";
import { ClassEnv, SObject } from "../../../src/index.js";
import { TestEnv } from "../../support/objects.js";

test("a number before a separator is read like one before a space", () => {
  const outcome = (text) => {
    try {
      return SObject.parse(text, communigate()).to_text();
    } catch (error) {
      return error.id;
    }
  };
  fc.assert(
    fc.property(fc.stringMatching(/^-?0{0,2}\d{0,20}$/), (digits) => {
      expect(outcome(`(#${digits})`)).toBe(outcome(`(#${digits} )`));
    }),
    { numRuns: 500, examples: [["-0"], ["-"], ["999999999999999"], ["9007199254740993"]] },
  );
});

test.each([
  ["dict", "{}"],
  ["ip", "#I[10.0.0.1]"],
  ["time", "#T22-10-2007_15:24:45"],
])("the hook of a %s runs after plain data", (name, spelled) => {
  const env = new TestEnv();
  env.add_class(Object.assign(new ClassEnv(name), { unpack: () => SObject.INT(7) }));
  expect(SObject.parse(`{a = (#1, ${spelled});}`, communigate(), env).to_js()).toEqual({ a: [1, 7] });
});
