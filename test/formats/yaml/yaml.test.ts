import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse as parseWithLibrary, stringify } from "yaml";
import { yaml } from "../../../src/formats/yaml/index.js";
import { SObject } from "../../../src/index.js";
import { bareEnv, read, refusal, TestEnv } from "../../support/objects.js";
import { data } from "../data.js";
import { driverOf, envWith } from "../driver.js";

const { parse, write, writeWithWarnings, fault } = driverOf(yaml);
const spelled = (text) => SObject.parse(text, yaml(), bareEnv).to_text(SObject.SER_TEXT, bareEnv);

describe("reading YAML", () => {
  it.each([
    ["[NO, yes, on, 2024-01-01, 22:22, 1_000]", ["NO", "yes", "on", "2024-01-01", "22:22", "1_000"]],
    ["[~, null, True, 0x1F, 0o17, +1, -0, .5, -.inf]", [null, null, true, 31, 15, 1, 0, 0.5, -Infinity]],
    [
      "[9007199254740993, 123456789012345678901234567890]",
      [9007199254740993n, 123456789012345678901234567890n],
    ],
    ["a: costs $5 ${x}\nb:\nc: {}\nd: {e}", { a: "costs $5 ${x}", b: null, c: {}, d: { e: null } }],
    ["a: |\r\n  x\r\n  y\r\nb: >-\r\n  x\r\n  y\r\n", { a: "x\ny\n", b: "x y" }],
    ["a: 1\rb: 2\r", { a: 1, b: 2 }],
    ["\ufeffa: 1", { a: 1 }],
    ['a: "\\0"', { a: "\0" }],
    ["[!!str 1, ! 2, !!float 3, !!int '4', !!binary AQI=]", ["1", "2", 3, 4, new Uint8Array([1, 2])]],
    ["!!timestamp 2001-12-14t21:59:43.10-05:00", new Date("2001-12-15T02:59:43.100Z")],
    ["!!set {a, b}", new Set(["a", "b"])],
    ["null: false", { null: false }],
    ["- a\n# note\n-\n- [b, # note\n  c: d,]\n# end", ["a", null, ["b", { c: "d" }]]],
    ["", null],
    ["# nothing\n", null],
    ["---\na: 1\n...\n", { a: 1 }],
  ])("%j", (text, value) => expect(parse(text).to_js()).toEqual(value));

  it("keeps floats, the order of keys, and tags as classes", () => {
    expect(spelled("2: 1.0\n1: !Ref x\nt: !time 5")).toBe('[2: 1.0, 1: {!Ref}x, t: {!time}"5"]');
  });

  it("takes __proto__ for a key like any other", () => {
    const value = parse("__proto__: {admin: true}\n<<: {constructor: 1}").to_js();
    expect(Object.keys(value)).toEqual(["__proto__", "constructor"]);
    expect(value.admin).toBeUndefined();
  });

  it("merges: a key of its own wins, then the earlier mapping", () => {
    const text =
      "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 3, <<: [*a, *b], '<<': 4}\nd: {<<: *b, y: 5}";
    expect(parse(text).to_js()).toMatchObject({ c: { x: 3, y: 1, z: 2, "<<": 4 }, d: { y: 5, z: 2 } });
  });

  it("gives an alias the latest anchor of its name, however often it is used", () => {
    expect(parse("[&a [&a 1], *a, &a 2, *a]").to_js()).toEqual([[1], 1, 2, 2]);
    expect(parse(`- &a [1]\n${"- *a\n".repeat(500)}`).array_count()).toBe(501);
  });

  it.each([
    ["a: 1\nb: 2\na: 3", "duplicate_key", 3, 1],
    ["{1: a, 0x1: b}", "duplicate_key", 1, 8],
    ["a:\n\tb: 1", "syntax", 2, 1],
    ["a: b: c", "syntax", 1, 4],
    ["a: [1", "syntax", 1, 6],
    ["a: 1\n]]]", "syntax", 2, 1],
    ["a: *.js", "bad_alias", 1, 4],
    ["&a [*a]", "bad_alias", 1, 5],
    ["a:\n  <<: 1", "syntax", 2, 3],
    ["a: !!int x", "syntax", 1, 10],
    ["a: !!str [x]", "syntax", 1, 10],
    ["a: !!binary '*'", "bad_base64", 1, 13],
    ["a: 1e999", "bad_number", 1, 4],
    ['a: "\\ud800"', "lone_surrogate", 1, 4],
    ["a\0:\0", "syntax", 1, 2],
    ["a: 1\n---\nb: 2", "several_documents", 2, 1],
  ])("refuses %j", (text, ...expected) => expect(fault(text)).toEqual(expected));

  it("names a no-break space as the cause", () => {
    expect(refusal(() => parse("a:\u00a01\nb: 2")).reason).toContain("no-break space");
  });

  it("reads and writes several documents as a list", () => {
    const format = yaml({ sequence: true });
    const documents = SObject.parse("---\na: 1\n---\n- b\n---\n", format);
    expect(documents.to_js()).toEqual([{ a: 1 }, ["b"], null]);
    expect(write(documents, { sequence: true })).toBe("a: 1\n---\n- b\n---\nnull\n");
    expect(SObject.parse("", format).to_js()).toEqual([]);
    expect(refusal(() => SObject.parse("&a 1\n---\n*a", format)).id).toBe("bad_alias");
    expect(refusal(() => write("[a: 1]", { sequence: true })).id).toBe("not_writable");
  });

  it.each([
    ["a:\n\u00a0b: 1", { a: null, "\u00a0b": 1 }],
    ["a: {{ b }}", { a: new Map([[{ b: null }, null]]) }],
    ["mode: 0644", { mode: 644 }],
    ["%YAML 1.1\n---\ndebug: no", { debug: "no" }],
  ])("warns of %j, and keeps its value", (text, value) => {
    const env = new TestEnv();
    expect(parse(text, env).to_js()).toEqual(value);
    expect(env.messages.map(({ id }) => id)).toEqual(["doubtful_value"]);
    expect(refusal(() => SObject.parse(text, yaml({ strict: true }))).id).toBe("doubtful_value");
  });

  it("reads what the library writes", () => {
    const styles = fc.record({ collectionStyle: fc.constantFrom("any", "flow"), indentSeq: fc.boolean() });
    fc.assert(
      fc.property(data(), styles, (value, style) => {
        const text = stringify(value, { ...style, defaultStringType: "QUOTE_DOUBLE" });
        expect(parse(text).to_js()).toEqual(parseWithLibrary(text));
      }),
    );
  });
});

describe("the limits of YAML", () => {
  const limitOf = (text, limits = {}) => refusal(() => parse(text, envWith(limits))).args.limit;
  const levels = (first, count, next) =>
    [
      `a0: &a0 ${first}`,
      ...Array.from({ length: count }, (_, i) => `a${i + 1}: &a${i + 1} ${next(`*a${i}`)}`),
    ].join("\n");

  it("bound what aliases and merges expand to", () => {
    expect(limitOf(levels("[]", 40, (alias) => `[${alias}, ${alias}]`))).toBe("resultElements");
    expect(limitOf(levels("x".repeat(100_000), 12, (alias) => `[${alias}, ${alias}]`))).toBe("resultChars");
    expect(limitOf(levels("{a: 1}", 40, (alias) => `{<<: [${alias}, ${alias}]}`))).toBe("resultElements");
  });

  it("bound the depth, also through aliases", () => {
    expect(parse("[[[1]]]", envWith({ depth: 3 })).to_js()).toEqual([[[1]]]);
    expect(limitOf("[[[[]]]]", { depth: 3 })).toBe("depth");
    expect(limitOf("[".repeat(100_000))).toBe("depth");
    expect(limitOf("- ".repeat(100_000))).toBe("depth");
    expect(limitOf("[".repeat(20_000) + "]".repeat(20_000), { depth: Infinity })).toBe("depth");
    expect(
      limitOf(
        levels("[]", 20, (alias) => `[${alias}]`),
        { depth: 10 },
      ),
    ).toBe("depth");
  });

  it("bound the tokens, which take far more memory than their text", () => {
    expect(parse("[1, 1]", envWith({ resultElements: 100 })).to_js()).toEqual([1, 1]);
    expect(limitOf(`[${"1,".repeat(50)}]`, { resultElements: 100 })).toBe("resultElements");
  });

  it("bound the digits", () => expect(limitOf("9".repeat(10_001))).toBe("digits"));
});

describe("writing YAML", () => {
  it("writes blocks, and quotes what either version would take for no string", () => {
    const value = {
      on: ["NO", "1.10", "22:22", "a: b", "-v", ""],
      run: "a\n\nb\n",
      "<<": [{ a: {}, b: [[1]] }],
    };
    expect(write(SObject.from_js(value))).toBe(
      '"on":\n  - "NO"\n  - "1.10"\n  - "22:22"\n  - "a: b"\n  - -v\n  - ""\nrun: |\n  a\n\n  b\n"<<":\n  - a: {}\n    b:\n      - - 1\n',
    );
  });

  it.each([
    "- 1.0\n- -0.0\n- 1.0e+21\n- .nan\n- -.inf\n- 123456789012345678901234567890\n",
    "a: !Ref b\nc: !If\n  - d\ne: !Empty {}\nf: !Empty []\ng: !<tag:example.org,2000:x> h\n",
    '- !!binary AQI=\n- !!timestamp 2001-12-15T02:59:43.100Z\n- !!timestamp "2001-12-15"\n',
    "!!set\na: null\nnull: null\n",
    'a:\n  b:\n    c: 1\n  ? {d: !!e%20f ""}\n  : null\n',
    "1: a\ntrue: b\nnull: c\n? [d, e]\n: f\n",
    `? ${"k".repeat(2000)}\n: 1\n`,
  ])("gives back %j, also after a trip through text and binary", (text) => {
    for (const mode of [SObject.SER_TEXT, SObject.SER_BINARY])
      expect(write(SObject.parse(parse(text).pack(mode)), { strict: true })).toBe(text);
  });

  it("reports each loss", () => {
    expect(writeWithWarnings("[p: {point}[1], k: 1, k: 2]")).toEqual({
      text: "p:\n  - 1\nk: 2\n",
      warnings: [
        ["class", ".p"],
        ["repeated_key", ".k"],
      ],
    });
    expect(refusal(() => write(read("[a: [($x + 1)]]")))).toMatchObject({
      id: "not_writable",
      address: ".a[0]",
    });
  });

  it("writes what we and the library, in both versions, read back", () => {
    fc.assert(
      fc.property(data(), (value) => {
        const text = write(SObject.from_js(value), { strict: true });
        expect(parse(text).to_js()).toEqual(value);
        expect(parseWithLibrary(text)).toEqual(value);
        // For version 1.1 the library takes "." and "e3" for numbers, and makes NaN of them.
        const older = parseWithLibrary(text, { version: "1.1" });
        if (!/\.nan|NaN/.test(stringify(older))) expect(older).toEqual(value);
      }),
      { numRuns: 300 },
    );
  });
});
