import { expect, test } from "vitest";
import { SObject } from "../../src/index.js";
import { rows } from "../support/examples.js";
import { bareEnv, read, TestEnv, utf8 } from "../support/objects.js";

const packed = (object, mode) => utf8(object.pack(mode, bareEnv));

test.each(rows`
  NIL ⇒ nil ⇒ nil
  0x10 ⇒ 16 ⇒ 16
  [1 k=2 [a]] ⇒ [1, k: 2, [a]] ⇒ [1,k:2,[a]]
  'a' ⇒ a ⇒ a
  'true' ⇒ "true" ⇒ "true"
  '1' ⇒ "1" ⇒ "1"
  ['true': 1, (true): 2] ⇒ [true: 1, (true): 2] ⇒ [true:1,(true):2]
  {c} [] ⇒ {c}[] ⇒ {c}[]
  $<<a>> ⇒ $a ⇒ $a
  (1 + (2 * 3)) ⇒ (1 + 2 * 3) ⇒ (1+2*3)
  (1 + 2) * 3 ⇒ ((1 + 2) * 3) ⇒ ((1+2)*3)
  1 - (2 - 3) ⇒ (1 - (2 - 3)) ⇒ (1-(2-3))
  1 ? 2 : 3 ? 4 : 5 ⇒ ((1 ? 2 : 3) ? 4 : 5) ⇒ ((1?2:3)?4:5)
  1 ? 2 : (3 ? 4 : 5) ⇒ (1 ? 2 : (3 ? 4 : 5)) ⇒ (1?2:(3?4:5))
  $f($a + 1, 2) ⇒ ($f(($a + 1), 2)) ⇒ ($f(($a+1),2))
`)("%s is written as %s, and compactly as %s", (source, spaced, compact) => {
  const object = read(source);
  expect([packed(object), packed(object, SObject.SER_TEXT), object.to_text()]).toEqual([
    spaced,
    spaced,
    spaced,
  ]);
  expect(packed(object, SObject.SER_TEXT_COMPACT)).toBe(compact);
});

test.each([
  [2, "2.0"],
  [-0, "-0.0"],
  [0.1 + 0.2, "0.30000000000000004"],
  [Number.NaN, "nan"],
  [-Infinity, "-inf"],
])("the float %d is %s", (number, text) => expect(SObject.FLOAT(number).to_text()).toBe(text));

test("3.2 pack escapes what is not ASCII, and to_text leaves it readable", () => {
  const object = read('{€}"€😀"');
  expect(packed(object).toLowerCase()).toBe(String.raw`{\u20ac}"\u20ac\u0001f600"`);
  expect([object.to_text(), String(object)]).toEqual(['{€}"€😀"', '{€}"€😀"']);
});

test("pretty text puts each element of a long array on its own line", () => {
  const long = "a".repeat(60);
  expect(packed(read(`[k: [${long} ${long}] j: [1 2]]`), SObject.SER_TEXT_PRETTY).split(/,?\n/)).toEqual([
    "[",
    "  k: [",
    `    ${long}`,
    `    ${long}`,
    "  ]",
    "  j: [1, 2]",
    "]",
  ]);
});

test("a class on an argument array, which text cannot spell, is not dropped in silence", () => {
  const env = new TestEnv();
  SObject.EXPR(SObject.EXPR_CALL, read("f"), read("{c}[1]")).pack(SObject.SER_TEXT, env);
  expect(env.messages).toMatchObject([{ type: 2, id: "plainer_form" }]);
});
