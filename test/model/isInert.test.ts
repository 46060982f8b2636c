import fc from "fast-check";
import { expect, test } from "vitest";
import { unwrap } from "../../src/model/hooks/handle.js";
import { isInert } from "../../src/model/hooks/isInert.js";
import { rewrite } from "../../src/model/hooks/rewrite.js";
import { DEFAULT_LIMITS } from "../../src/model/limits/limits.js";
import { classOf } from "../../src/model/values.js";
import { anyObject } from "../support/arbitraries.js";
import { read } from "../support/objects.js";

const passes = (text, limits = {}) =>
  isInert(unwrap(read(text)), { ...DEFAULT_LIMITS, ...limits }, (name) => name === "hooked");

test("passes data whose classes have no hooks", () => {
  expect(passes("[a: [1, 2.5, nil], {free}k: {free}[{other}x]]")).toBe(true);
});

test.each(["{hooked}1", "[{free}1, [{hooked}2]]", "[{hooked}k: 1]", "{free}[a: {hooked}[]]"])(
  "finds the hook in %s",
  (text) => expect(passes(text)).toBe(false),
);

test("passes nothing beyond the limits", () => {
  expect(passes("[[1]]", { depth: 2 })).toBe(true);
  expect(passes("[[1]]", { depth: 1 })).toBe(false);
  expect(passes("[[1]: 2]", { depth: 1 })).toBe(false);
  expect(passes("[1, 2, 3]", { inputBytes: 3 })).toBe(false);
});

test("passes only what a rewrite would accept without meeting a hook", () => {
  fc.assert(
    fc.property(anyObject, fc.nat(4), (object, depth) => {
      const limits = { ...DEFAULT_LIMITS, depth };
      if (!isInert(unwrap(object), limits, () => true)) return;
      const before = (part) => {
        expect(classOf(part)).toBe(null);
        return part;
      };
      rewrite(unwrap(object), { limits, primitives: false, before });
    }),
    { numRuns: 500 },
  );
});
