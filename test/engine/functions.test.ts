import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { murmurHash } from "../../src/engine/functions/bucket.js";
import { compile, evaluate } from "../../src/index.js";
import { refusal } from "../support/objects.js";

const SEEDED = { seed: 14, numRuns: 1000 };
const textOf = (...characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 8 });

test("like agrees with a regular expression", () => {
  const like = compile("$text.like($pattern)");
  const agrees = (text, pattern) => {
    const expression = new RegExp(`^${pattern.replaceAll("?", ".").replaceAll("*", ".*")}$`, "su");
    expect(like({ text, pattern })).toBe(expression.test(text));
  };
  fc.assert(fc.property(textOf("a", "a", "😀", "\n"), textOf("a", "😀", "?", "*", "*"), agrees), SEEDED);
});

test("like takes few steps for many stars", () => {
  const data = { text: "a".repeat(100_000), pattern: `${"*a".repeat(500)}*b*` };
  expect(evaluate("$text.like($pattern)", data, { limits: { steps: 10_000 } })).toBe(false);
});

test("a float rounds as its text does", () => {
  const round = compile("round($x, $places, $mode)");
  const modes = fc.constantFrom("half_up", "half_even", "up", "down");
  const agrees = (thousandths, places, mode) => {
    const x = thousandths / 1000;
    const exact = new Decimal(x).toDecimalPlaces(places, Decimal[`ROUND_${mode.toUpperCase()}`]);
    expect(round({ x, places, mode })).toBe(exact.toNumber() + 0);
  };
  fc.assert(
    fc.property(
      fc.integer().map((n) => n * 5),
      fc.nat(4),
      modes,
      agrees,
    ),
    SEEDED,
  );
});

test("distinct keeps what == tells apart", () => {
  const scalar = fc.constantFrom(
    0,
    1,
    1.5,
    "1",
    "",
    null,
    true,
    2n ** 63n,
    2 ** 63,
    new Decimal(1),
    new Date(1),
  );
  const value = fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }), fc.record({ a: scalar }));
  const [distinct, slowly] = [
    "$list.distinct()",
    "range($list.length()).filter($list.index_of($list[$it]) == $it).map($list[$it])",
  ].map((source) => compile(source));
  const agrees = (list) => {
    expect(distinct({ list })).toEqual(slowly({ list }));
  };
  fc.assert(fc.property(fc.array(value), agrees), { ...SEEDED, numRuns: 300 });
});

test.each(["$l.distinct()", "$l.intersect($l)", "$l.group_by($it.id)", "$l.except($l[0, 1]) ~ [1]"])(
  "%s takes steps in proportion to the list",
  (source) => {
    const l = Array.from({ length: 5000 }, (_, id) => ({ id, tags: [`t${id % 7}`] }));
    expect(evaluate(`(${source}).length()`, { l }, { limits: { steps: 50 * l.length } })).toBe(l.length);
  },
);

test("the app's elements come back as they are", () => {
  const [a, b] = [{ k: "x" }, { k: "x" }];
  expect(evaluate("$l.distinct()", { l: [a, b] })[0]).toBe(a);
  expect(evaluate("$l.group_by($it.k)", { l: [a, b] }).x[1]).toBe(b);
});

test("merge replaces an instance whole, and never touches a prototype", () => {
  class Money {
    constructor(fields) {
      Object.assign(this, fields);
    }
  }
  const later = new Money({ cents: 2 });
  const data = { a: { price: new Money({ cents: 1, tax: 9 }) }, b: { price: later } };
  expect(evaluate("merge($a, $b)", data).price).toBe(later);
  const merged = evaluate("merge($a, $a)", { a: JSON.parse('{"__proto__": {"admin": true}}') });
  expect([merged.admin, Object.keys(merged)]).toEqual([undefined, ["__proto__"]]);
});

test("merge refuses data with a cycle", () => {
  const a = {};
  a.a = a;
  expect(refusal(() => evaluate("merge($a, $a)", { a })).id).toBe("limit_exceeded");
});

test.each([
  ["", 0],
  ["a", 0x3c2569b2],
  ["abc", 0xb3dd93fa],
  ["test", 0xba6bd213],
  ["Hello, world!", 0xc0363e43],
  ["The quick brown fox jumps over the lazy dog", 0x2e4ff723],
])("MurmurHash3 of %j is the published one", (text, hash) => {
  expect(murmurHash(Buffer.from(text))).toBe(hash);
});

test("bucket hashes the UTF-8 of salt:id, and a number as its text", () => {
  expect(evaluate('bucket("größe", checkout)')).toBe(murmurHash(Buffer.from("checkout:größe")) % 100);
  expect(evaluate('bucket(42, s) == bucket("42", s)')).toBe(true);
});

test("the app's function of the same name wins, and gets plain arguments", () => {
  const functions = { count: (...args) => args, add: (...args) => args };
  expect(evaluate("[([1].count(2)), (add(1, months: 2))]", {}, { functions })).toEqual([
    [[1], 2],
    [1, { months: 2 }],
  ]);
});
