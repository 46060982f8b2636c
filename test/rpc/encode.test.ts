import { spawnSync } from "node:child_process";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ClassEnv, Env, SObject } from "../../src/index.js";
import { hooksOf } from "../../src/interpreter/EnvHooks.js";
import { wrap } from "../../src/model/hooks/handle.js";
import { DEFAULT_LIMITS } from "../../src/model/limits/limits.js";
import { readDirectly, UNUSUAL } from "../../src/rpc/data/DataReader.js";
import { toWire } from "../../src/rpc/data/wireData.js";
import { decode, encode } from "../../src/rpc/index.js";
import { hex, read, refusal, TestEnv } from "../support/objects.js";

const byTree = (data, env) => wrap(toWire(data, DEFAULT_LIMITS)).pack(SObject.SER_BINARY, env);
const fromTree = (bytes, env) => SObject.parse(bytes, SObject.CTX_GENERAL, env).to_js(env);
const shown = (data) => inspect(data, { depth: null, maxArrayLength: null, maxStringLength: null });
const directly = (bytes) => readDirectly(bytes, hooksOf(Env.get_default()), (reader) => reader.data(0));

function outcome(work) {
  try {
    return shown(work());
  } catch ({ id, message }) {
    return { id, message };
  }
}

const unit = fc.constantFrom(..."aaaabbbb \n$\x1b\0\x7fé€", "😀");
const text = fc.oneof(
  fc.string({ maxLength: 40, size: "max" }),
  fc.string({ unit }),
  fc.tuple(fc.string({ unit }), fc.nat(300), fc.string({ unit })).map(([a, n, b]) => a + "x".repeat(n) + b),
);
const times = fc.date({
  min: new Date("-000001-12-30"),
  max: new Date("+010000-01-02"),
  noInvalidDate: true,
});
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      text,
      fc.double(),
      fc.maxSafeInteger(),
      fc.integer({ min: -40_000, max: 40_000 }).map((n) => n / 100),
    ),
    fc.oneof(
      fc.bigInt(),
      fc.maxSafeInteger().map(BigInt),
      fc.bigInt(-(2n ** 63n), 2n ** 63n),
      fc.uint8Array(),
      times,
    ),
    fc.constantFrom(null, undefined, true, false, 0, 5n, new Decimal("0.1"), read("$a + 1"), new Date(1000)),
    fc.array(fc.oneof(fc.double(), fc.integer())),
    fc.array(tie("data"), { maxLength: 5 }),
    fc.array(tie("data"), { maxLength: 3 }).map((items) => new Set(items)),
    fc.array(fc.tuple(tie("data"), tie("data")), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.dictionary(fc.oneof(text, fc.constantFrom("id", "name", "__proto__", "7")), tie("data"), {
      maxKeys: 5,
    }),
  ),
}));

describe("without a tree, the result is that of the tree", () => {
  test("for any data", () =>
    fc.assert(
      fc.property(data, (value) => {
        const bytes = encode(value);
        expect(hex(bytes)).toBe(hex(byTree(value)));
        expect(shown(decode(bytes))).toBe(shown(fromTree(bytes)));
      }),
      { numRuns: 500 },
    ));

  test("for damaged bytes, errors included", () =>
    fc.assert(
      fc.property(data, fc.nat(), fc.nat(255), fc.boolean(), (value, place, byte, cuts) => {
        const whole = encode([value]);
        const at = 1 + (place % (whole.length - 1));
        const bytes = cuts ? whole.slice(0, at) : whole.with(at, byte);
        expect(outcome(() => decode(bytes))).toEqual(outcome(() => fromTree(bytes)));
      }),
      { numRuns: 1000 },
    ));

  test.each([
    "[1, a: 2]",
    "[a: 1, 2]",
    "[a: 1, 2: b]",
    "[1: a, b: 2]",
    "[a: 1, a: 2]",
    "[a: 1, {symbol}a: 2]",
    '[a: 1, "$b": 2]',
    "{set}[1, a: 2]",
    "{map}[1, 2]",
    "{dict}[a: 1]",
    "{point}[x: 1.0]",
    "{time}5",
    '[{bigint}"0", {bigint}"-7", {bigint}"9007199254740991", {bigint}"9007199254740993"]',
    '["a $b", $c, {x}%id:AA==%]',
  ])("for %s", (source) => {
    const bytes = read(`[${source}]`).pack(SObject.SER_BINARY);
    expect(shown(decode(bytes))).toBe(shown(fromTree(bytes)));
  });

  test.each([255, 256, 65_535, 65_536])("for %i keys, elements, characters and bytes", (size) => {
    const record = Object.fromEntries(Array.from({ length: size }, (_, i) => [`k${i}`, i]));
    const value = [
      record,
      new Array(size).fill(true),
      "a".repeat(size),
      "é".repeat(size >> 1),
      new Uint8Array(size),
    ];
    expect(Buffer.compare(encode(value), byTree(value))).toBe(0);
    expect(JSON.stringify(directly(encode(value)))).toBe(JSON.stringify(value));
  });

  test("for keys that differ only in the middle, and strings all over a long input", () => {
    const rows = Array.from({ length: 300 }, (_, i) => ({
      [`the_same_start_${100 + i}_and_same_end`]: `value ${i} `.repeat(i % 40),
    }));
    expect(directly(encode(rows))).toEqual(rows);
  });

  test("for every kind of day, and for text that only looks like one", () => {
    const years = ["0000", "0001", "1900", "1969", "2000", "2023", "2024", "2100", "9999"];
    const rests = [
      "01-01T00:00:00Z",
      "02-28T23:59:59,999Z",
      "02-29T12:00:00Z",
      "03-01T00:00:00,001Z",
      "04-31T00:00:00Z",
    ];
    const odd = [
      "12-31T24:00:00Z",
      "12-31T23:59:60Z",
      "00-01T00:00:00Z",
      "13-01T00:00:00Z",
      "01-01T00:00:00.500Z",
    ];
    for (const iso of years.flatMap((year) => [...rests, ...odd].map((rest) => `${year}-${rest}`))) {
      const bytes = SObject.from_js(iso).set_classname("time").pack(SObject.SER_BINARY);
      expect(
        outcome(() => decode(bytes)),
        iso,
      ).toEqual(outcome(() => fromTree(bytes)));
    }
  });

  test.each(["map", "set", "dict", "time", "bigint", ""])("under an app's hooks for the class %j", (name) => {
    const env = new TestEnv();
    const mark = (word) => (object) =>
      object.classname() === (name || "set") ? SObject.from_js(word) : object;
    env.add_class(Object.assign(new ClassEnv(name), { pack: mark("packed"), unpack: mark("unpacked") }));
    const value = [new Map([[1, 2]]), new Set([1]), {}, new Date(0), 5n];
    expect(decode(encode(value, { env }))).toContain("packed");
    expect(decode(encode(value), { env })).toContain("unpacked");
  });

  test("for the data of another realm", () => {
    const source = "({ at: new Date(5), m: new Map([[1, new Set([2])]]), b: new Uint8Array([3]), l: [1] })";
    expect(decode(encode(runInNewContext(source)))).toEqual({
      at: new Date(5),
      m: new Map([[1, new Set([2])]]),
      b: Uint8Array.of(3),
      l: [1],
    });
  });
});

test("usual data needs no second reading, and other data does", () => {
  const value = { a: [1, 2.5, "é", null], b: new Map([[1, new Set([new Date(5)])]]), c: 5n, d: {} };
  expect(directly(encode(value))).toEqual(value);
  expect(directly(read("[1, a: 2]").pack(SObject.SER_BINARY))).toBe(UNUSUAL);
});

test("the bytes are the caller's alone, both ways, also when a getter encodes meanwhile", () => {
  const bytes = encode({
    get a() {
      return encode("inner");
    },
  });
  encode("later");
  expect(bytes.buffer.byteLength).toBe(bytes.length);
  const input = Buffer.from(bytes);
  const { a } = decode(input);
  input.fill(0);
  expect(decode(a)).toBe("inner");
});

test("a key that the input cuts off is not remembered", () => {
  const bytes = encode({ unheardOfKey: 1 });
  directly(Uint8Array.of(0, ...bytes.subarray(1)));
  expect(refusal(() => decode(bytes.subarray(0, 9))).id).toBe("truncated");
  expect(decode(bytes)).toEqual({ unheardOfKey: 1 });
});

describe("refusals", () => {
  class Money {}
  const cycle = { list: [] };
  cycle.list.push(cycle);

  test.each([
    [
      { a: [1, new Money()] },
      "at .a[1]: an instance of Money cannot become a simple object; give it a plain form with the option convert",
    ],
    [new Map([["k", () => {}]]), "at .k: a function cannot become a simple object"],
    [cycle, "at .list[0]: data with a cycle cannot become a simple object"],
    [{ a: "\ud800" }, "at .a: the text holds half of a surrogate pair"],
  ])("name the place: %#", (value, message) => expect(refusal(() => encode(value)).message).toBe(message));

  test("convert gives an instance its form", () => {
    const convert = (instance) =>
      instance instanceof Money ? { cents: 5n, link: new URL("a:b") } : String(instance);
    expect(decode(encode([new Money()], { convert }))).toEqual([{ cents: 5n, link: "a:b" }]);
  });

  test("the limits hold both ways", () => {
    const env = new TestEnv();
    Object.assign(env.limits, { depth: 3, inputBytes: 100, digits: 30 });
    const limitOf = (work) => refusal(work).args.limit;
    expect(decode(encode([{ a: new Set() }], { env }), { env })).toEqual([{ a: new Set() }]);
    for (const [value, limit] of [
      [[{ a: new Set([[]]) }], "depth"],
      [[[[{}]]], "depth"],
      ["a".repeat(99), "inputBytes"],
      [10n ** 30n, "digits"],
    ]) {
      expect(limitOf(() => encode(value, { env }))).toBe(limit);
      expect(limitOf(() => decode(encode(value), { env }))).toBe(limit);
    }
    let shared = ["a"];
    for (let i = 0; i < 60; i++) shared = [shared, shared];
    env.limits.depth = 100;
    expect(limitOf(() => encode(shared, { env }))).toBe("inputBytes");
    expect(limitOf(() => encode(new Array(2 ** 32 - 1)))).toBe("inputBytes");
  });

  test.each([["text"], [null], [[0x80]]])("decode(%j) is a bad argument", (input) =>
    expect(refusal(() => decode(input)).id).toBe("bad_argument"),
  );
});

test("it works without TextEncoder, TextDecoder, Buffer and the classes of fetch, as under jsdom", () => {
  const script = `
    import assert from "node:assert/strict";
    for (const name of ["TextEncoder", "TextDecoder", "Buffer", "ReadableStream", "Request", "Response", "Headers"])
      delete globalThis[name];
    const { decode, encode } = await import("./dist/rpc/index.js");
    const data = { short: "é", ascii: "abc ".repeat(20), long: "a".repeat(999), wide: "😀é ".repeat(99), at: new Date(5) };
    assert.deepEqual(decode(encode(data)), data);`;
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
});
