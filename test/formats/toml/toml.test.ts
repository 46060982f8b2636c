import fc from "fast-check";
import * as peer from "smol-toml";
import { describe, expect, it } from "vitest";
import { toml } from "../../../src/formats/toml/index.js";
import { SObject } from "../../../src/index.js";
import { bareEnv, refusal } from "../../support/objects.js";
import { data, trickyText } from "../data.js";
import { attempt, driverOf, envWith } from "../driver.js";

const { parse, write, writeWithWarnings, fault } = driverOf(toml);

describe("reading TOML", () => {
  it.each([
    ["", {}],
    ["\ufeffa = 'costs $5'\r\nb = '''\r\nx\r\ny'''\r\n", { a: "costs $5", b: "x\ny" }],
    ["a = [0xff, 0o17, 0b11, +1_000, -0, 1e3, -inf]", { a: [255, 15, 3, 1000, 0, 1000, -Infinity] }],
    ["a = [9223372036854775807, -99999999999999999999]", { a: [2n ** 63n - 1n, -99999999999999999999n] }],
    ["[a.b]\nc.d = 1\n[a]\ne = {f.g = 2}", { a: { b: { c: { d: 1 } }, e: { f: { g: 2 } } } }],
    ["[[a]]\n[a.b]\n[[a]]\n[[a.c]]\nd = []", { a: [{ b: {} }, { c: [{ d: [] }] }] }],
    ["a = 07:32", { a: "07:32:00" }],
    ["0 = 1\n[a.0]", { 0: 1, a: { 0: {} } }],
    ['a = {\n  b = "\\e\\u0000", # version 1.1\n}', { a: { b: "\x1b\0" } }],
    ["a = 1979-05-27 00:32:00.5-07:00", { a: new Date("1979-05-27T07:32:00.500Z") }],
  ])("%j", (text, value) => expect(parse(text).to_js()).toEqual(value));

  it("keeps floats, and the text of a date that is no instant in milliseconds", () => {
    const text = "a = [1.0, 1979-05-27, 07:32:00, 1979-05-27T07:32:00, 1979-05-27T07:32:00.000001Z]";
    expect(SObject.parse(text, toml(), bareEnv).get(".a").to_text()).toBe(
      '[1.0, {local_date}"1979-05-27", {local_time}"07:32:00", {local_datetime}"1979-05-27T07:32:00", {offset_datetime}"1979-05-27T07:32:00.000001Z"]',
    );
  });

  it("takes __proto__ for a key like any other", () => {
    expect(Object.keys(parse("[__proto__]\nadmin = true").to_js())).toEqual(["__proto__"]);
    expect({}.admin).toBeUndefined();
  });

  it.each([
    ["a = 1\na = 2", "duplicate_key", 2, 1],
    ["[a]\n[b]\n[a]", "duplicate_key", 3, 2],
    ["a = {}\n[a.b]", "duplicate_key", 2, 2],
    ["a = word", "syntax", 1, 5],
    ["a = 2023-02-30", "syntax", 1, 14],
    ["a = 1e999", "bad_number", 1, 5],
    [`a = "${"x".repeat(30_000)}\\q"`, "syntax", 1, 30_007],
    [`a = '''${"x".repeat(30_000)}`, "unclosed", 1, 5],
  ])("refuses case %#", (text, ...expected) => expect(fault(text)).toEqual(expected));

  it.each([
    ['a = "C:\\Users"', "single quotes"],
    ["a = null", "no null"],
    ["größe = 1", "so does a key"],
    ["a =\u00a01", "no-break space"],
    ["a = 1\rb = 2", "CR alone"],
  ])("gives a hint for %j", (text, hint) => expect(refusal(() => parse(text)).reason).toContain(hint));

  it.each(['"', "'", '"""', "'''"])("reads a long string in %s", (quote) => {
    const lines = quote.length === 3 ? `\n${quote[0]}\\\n  \r\n` : "";
    const text = `a = ${quote}${`é😀\\u00e9\\\\#[${lines}x`.repeat(12_000)}${quote} # "\nb = 1`;
    expect(parse(text).to_js()).toEqual(peer.parse(text.replaceAll("\r", "")));
  });

  it("holds the limits", () => {
    const limitOf = (text, limits = {}) => refusal(() => parse(text, envWith(limits))).args.limit;
    expect(parse("[[a]]\nb = 1", envWith({ depth: 3 })).to_js()).toEqual({ a: [{ b: 1 }] });
    expect(limitOf(`a = [${"1,".repeat(20)}]`, { resultElements: 100 })).toBe("resultElements");
    expect(limitOf("a.b = [[]]", { depth: 3 })).toBe("depth");
    expect(limitOf(`a = ${"[".repeat(100_000)}`)).toBe("depth");
    expect(limitOf(`${"a.".repeat(5000)}a = 1`)).toBe("depth");
    expect(limitOf(`a = ${"9".repeat(200_000)}`)).toBe("digits");
  });

  it("agrees with smol-toml on what is valid, and on its value", () => {
    const key = fc
      .array(fc.constantFrom("a", "b", '"a"', "'c'"), { minLength: 1, maxLength: 3 })
      .map((names) => names.join("."));
    const value = fc.oneof(
      fc.constantFrom("1", "1.5", "[]", "{}", "[{a = 1}]", "{a.b = 1, a.c = true}"),
      fc
        .tuple(fc.constantFrom('"', "'", '"""'), trickyText)
        .map(([quote, text]) => quote + text.replaceAll("\r", "") + quote),
    );
    const line = fc.oneof(
      key.map((name) => `[${name}]`),
      key.map((name) => `[[${name}]]`),
      fc.tuple(key, value).map((pair) => pair.join(" = ")),
    );
    const outcomes = new Set();
    fc.assert(
      fc.property(fc.array(line, { maxLength: 5 }), (lines) => {
        const text = lines.join("\n");
        const ours = attempt(() => parse(text).to_js());
        outcomes.add(ours instanceof Error);
        if (ours instanceof Error) expect(() => peer.parse(text)).toThrow();
        else expect(ours).toEqual(peer.parse(text));
      }),
      { numRuns: 500 },
    );
    expect(outcomes.size).toBe(2);
  });
});

describe("writing TOML", () => {
  it.each([
    'name = "shop"\n\n[a.b]\nc = 1.0\n\n[[bin]]\n"d e" = [{ f = [] }, 1]\n\n[[bin]]\n\n[empty]\n',
    "first.a = 1\nsecond = [{ b = {} }]\nlast = 99999999999999999999\n",
    "a = [1979-05-27T07:32:00Z, 1979-05-27, 07:32:00.5, 1979-05-27 07:32:00]\nb = 2016-12-31T23:59:60+01:00\n",
    "a = [nan, -inf, -0.0, 1e+21]\n",
    `a = [\n${'  "a rather long element",\n'.repeat(4)}]\n`,
  ])("gives back %j, also after a trip through text and binary", (text) => {
    for (const mode of [SObject.SER_TEXT, SObject.SER_BINARY])
      expect(write(SObject.parse(parse(text).pack(mode)), { strict: true })).toBe(text);
  });

  it("writes the seconds that version 1.0 needs", () =>
    expect(write(parse("a = 07:32"))).toBe("a = 07:32:00\n"));

  it("reports each loss", () => {
    expect(writeWithWarnings('[1: {local_date}"2023-02-30", k: 1, k: 2]')).toEqual({
      text: '1 = "2023-02-30"\nk = 2\n',
      warnings: [
        ["key", "[0]"],
        ["class", "[0]"],
        ["repeated_key", ".k"],
      ],
    });
  });

  it.each([
    ["[a: [b: nil]]", ".a.b"],
    ["[1, 2]", "NIL"],
    ["[a: [1, b: 2]]", ".a"],
    ['[1: a, "1": b]', '."1"'],
  ])("refuses %s", (text, address) =>
    expect(refusal(() => write(text))).toMatchObject({ id: "not_writable", address }),
  );

  it("keeps the order of keys, in text that smol-toml reads too", () => {
    fc.assert(
      fc.property(data({ nil: false }), (value) => {
        const text = write(SObject.from_js(value), { strict: true });
        expect(parse(text).to_text()).toBe(SObject.from_js(value).to_text());
        expect(peer.parse(text)).toEqual(value);
        expect(parse(peer.stringify(value)).to_js()).toEqual(value);
      }),
    );
  });
});

it.each([
  "a = 1\na = 2",
  "[a]\n[a]",
  "a.b = 1\n[a]",
  "a = {}\na.b = 1",
  "a = []\n[[a]]",
  "[a]\n[[a]]",
  "[[a]]\n[a]",
  "a = {}\n[a.b]",
  "[a.b]\n[a]\nb.c = 1",
  "[[a.b]]\n[a]\nb.c = 1",
])("refuses the last line of %j, though each is parsed alone", (text) => {
  expect(refusal(() => parse(text))).toMatchObject({ id: "duplicate_key", line: text.split("\n").length });
});
