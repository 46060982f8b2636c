import fc from "fast-check";
import { expect, test } from "vitest";
import { unwrap } from "../../src/model/hooks/handle.js";
import { isInert } from "../../src/model/hooks/isInert.js";
import { rewrite } from "../../src/model/hooks/rewrite.js";
import { DEFAULT_LIMITS } from "../../src/model/limits/limits.js";
import { classOf } from "../../src/model/values.js";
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

// Mostly plain arrays, since an object of any kind nearly always has a class or an expression, and is never passed.
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    fc.constantFrom(
      "1",
      "x",
      "nil",
      "{free}2",
      "[]",
      "1.5",
      "{hooked}3",
      "true",
      "(1 + {hooked}2)",
      "%{hooked}t:%",
    ),
    fc
      .tuple(fc.constantFrom("", "", "{free}"), fc.array(tie("element"), { maxLength: 3 }))
      .map(([className, elements]) => `${className}[${elements.join(", ")}]`),
  ),
  element: fc.oneof(
    tie("data"),
    fc.tuple(tie("data"), tie("data")).map(([key, value]) => `${key}: ${value}`),
  ),
}));

test("passes only what a rewrite would accept without meeting a hook", () => {
  const outcomes = fc.sample(fc.tuple(data, fc.integer({ min: 1, max: 5 })), 1000).map(([text, depth]) => {
    if (!passes(text, { depth })) return "refused";
    const before = (part) => {
      expect(classOf(part), text).not.toBe("hooked");
      return part;
    };
    rewrite(unwrap(read(text)), { limits: { ...DEFAULT_LIMITS, depth }, primitives: false, before });
    return text.includes("[") ? "passed an array" : "passed an atom";
  });
  for (const outcome of ["refused", "passed an array"])
    expect(outcomes.filter((each) => each === outcome).length, outcome).toBeGreaterThan(200);
});
