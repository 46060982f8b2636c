import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { check } from "../../src/analyze/index.js";
import { ClassEnv, SObject, StdEnv } from "../../src/index.js";
import { options } from "./shop.js";

const ids = (rule, given) => check(rule, given).problems.map(({ id }) => id);
const object = (properties, more = {}) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  ...more,
});
const NUMBER = { type: "number" };
const STRING = { type: "string" };

describe("problems", () => {
  test("come all at once, in the order of the text, with the warnings of compile", () =>
    expect(
      ids('nosuch($usr) && $user.age == "1" && $user.age > "5" && "x" && $user.nick < a', options),
    ).toEqual([
      "unknown_function",
      "unknown_variable",
      "never_equal",
      "bad_operands",
      "constant_test",
      "maybe_missing",
    ]));

  test("are plain data, with offsets in UTF-16 units", () =>
    expect(check('"😀" + $user.nmae', options).problems).toStrictEqual([
      {
        id: "unknown_key",
        severity: "error",
        message: "$user has no key nmae; did you mean name?",
        from: 13,
        to: 17,
        fix: { from: 13, to: 17, text: "name" },
      },
    ]));

  test("are errors under strict", () =>
    expect(check("$user.nick", { ...options, strict: true }).problems[0].severity).toBe("error"));

  test.each(["", "(", '"a', "$a ?? 1", "\0", "\ud800", "${", "1 2", "08"])(
    "include the bad syntax of %j",
    (rule) => {
      const { problems, ...rest } = check(rule);
      expect(problems).toMatchObject([{ severity: "error" }]);
      expect(rest).toEqual({ type: "any", paths: [], functions: [] });
    },
  );

  test("include what is beyond the limits of compile", () =>
    expect(ids("$a + $b + $c + $d", { limits: { steps: 2 } })).toEqual(["limit_exceeded"]));

  test.each([
    ["lenght($a)", "unknown_function"],
    ["upper($a, $b)", "bad_call"],
    ["$a.upper() * 2", "bad_operands"],
    ['length($a) == "1"', "never_equal"],
    ["$a == x && $a == y", "never_equal"],
  ])("need no schema in %s", (rule, id) => expect(ids(rule)).toEqual([id]));

  test("are found without a call, a clock or a message", () => {
    const spy = vi.fn();
    const env = Object.assign(new StdEnv(), { message: spy });
    expect(ids("f(now()) || word", { functions: { f: spy }, now: spy, env })).toEqual(["bare_word"]);
    expect(spy).not.toHaveBeenCalled();
  });

  test("of an SObject refer to its text", () =>
    expect(check(SObject.parse("(1+$user.aeg)"), options).problems).toMatchObject([{ from: 11, to: 14 }]));
});

test.each([
  ["$user.age + 1", "number", ["user.age"], []],
  ["$user.plan", '"free" | "plus" | "team"', ["user.plan"], []],
  ["default($user.nick, nil)", "string | nil", ["user.nick"], ["default"]],
  [
    "$items.filter($it.qty > 0).map([n: $it.sku])",
    "list<[n: string]>",
    ["items[].qty", "items[].sku"],
    ["filter", "map"],
  ],
  ["$items.length() > 0 && $items[0].price > 1", "bool", ["items[].price"], ["length"]],
  ["$items.length()", "number", ["items"], ["length"]],
  ["$items.distinct().any($it.qty > 1)", "bool", ["items"], ["distinct", "any"]],
  [
    "$items.group_by($it.sku).map(sum($it.map($it.qty)))",
    "dictionary<number>",
    ["items[].sku", "items[].qty"],
    ["group_by", "map", "sum"],
  ],
  ['let(u: $user, "${u.name} ${u."first name"}")', "string", ["user.name", 'user."first name"'], ["let"]],
  ["has($user.address) ? $user.address.city : $key", "string", ["user.address.city", "key"], ["has"]],
  ["$user.age > 1 && string($user) != a", "bool", ["user"], ["string"]],
  ["default($stock.$key, 0)", "number", ["key", "stock[]"], ["default"]],
  ["$extra.a[0].b", "any", ["extra.a[].b"], []],
  ["$<<a$key>>", "any", ["key", "[]"], []],
])("%s is a %s", (rule, type, paths, functions) =>
  expect(check(rule, options)).toEqual({ problems: [], type, paths, functions }),
);

describe("a JSON Schema", () => {
  const conditional = JSON.parse('{ "if": { "required": ["a"] }, "then": { "required": ["b", "c"] } }');
  test.each([
    [object({ a: NUMBER }), "$x.a + 1", "$x.b", "unknown_key"],
    [{ properties: { a: NUMBER } }, "default($x.a, 0)", "$x.a", "maybe_missing"],
    [{ type: "object" }, "$x.a.b", "$x.upper()", "bad_call"],
    [object({ a: NUMBER }, { additionalProperties: true }), "$x.b.c", "$x.a.b", "unknown_key"],
    [object({}, { additionalProperties: STRING }), 'default($x.b, "").upper()', "$x.b * 2", "bad_operands"],
    [
      { type: "object", patternProperties: { "^a": NUMBER } },
      "default($x.ab, 1) * 2",
      "$x.ab.upper()",
      "bad_call",
    ],
    [{ type: ["string", "null"] }, "$x == nil || $x < a", "$x < a", "maybe_nil"],
    [{ ...STRING, nullable: true }, "$x ~ a", "$x + a", "maybe_nil"],
    [{ const: 5 }, "$x == 5", "$x == 6", "never_equal"],
    [{ enum: ["a", 1, null] }, "$x == a || $x == 1 || $x == nil", "$x == b", "never_equal"],
    [
      { type: "array", items: [NUMBER, STRING], additionalItems: false },
      "$x[1].upper()",
      "$x[0].upper()",
      "bad_call",
    ],
    [
      { type: "array", prefixItems: [NUMBER], items: STRING, minItems: 2 },
      "$x[1].upper()",
      "$x[2].upper()",
      "maybe_nil",
    ],
    [{ allOf: [object({ a: NUMBER }), object({ b: STRING })] }, "$x.a + length($x.b)", "$x.c", "unknown_key"],
    [{ allOf: [object({ a: NUMBER }), { $ref: "other.json" }] }, "$x.c", "$x.a.b", "unknown_key"],
    [
      { properties: { a: NUMBER, b: NUMBER }, oneOf: [{ required: ["a"] }, { required: ["b"] }] },
      "has($x.a) ? $x.a : $x.b",
      "$x.b",
      "maybe_missing",
    ],
    [{ ...object({ a: NUMBER }), ...conditional }, "$x.b + $x.c", "$x.a.b", "unknown_key"],
    [{ $ref: "#/$defs/a~1b%20c" }, "$x + 1", "$x.upper()", "bad_call"],
    [
      { type: "array", items: { $ref: "#" } },
      "$x.any($it.x.any($it.x == []))",
      "$x.any($it.y)",
      "unknown_key",
    ],
    [{ "x-type": "time" }, "$x < now()", "$x < 5", "bad_operands"],
    [{ type: "string", format: "date-time" }, "time($x) < now()", "$x < now()", "bad_operands"],
  ])("%j", (x, correct, wrong, id) => {
    const schema = object({ x }, { $defs: { "a/b c": NUMBER } });
    expect([ids(correct, { schema }), ids(wrong, { schema })]).toEqual([[], [id]]);
  });

  test.each([
    true,
    {},
    { $ref: "#/nowhere" },
    { $ref: "#anchor" },
    { $ref: 5 },
    { type: "file" },
    { not: STRING },
    { const: [1] },
    { anyOf: [NUMBER, {}] },
    null,
    7,
  ])("%j is of unknown type", (x) =>
    expect(ids("$x.a[0].upper() + $x.upper() == $x", { schema: object({ x }) })).toEqual([]),
  );

  test("may be a union at the top", () => {
    const schema = { oneOf: [object({ on: { const: "a" }, n: NUMBER }), object({ on: { const: "b" } })] };
    expect([ids("$on == a && $n > 1", { schema }), ids("$n > 1", { schema })]).toEqual([
      [],
      ["maybe_missing"],
    ]);
  });
});

describe("a library's schema", () => {
  test.each([
    [z.string().default("a"), "string"],
    [z.date().nullable(), "time | nil"],
    [z.string().pipe(z.coerce.date()), "time"],
    [z.string().transform(Number), "any"],
    [z.set(z.string()), "list<any>"],
    [z.map(z.string(), z.number()), "dictionary<any>"],
    [z.intersection(z.object({ a: z.int() }), z.looseObject({ b: z.boolean() })), "[a: number, b: bool]"],
    [z.partialRecord(z.enum(["a"]), z.number()), "[a?: number]"],
  ])("gives its output: %#", (x, type) =>
    expect(check("$x", { schema: z.object({ x }) })).toMatchObject({ problems: [], type }),
  );

  test("that only validates is refused, with the way to convert it", () =>
    expect(() => check("1", { schema: v.object({}) })).toThrow(
      /valibot schema can only validate.*toStandardJsonSchema/,
    ));

  test("may know only draft 7, and says why it knows none", () => {
    const knowing = (known) => {
      const output = ({ target }) => {
        if (target !== known) throw new Error("no such target");
        return object({ a: NUMBER });
      };
      return {
        schema: Object.assign(() => {}, { "~standard": { vendor: "other", jsonSchema: { output } } }),
      };
    };
    expect(check("$a", knowing("draft-07")).type).toBe("number");
    expect(() => check("$a", knowing("none"))).toThrow("no such target");
  });
});

describe("a sample", () => {
  class Id {
    toString = () => "a";
  }
  const sample = {
    rows: [
      { a: 1, b: "x", c: null },
      { a: 2, c: 1 },
    ],
    none: null,
    empty: [],
    open: {},
    at: new Date(),
    map: new Map([[1, "a"]]),
    set: new Set([1]),
    id: new Id(),
    get unread() {
      throw new Error("read");
    },
  };
  const convert = (instance) => (instance instanceof Id ? String(instance) : undefined);
  test.each([
    ["$rows[0].a + $rows[7].a + $set.sum()", []],
    ["$none.a + $empty[0].b + $open.c", []],
    ['$at < now() && $map.1 == "other" && $id.upper() == A', []],
    ["has($coupon) && $coupon > default($rows[0].extra, 0)", []],
    ["has($rwos)", ["unknown_variable"]],
    ["$rows.map($it.b)", ["maybe_missing"]],
    ["$rows.map($it.c + 1)", ["maybe_nil"]],
    ["$rows.map($it.d)", ["unknown_key"]],
  ])("%s", (rule, expected) => expect(ids(rule, { sample, convert })).toEqual(expected));

  test.each([new Map([["a", 1]]), SObject.parse("[a: 1]")])("may be a Map or an SObject", (sample) =>
    expect(check("$a", { sample }).type).toBe("number"),
  );
});

test.each([
  ["$user.age > 1", "bool", []],
  ["$user.age", "bool", ["wrong_type"]],
  ["$extra", "bool", []],
  ["$extra * 2", "bool", ["wrong_type"]],
  ["$user.aeg", "bool", ["unknown_key"]],
  ["$user.score", "number", ["maybe_nil"]],
  ["$user.score", "number | nil", []],
  ["$items", "list | nil", []],
  ["$id", "string", ["wrong_type"]],
  ["$items.map($it.sku)", "list<number>", ["wrong_type"]],
  ["$user.vip ? allow : deni", '"allow" | "deny"', ["wrong_type"]],
  ["[off: 5]", z.object({ off: z.number(), why: z.string().optional() }), []],
  ["[of: 5]", z.object({ off: z.number() }), ["wrong_type"]],
])("the result of %s as %s", (rule, result, expected) =>
  expect(ids(rule, { ...options, result })).toEqual(expected),
);

describe("the app's functions and classes", () => {
  const signatures = {
    score: "(id: string, days?: int): number",
    pad: "pad(text: string, { width: int }): string",
    first: ["(list: list<T>): T | nil", "(text: string): string"],
    upper: "(n: number): number",
  };
  test.each([
    ["score($key) + $key.score(7) + upper(1) + $key.pad(width: 3).first().length()", []],
    ["plain(1, a: $key).x + length(1, 2)", []],
    ["$items.plain($it)", ["unknown_variable"]],
    ["score(1)", ["bad_call"]],
    ["score()", ["bad_call"]],
    ["$key.pad(widht: 3)", ["bad_call"]],
    ["score($key).lower()", ["bad_call"]],
    ["$items.first().price", ["maybe_nil"]],
    ["scroe($key)", ["unknown_function"]],
  ])("%s", (rule, expected) => {
    const functions = { plain: () => 1, length: () => 1 };
    expect(ids(rule, { ...options, functions, signatures })).toEqual(expected);
  });

  test("an environment may have references and methods of its own", () => {
    class AppEnv extends StdEnv {
      vref = () => null;
    }
    const env = new AppEnv();
    env.add_class(new ClassEnv("celsius"));
    expect(ids("{celsius}($user.age).fahrenheit() > $limit", { ...options, env })).toEqual([]);
    expect(ids("$user.age.fahrenheit()", { ...options, env })).toEqual(["unknown_function"]);
  });
});

test.each([
  { schema: "object" },
  { schema: NUMBER },
  { schema: {}, sample: {} },
  { sample: [1] },
  { result: "boolean" },
  { result: 5 },
  { signatures: { f: "number" } },
  { signatures: { f: 5 } },
  { signatures: { f: "(test: (it: any) => any): bool" } },
  { numbers: "exact" },
])("the option %j is refused", (given) =>
  expect(() => check("1", given)).toThrow(expect.objectContaining({ id: "bad_argument" })),
);
