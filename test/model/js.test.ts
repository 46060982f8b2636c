import { runInNewContext } from "node:vm";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SObject } from "../../src/index.js";
import { anyObject, double, text } from "../support/arbitraries.js";
import { read, refusal, TestEnv, throughNative } from "../support/objects.js";

const toJs = (source) => read(source, new TestEnv()).to_js();

describe("both ways", () => {
  test.each([
    [null, "nil"],
    [true, "true"],
    [Number.MAX_SAFE_INTEGER, "9007199254740991"],
    [2 ** 53, "9007199254740992.0"],
    [[1.5, -0, Number.NaN, -Infinity], "[1.5, -0.0, nan, -inf]"],
    [2n ** 63n - 1n, "9223372036854775807"],
    [2n ** 63n, '{bigint}"9223372036854775808"'],
    ["$a", "'$a'"],
    ["a\0b", "{text}%(nil):YQBi%"],
    [[[], {}], "[[], {dict}[]]"],
    [{ b: 1, a: { c: [2] } }, "[b: 1, a: [c: [2]]]"],
    [new Map(Object.entries({ a: 1 })), "{map}[a: 1]"],
    [new Map([[[1], 2]]), "{map}[[1]: 2]"],
    [new Map([[null, 1]]), "{map}[1]"],
    [new Map(), "{map}[]"],
    [new Set([1, "a"]), "{set}[1, a]"],
    [new Uint8Array([1]), "%(nil):AQ==%"],
    [new Date(1500), "{time}1500"],
    [new Decimal("0.10"), '{decimal}"0.1"'],
  ])("%o is %s", (data, source) => {
    expect(SObject.from_js(data)).toEqual(read(source));
    expect(toJs(source)).toStrictEqual(data);
  });

  test("plain data comes back the same, also through text and binary", () => {
    const key = fc.oneof(text, fc.constantFrom("\0", "__proto__", "constructor"));
    const { data } = fc.letrec((tie) => ({
      data: fc.oneof(
        { depthSize: "small", maxDepth: 3 },
        fc.oneof(
          fc.constant(null),
          fc.boolean(),
          double,
          key,
          fc.uint8Array(),
          fc.date({ noInvalidDate: true }),
        ),
        fc.bigInt().filter((integer) => !Number.isSafeInteger(Number(integer))),
        fc.array(tie("data"), { maxLength: 3 }),
        fc.array(tie("data"), { maxLength: 3 }).map((items) => new Set(items)),
        fc.array(fc.tuple(key, tie("data")), { maxLength: 3 }).map(Object.fromEntries),
        fc.array(fc.tuple(tie("data"), tie("data")), { maxLength: 3 }).map((entries) => new Map(entries)),
      ),
    }));
    fc.assert(
      fc.property(data, (plain) => void expect(throughNative(SObject.from_js(plain)).to_js()).toEqual(plain)),
    );
  });

  test("any object has a JS form that converts back and forth to itself", () => {
    fc.assert(
      fc.property(anyObject, (object) => {
        expect(SObject.from_js(object.to_js()).to_js()).toEqual(object.to_js());
      }),
    );
  });

  test("__proto__ is an ordinary own key", () => {
    const data = SObject.from_js(JSON.parse('{"__proto__": {"admin": true}}')).to_js();
    expect(Object.entries(data)).toEqual([["__proto__", { admin: true }]]);
    expect(Object.getPrototypeOf(data)).toBe(Object.prototype);
  });

  test("neither the data given nor the data returned can change the object", () => {
    const given = { list: [1], bytes: Buffer.from([1]) };
    const object = SObject.from_js(given);
    for (const data of [given, object.to_js()]) {
      data.list[0] = 2;
      data.bytes[0] = 2;
    }
    expect(object).toEqual(read("[list: [1], bytes: %(nil):AQ==%]"));
  });
});

describe("from_js", () => {
  test("takes undefined, holes, small bigints, SObjects and bare or foreign objects", () => {
    const bare = Object.assign(Object.create(null), { a: undefined });
    const data = [new Array(1), 5n, read("$x"), bare, runInNewContext("({ a: [1] })")];
    expect(SObject.from_js(data)).toEqual(read("[[nil], 5, $x, [a: nil], [a: [1]]]"));
  });

  test.each([
    ["a function", () => 1, "not_convertible"],
    ["a symbol", Symbol("s"), "not_convertible"],
    ["a RegExp", /a/, "not_convertible"],
    ["an invalid Date", new Date(Number.NaN), "not_convertible"],
    ["a lone surrogate", "\ud800", "lone_surrogate"],
    ["too many digits", 10n ** 10_000n, "limit_exceeded"],
  ])("refuses %s, and names the path", (_, value, id) => {
    expect(refusal(() => SObject.from_js({ a: [0, { "b c": value }] }))).toMatchObject({
      id,
      address: '.a[1]."b c"',
    });
  });

  test("refuses a cycle, but not a shared part", () => {
    const shared = [];
    expect(SObject.from_js([shared, shared])).toEqual(read("[[], []]"));
    const data = { a: shared };
    shared.push(1, data);
    expect(refusal(() => SObject.from_js(data))).toMatchObject({ id: "not_convertible", address: ".a[1]" });
  });

  test.each([
    (inner) => [inner],
    (inner) => ({ inner }),
    (inner) => new Set([inner]),
    (inner) => new Map([[1, inner]]),
  ])("converts 1,000 levels and no more (%#)", (enclose) => {
    const deepest = Array.from({ length: 1000 }).reduce(enclose, 1);
    const object = SObject.from_js(deepest);
    expect(SObject.from_js(object.to_js()).equals(object)).toBe(true);
    expect(refusal(() => SObject.from_js([deepest])).args.limit).toBe("depth");
  });
});

describe("to_js", () => {
  test.each([
    ["2.0", 2],
    ["{point}[x: {px}1, y: {em}2.0, z: {c}nil]", { x: 1, y: 2, z: null }],
    ["%png:AQ==%", new Uint8Array([1])],
    ['{time}"1970-01-01T01:00:01+01:00"', new Date(1000)],
    ["{dict}[a: 1]", { a: 1 }],
    ["[a: 1, a: 2]", { a: 2 }],
    ["[a: 1, {symbol}a: 2, {symbol}b: 3]", { a: 1, b: 3 }],
    [
      "[1: a, b: c]",
      new Map([
        [1, "a"],
        ["b", "c"],
      ]),
    ],
  ])("%s", (source, data) => {
    expect(toJs(source)).toStrictEqual(data);
  });

  test.each(["(1 + 2)", "$a", '"Hi $a"', "[1, a: 2]", "{c}[1, a: 2]"])("leaves %s an SObject", (source) => {
    expect(toJs(`[inner: ${source}]`)).toEqual({ inner: read(source) });
  });
});
