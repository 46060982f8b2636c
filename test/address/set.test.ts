import { describe, expect, test } from "vitest";
import { SObject } from "../../src/index.js";
import { rows } from "../support/examples.js";
import { read, refusal, TestEnv } from "../support/objects.js";

const readOrNull = (text) => (text === "null" ? null : read(text));
const env = () => new TestEnv({ key: "b", one: "1" });

describe("D.3.2 set stores x", () => {
  test.each(rows`
    [a: 1] ⇒ nil ⇒ x
    [a: 1] ⇒ .b ⇒ [a: 1, b: x]
    [a: 1, b: 2] ⇒ .a ⇒ [a: x, b: 2]
    [a: nil] ⇒ .a.b.c ⇒ [a: [b: [c: x]]]
    [a: [b: 1], a: [b: 2]] ⇒ .a.b ⇒ [a: [b: 1], a: [b: x]]
    nil ⇒ [] ⇒ [x]
    nil ⇒ .a[][] ⇒ [a: [[x]]]
    nil ⇒ [0] ⇒ null
    [a: {c}nil] ⇒ .a.b ⇒ [a: [b: x]]
    [k: [1], 2] ⇒ [0][0] ⇒ [k: [x], 2]
    [1, 2, 3] ⇒ [-1] ⇒ [1, 2, x]
    [1, 2, 3] ⇒ [3] ⇒ null
    [1, 2, 3] ⇒ [-4] ⇒ null
    [1, 2] ⇒ [0, 0] ⇒ [x, 1, 2]
    [1, 2] ⇒ [0, -1] ⇒ [x]
    [1, 2, 3] ⇒ [2, 1] ⇒ [1, 2, x, 3]
    [1, 2] ⇒ [1, 1].a ⇒ [1, [a: x], 2]
    [1, 2] ⇒ [9, 9].a ⇒ [1, 2, [a: x]]
    [1, 2, 3, 4] ⇒ [1, 3][0] ⇒ [1, x, 3, 4]
    [1, 2] ⇒ .1 ⇒ [1, 2, 1: x]
    [1, 2] ⇒ [$one] ⇒ [1, x]
    [b: 1] ⇒ .$key ⇒ [b: x]
    ["$key": 1] ⇒ .b ⇒ ["$key": x]
    {c}[{d}[1]] ⇒ [0][] ⇒ {c}[{d}[1, x]]
    [a: text] ⇒ .a.b ⇒ null
    5 ⇒ [] ⇒ null
    [1] ⇒ [a] ⇒ null
    [1] ⇒ 7 ⇒ null
    [a: b] ⇒ .(nil.a) ⇒ null
  `)("in %s at %s, giving %s", (object, address, expected) => {
    expect(read(object).set(address, read("x"), false, env())).toEqual(readOrNull(expected));
  });
});

describe("with the slice flag", () => {
  test.each(rows`
    [1, 2] ⇒ [0] ⇒ [a, k: b] ⇒ [a, k: b, 2]
    [1, 2] ⇒ [] ⇒ [3, 4] ⇒ [1, 2, 3, 4]
    [1, 2] ⇒ [0, -1] ⇒ null ⇒ []
    [1, 2] ⇒ [-1] ⇒ [] ⇒ [1]
    [1, 2] ⇒ [2] ⇒ null ⇒ null
    [a: {c}[1, 2]] ⇒ .a[0, 1] ⇒ {d}[x] ⇒ [a: {c}[x, 2]]
    [a: 1] ⇒ .a ⇒ [x] ⇒ [a: [x]]
  `)("%s at %s takes %s, giving %s", (object, address, value, expected) => {
    expect(read(object).set(address, readOrNull(value), true)).toEqual(readOrNull(expected));
  });

  test("the value must be an array", () => {
    expect(refusal(() => read("[1]").set("[0]", read("5"), true)).id).toBe("bad_argument");
  });
});

test("without the flag, which is the default, an array is one element and null is NIL", () => {
  expect(read("[1, 2]").set(read("nil[0]"), read("[3]"))).toEqual(read("[[3], 2]"));
  expect(read("[1, 2]").set("[0]", null)).toEqual(SObject.from_js([null, 2]));
});
