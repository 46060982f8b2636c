import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { parseConfig } from "../../src/config/index.js";
import { refusal, TestEnv } from "../support/objects.js";

const APP = `# app.sobj
db: [host: localhost, port: 5432, url: "postgres://$host:$port/app"]
workers: ($cpus * 2)
health: "\${db.url}/ping"
expires: ({time}"2027-01-01T00:00Z" + "30d")
`;
const variables = { cpus: 4 };
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

test("evaluates everything to plain JS", () => {
  expect(parseConfig(APP, { variables })).toEqual({
    db: { host: "localhost", port: 5432, url: "postgres://localhost:5432/app" },
    workers: 8,
    health: "postgres://localhost:5432/app/ping",
    expires: new Date("2027-01-31T00:00Z"),
  });
});

describe("names", () => {
  test.each([
    ["a: $b b: 1", { a: 1, b: 1 }],
    ["port: 1 db: [port: $port]", { port: 1, db: { port: 1 } }],
    ["x: 1 in: [x: 2 y: $x] y: $x", { x: 1, in: { x: 2, y: 2 }, y: 1 }],
    ["cpus: ($cpus + 1)", { cpus: 5 }],
    ["db: [a: 1 b: ${db.a} c: ($db.b + 1)]", { db: { a: 1, b: 1, c: 2 } }],
    ["l: [1, (${l[0]} + 1), ($l[-2] * 2)]", { l: [1, 2, 4] }],
    ["a: [x: 1 y: ${b.x}] b: [x: 2 y: ${a.x}]", { a: { x: 1, y: 2 }, b: { x: 2, y: 1 } }],
    ["a: $b b: [x: 1] c: ${a.x}", { a: { x: 1 }, b: { x: 1 }, c: 1 }],
    ["a: [n: (has($a.m)) k: (default($a.m, 7))]", { a: { n: false, k: 7 } }],
    ["l: [3, 1] n: ($l.sort().map($it * $cpus))", { l: [3, 1], n: [4, 12] }],
    ['k: b d: ["a$k": 1]', { k: "b", d: { ab: 1 } }],
    ["a: '$b' b: \"$a\"", { a: "$b", b: "$b" }],
    ["a: (7 / 2)", { a: 3 }],
    ["[a: 1 b: $a]", { a: 1, b: 1 }],
    ["1 (1 + 1)", [1, 2]],
    ["# nothing", {}],
  ])("%s", (text, expected) => {
    expect(parseConfig(text, { variables })).toEqual(expected);
  });

  test("__proto__ is an ordinary key", () => {
    const config = parseConfig(["__proto__: [a: 1]", "__proto__: [b: 2]"]);
    expect(Object.entries(config)).toEqual([["__proto__", { a: 1, b: 2 }]]);
  });

  test("the process environment is not visible", () => {
    expect(refusal(() => parseConfig("p: $PATH")).id).toBe("unknown_variable");
    expect(parseConfig("p: $PATH", { variables: process.env })).toEqual({ p: process.env.PATH });
  });

  test("a typo is reported at its place, with the nearest name", () => {
    const error = refusal(() => parseConfig({ text: 'host: a\ndb: [url: "x$hots"]', file: "app.sobj" }));
    expect(error).toMatchObject({
      file: "app.sobj",
      line: 2,
      column: 13,
      address: ".db.url",
      args: { suggestion: "host" },
    });
  });
});

describe("order of evaluation", () => {
  test("a cycle is reported as its chain of addresses", () => {
    expect(refusal(() => parseConfig("a: ${b.c} b: [c: $d] d: $a")).args.chain).toEqual([
      ".a",
      ".b.c",
      ".d",
      ".a",
    ]);
    expect(refusal(() => parseConfig("a: [b: $a]")).args.chain).toEqual([".a", ".a.b", ".a"]);
    expect(
      refusal(() => parseConfig(lines(5000, (i) => `a${i}: $a${(i + 1) % 5000}`))).args.chain,
    ).toHaveLength(5001);
  });

  test("a branch that is not taken makes no cycle", () => {
    expect(parseConfig("a: (true ? 1 : $b) b: $a")).toEqual({ a: 1, b: 1 });
  });

  test("a chain of 10,000 references works, and evaluates each entry once", () => {
    let calls = 0;
    const one = () => ++calls && 1;
    const config = parseConfig(`${lines(10_000, (i) => `a${i}: (one() + $a${i + 1})`)}\na10000: 0`, {
      functions: { one },
    });
    expect([config.a0, calls]).toEqual([10_000, 10_000]);
  });

  test("a long chain evaluates only what is read, and its cycle is found", () => {
    const chain = lines(100, (i) => `a${i}: ($a${i + 1} + 1)`);
    expect(parseConfig(`${chain}\na100: ($no ? $a0 : $a100) no: false`, { variables: { a100: 5 } }).a0).toBe(
      105,
    );
    expect(parseConfig(`${chain}\na100: (unset())`, { variables: { a100: 1 } }).a0).toBe(101);
    expect(() => parseConfig(`${chain}\na100: $a98`)).toThrow(".a98 → .a99 → .a100 → .a98");
  });

  test("now() is one time throughout", () => {
    let ticks = 0;
    expect(parseConfig("a: (now()) b: (now())", { now: () => ++ticks })).toEqual({
      a: new Date(1),
      b: new Date(1),
    });
  });
});

describe("layers", () => {
  test("references bind after merging", () => {
    expect(parseConfig([APP, "db: [host: remote]"], { variables }).health).toBe(
      "postgres://remote:5432/app/ping",
    );
  });

  test.each([
    [["a: [b: [c: 1]]", "a: [b: [d: 2]]"], { a: { b: { c: 1, d: 2 } } }],
    [["a: [1, 2]", "a: [3]"], { a: [3] }],
    [["a: [b: 1]", "a: []"], { a: [] }],
    [["a: [b: 1]", "a: {dict}[]"], { a: { b: 1 } }],
    [["a: [b: 1]", "a: nil"], { a: null }],
    [["a: $typo", "a: 1"], { a: 1 }],
    [["", "a: 1", " \n"], { a: 1 }],
    [['a: "<$b>"', '{"b": "$a", "c": null}', "{}"], { a: "<$a>", b: "$a", c: null }],
    [[], {}],
  ])("%j", (texts, expected) => {
    expect(parseConfig(texts)).toEqual(expected);
  });
});

test("a key repeated in one file is a warning, and one repeated across layers is none", () => {
  const env = new TestEnv();
  expect(parseConfig(["x: [a: 1\n a: 2]", "x: [b: 1]", "x: [b: 2]"], { env })).toEqual({ x: { a: 2, b: 2 } });
  expect(env.messages).toMatchObject([
    { id: "duplicate_key", args: { line: "2", column: "2", address: '".x.a"' } },
  ]);
});

test.each([
  ["name: Ada Lovelace", "missing_key", 11],
  ["a: (age == 18)", "bare_word", 5],
  ["a: (1 ? 2 : 3 ? 4 : 5)", "chained_conditional", 15],
  ["a: (include('b.sobj'))", "unknown_function", 12],
  ["a: “x”", "syntax", 4],
])("refuses %s", (text, id, column) => {
  expect(refusal(() => parseConfig(text))).toMatchObject({ id, line: 1, column });
});

test("line ends and a byte-order mark make no difference", () => {
  const text = 'a: "two\nlines" # comment\nb: 1';
  for (const variant of [text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "\r"), `\ufeff${text}`]) {
    expect(parseConfig(variant)).toEqual({ a: "two\nlines", b: 1 });
  }
});

describe.each([
  [
    "zod",
    z.object({ db: z.object({ port: z.number(), user: z.string() }), tags: z.array(z.string()).default([]) }),
  ],
  [
    "valibot",
    v.object({
      db: v.object({ port: v.number(), user: v.string() }),
      tags: v.optional(v.array(v.string()), []),
    }),
  ],
])("a schema from %s", (_, schema) => {
  test("gives its output", () => {
    expect(parseConfig("db: [port: 1, user: a]", { schema })).toEqual({
      db: { port: 1, user: "a" },
      tags: [],
    });
  });

  test("reports each problem in the layer that caused it", () => {
    const layers = [
      { text: "\ndb: [port: 1]\ntags: [a, 2]", file: "base.sobj" },
      { text: '{\n  "db": {"port": "x"}\n}', file: "local.json" },
    ];
    const error = refusal(() => parseConfig(layers, { schema }));
    expect(error.args.issues).toMatchObject([
      { address: ".db.port", file: "local.json", line: 2, column: 18 },
      { address: ".db.user", file: "base.sobj", line: 2, column: 5 },
      { address: ".tags[1]", file: "base.sobj", line: 3, column: 11 },
    ]);
    expect(error.message).toMatch(/local\.json:2:18.*base\.sobj:2:5.*base\.sobj:3:11/s);
  });
});

test("parseConfig refuses an asynchronous schema", () => {
  const schema = z.object({}).refine(async () => true);
  expect(refusal(() => parseConfig("", { schema })).id).toBe("bad_argument");
});
