import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { fromData, parseConfig } from "../../src/config/index.js";
import { toml } from "../../src/formats/toml/index.js";
import { yaml } from "../../src/formats/yaml/index.js";
import { refusal, TestEnv } from "../support/objects.js";

const strictly = (layers, options = {}) =>
  parseConfig(layers, { strict: true, variables: { prod: true }, ...options });

describe("inherited, unset and only", () => {
  test.each([
    [["l: [a]", "l: (inherited() ~ [b])", "l: (inherited() ~ [c])"], { l: ["a", "b", "c"] }],
    [["a: $b, b: 1", "a: (inherited() + 1), b: 5"], { a: 6, b: 5 }],
    [["n: 1, d: [n: $n]", "d: [n: (inherited() + 1)]"], { n: 1, d: { n: 2 } }],
    [["a: (default(inherited(), 7)), b: (has(inherited().x))"], { a: 7, b: false }],
    [["d: [p: 1, u: ${d.p}]", "d: (inherited() ~ [x: 2])"], { d: { p: 1, u: 1, x: 2 } }],
    [["l: [a, b]", "l: [(inherited()[1]), c]"], { l: ["b", "c"] }],
    [["d: [x: 1, y: 2]", "d: (only([y: (inherited() + 1), z: $y]))"], { d: { y: 3, z: 3 } }],
    [["b: [x: 1], d: $b", "d: (only([x: (inherited() + 1)]))"], { b: { x: 1 }, d: { x: 2 } }],
    [["d: [x: 1]", "d: (only([y: 2]))", "d: [x: (has(inherited()))]"], { d: { y: 2, x: false } }],
    [["a: 1", "(only([b: 2]))"], { b: 2 }],
    [["a: 1, b: 2", "a: (unset())"], { b: 2 }],
    [["d: [a: 1]", "d: [a: (unset())]"], { d: {} }],
    [["a: 1", "a: (unset())", "a: (default(inherited(), 3))"], { a: 3 }],
    [["a: [x: 1]", "a: (unset())", "a: [y: 2]"], { a: { y: 2 } }],
    [["a: 1, b: 2", "a: ($prod ? unset() : 5), b: (!$prod ? unset() : inherited())"], { b: 2 }],
    [["x: 1, d: [x: 2, y: $x, z: (has($d.x))]", "d: [x: (unset())]"], { x: 1, d: { y: 1, z: false } }],
    [["l: [a, ($prod ? unset() : b), c], second: ${l[1]}"], { l: ["a", "c"], second: "c" }],
  ])("%j", (layers, expected) => {
    expect(strictly(layers)).toEqual(expected);
  });

  test.each([
    [["a: (inherited())"], "nothing_inherited", /no earlier layer/],
    [["a: 1", "a: ($a + 1)"], "unknown_variable", /inherited\(\)/],
    [["a: 1, b: $a", "a: (unset())"], "unknown_variable", /\$a/],
    [["a: (unset() + 1)"], "bad_call", /whole value/],
    [["a: ([b: (unset())] ~ [c: 1])"], "bad_call", /whole value/],
    [["a: 1", "(unset())"], "bad_call", /whole value/],
    [["a: (only(1, 2))"], "bad_call", /only/],
    [["a: $b, b: 1", "b: $a, a: (inherited())"], "reference_cycle", /\.a → \.b/],
    [['a: (read("secret"))'], "unknown_function", /read/],
  ])("refuses %j", (layers, id, words) => {
    expect(refusal(() => strictly(layers))).toMatchObject({ id, reason: expect.stringMatching(words) });
  });

  test("the app's functions of these names win", () => {
    const functions = { inherited: () => 1, unset: () => 2, only: () => 3 };
    const layers = ["a: 0", "a: (default(inherited(), 9)), b: (unset()), c: (only([x: 1]))"];
    expect(strictly(layers, { functions })).toEqual({ a: 1, b: 2, c: 3 });
  });

  test("a thousand layers may each build on the last", () => {
    expect(strictly(["n: 0", ...new Array(1000).fill("n: (inherited() + 1)")])).toEqual({ n: 1000 });
  });
});

describe("fromData", () => {
  test("strings are data, undefined changes nothing, and null is nil", () => {
    const data = { a: "$b", d: { x: undefined, y: null }, when: new Date(5) };
    expect(strictly(['b: "<$a>", d: [x: 1, y: 2]', fromData(data)])).toEqual({
      a: "$b",
      b: "<$b>",
      d: { x: 1, y: null },
      when: new Date(5),
    });
  });

  test("an instance needs convert, and messages give the layer's name", () => {
    const layer = fromData({ home: new URL("https://example.com/") }, "flags");
    expect(refusal(() => strictly(layer))).toMatchObject({ file: "flags", address: ".home" });
    expect(strictly(layer, { convert: String })).toEqual({ home: "https://example.com/" });
    const schema = z.object({ home: z.number() });
    expect(refusal(() => strictly(layer, { convert: String, schema })).file).toBe("flags");
  });
});

describe("keys that are numbers", () => {
  test("keep the spelling of the first layer", () => {
    const [ours, json] = ["p: [404: a, 500: b]", '{"p": {"404": "c", "418": "d"}}'];
    expect([...strictly([ours, json]).p]).toEqual([
      [404, "c"],
      [500, "b"],
      [418, "d"],
    ]);
    expect(strictly([json, ours, "x: ${p.418}"])).toEqual({ p: { 404: "a", 418: "d", 500: "b" }, x: "d" });
  });

  test("stay two where one layer has both", () => {
    expect([...strictly(["1: a", '"1": b, 1: c'])]).toEqual([
      [1, "c"],
      ["1", "b"],
    ]);
  });
});

describe("other formats", () => {
  test("are data, and have lines", () => {
    const layers = [
      'url: "$host:$port/$note/$PIN"',
      { text: "host: a\nnote: $5", format: yaml() },
      { text: "\nport = 1", file: "a.toml", format: toml() },
      { text: "PIN=007", file: ".env.local" },
      '// ours\n{ /* at last */ "host": "b", }',
    ];
    expect(strictly(layers).url).toBe("b:1/$5/007");
    const schema = z.object({ port: z.string() });
    expect(refusal(() => strictly(layers, { schema }))).toMatchObject({ file: "a.toml", line: 2, column: 8 });
  });

  test.each([
    ["module", 'import { parseConfig } from "simple-objects/config";'],
    ["commonjs", 'const { parseConfig } = require("./dist/cjs/config/index.js");'],
  ])("in Node, the ending is enough (%s)", (type, head) => {
    const layers = [
      { text: "a: NO\nb:\n  - $5", file: "a.yml" },
      { text: "[c]\nd = 1", file: "a.toml" },
      "e: $a",
    ];
    const script = `${head} console.log(JSON.stringify(parseConfig(${JSON.stringify(layers)}, { strict: true })));`;
    const { stdout, stderr } = spawnSync(process.execPath, [`--input-type=${type}`, "-e", script], {
      encoding: "utf8",
    });
    expect([stdout, stderr]).toEqual(['{"a":"NO","b":["$5"],"c":{"d":1},"e":"NO"}\n', ""]);
  });

  test("where the format cannot be loaded, a name that ends as YAML does warns", () => {
    const env = new TestEnv();
    expect(parseConfig({ text: "a: 1", file: "a.yml" }, { env })).toEqual({ a: 1 });
    expect(env.messages).toMatchObject([{ id: "format_needed" }]);
  });
});

test("half of a surrogate pair in a layer of another format is refused at its place", () => {
  expect(refusal(() => parseConfig({ text: '{"a":\n "\ud800"}', file: "a.json" }))).toMatchObject({
    id: "lone_surrogate",
    file: "a.json",
    line: 2,
    column: 3,
  });
});
