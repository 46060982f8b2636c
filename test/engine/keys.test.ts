import { describe, expect, test } from "vitest";
import { check } from "../../src/analyze/index.js";
import { parseConfig } from "../../src/config/index.js";
import { ClassEnv, compile, evaluate, SObject } from "../../src/index.js";
import { refusal } from "../support/objects.js";
import { QuietEnv } from "./rules.js";

// The functions across the kinds of keys and elements that an app's data has.

class Id {
  #text;
  constructor(text) {
    this.#text = text;
  }
  get text() {
    return this.#text;
  }
}
const [one, two] = [new Id("1"), new Id("2")];
const rows = [
  { id: one, age: 30, boss: null },
  { id: two, age: 40, boss: "ada" },
];

function heard(source, data, env = new QuietEnv()) {
  return [evaluate(source, data, { env }), env.heard];
}

describe("a dictionary whose keys are not strings", () => {
  test.each([
    ["$it.age", 30],
    ["$it.age > 35", false],
    ["$it.boss", null],
  ])("by %s holds the app's objects as they are", (key, first) => {
    expect(evaluate(`$rows.group_by(${key})`, { rows }).get(first)[0]).toBe(rows[0]);
    expect(evaluate(`$rows.group_by(${key}).filter(true).$first[0]`, { rows, first })).toBe(rows[0]);
    expect(evaluate(`$rows.group_by(${key}).keys()[0]`, { rows })).toBe(first);
  });

  test("equals the same dictionary in text", () => {
    expect(evaluate("[1, 2].group_by($it) == [1: [1], 2: [2]]")).toBe(true);
    expect(evaluate("[nil].group_by($it) == {map}[[nil]]")).toBe(true);
  });

  test.each(["js", "spec", "decimal"])("has one key for numbers of one value, with %s numbers", (numbers) => {
    expect(evaluate("[1, 1.0].group_by($it)", {}, { numbers })).toEqual(new Map([[1, [1, 1]]]));
    expect(evaluate("[1, 2].group_by($it + 1).$n", { n: 3 }, { numbers })).toEqual([2]);
    expect(evaluate("$r.contains($n - 1)", { r: { 1: 5 }, n: 2 }, { numbers })).toBe(true);
  });

  test("says so when text spells its number", () => {
    expect(refusal(() => evaluate("[404: gone].$code", { code: "404" })).reason).toMatch(
      /number 404.*int\(\)/,
    );
  });
});

test.each([
  [new Date(5), new Date(5)],
  [5n, 5n],
  [5n, 5],
  [2n ** 70n, 2n ** 70n],
  [new Id("a"), new Id("a")],
])("a Map finds its key %o by an equal one", (held, key) => {
  const data = { map: new Map([[held, "found"]]), key };
  expect(evaluate("default($map.$key, missing)", data, { convert: (id) => id.text })).toBe("found");
});

test("a number overrides, and pairs with, the key that spells it", () => {
  const r = { 1: 5, 2: 8 };
  expect(evaluate("$r ~ [1: 9]", { r })).toEqual({ 1: 9, 2: 8 });
  for (const source of ["[1: 9] ~ $r", "merge([1: 9], $r)"]) expect(evaluate(source, { r })).toEqual(r);
  expect(evaluate('([a: 0] ~ [1: x, "1": y]).values()')).toEqual([0, "x", "y"]);
  expect(heard("$r + [1: 1, 2: 1]", { r })).toEqual([{ 1: 6, 2: 9 }, []]);
});

test.each([
  ["$d.map($it).$k", 1],
  ["[$k].group_by($it).$k.length()", 1],
  ["$k.in($d.map($it).keys())", true],
  ["$d.keys().intersect([$k]).length()", 1],
  ["$d.map($it).keys()[0].index_of(b)", 2],
])("text with U+0000 stays text in %s", (source, expected) => {
  const [d, k] = [{ "a\0b": 1 }, "a\0b"];
  expect(evaluate(source, { d, k })).toBe(expected);
  expect(evaluate(compile(source).partial({ d }).to_text(), { k })).toBe(expected);
});

describe("instances without own fields", () => {
  test.each([
    ["$rows.distinct().length()", 2],
    ["($rows ~ $rows).distinct().length()", 2],
    ["$rows.except($rows.filter($it.age > 35))[0].age", 30],
    ["$rows.intersect([$rows[1]])[0].age", 40],
    ["(nil ~ $rows ~ nil).length()", 2],
    ["($rows[0].filter(false) ~ $rows[0]).age", 30],
    ["[$one, $one].distinct().length()", 1],
    ["same($rows[0], [boss: nil, age: 30, id: $one])", true],
    ["same($rows[0], $rows[1])", false],
  ])("do not matter to %s", (source, expected) => expect(evaluate(source, { rows, one })).toBe(expected));

  test.each([
    "[$one, $two].distinct()",
    "[$one].except([$two])",
    "$rows.group_by($it.id)",
    "same($one, $two)",
    "merge([a: 1], $one)",
    "$one.pick([text])",
    "$one.entries()",
    "url_encode($one)",
  ])("are refused by %s, with the way out", (source) => {
    const { message } = refusal(() => evaluate(source, { rows, one, two }));
    expect(message).toMatch(/^line 1, column \d+: .*instance of Id.*convert/);
  });
});

test.each([
  ["default($l.length, 0)", 0],
  ["default($l.filter(true).length, 0)", 0],
  ["has($s.length)", false],
  ["default($set.size, 0)", 0],
  ["$user.contains(text)", false],
  ["$user.pick([age, text])", { age: 3 }],
])("%s warns of what it takes for missing", (source, value) => {
  const data = { l: [1], s: "a", set: new Set([1]), user: Object.assign(new Id("a"), { age: 3 }) };
  expect(heard(source, data)).toEqual([value, ["inherited_key"]]);
});

test("so does the length of a config's list", () => {
  const env = new QuietEnv();
  parseConfig("l: [1, (1 + 1)], d: [a: (1 + 1)], n: (default($l.length, 0) + default($d.length, 0))", {
    env,
  });
  expect(env.heard).toEqual(["inherited_key"]);
});

test("check takes a sum of lists, which runs", () => {
  expect(check("[[1, 2], [3, 4]].sum()[0]").problems).toEqual([]);
  expect(evaluate("[[1, 2], [3, 4]].sum()[0]")).toBe(4);
});

test("size and length are ordinary keys of a dictionary", () => {
  expect(heard("has($m.size) || has($d.length)", { m: new Map(), d: {} })).toEqual([false, []]);
});

test("a class's own find takes a word, even one that names a variable", () => {
  const env = new QuietEnv();
  env.add_class(Object.assign(new ClassEnv(), { name: "db", call: (_db, _method, args) => args }));
  expect(heard("$db.find(users)", { db: SObject.parse("{db}1"), users: 1 }, env)).toEqual([["users"], []]);
});

test.each([
  ["merge([a: 1], [1])", /not dictionary, list$/],
  ["[].avg()", /not empty list$/],
  ["[1].map(name: $it)", /names its element/],
])("%s says what is wrong", (source, reason) =>
  expect(refusal(() => evaluate(source)).reason).toMatch(reason),
);

test.each(["js", "spec", "decimal"])("fixed rounds a half up with %s numbers", (numbers) => {
  const source =
    '[(fixed(1.005, 2)), (fixed(decimal("0.125"), 2)), (fixed(0.125, 2, half_even)), (fixed(-2, 3))]';
  expect(evaluate(source, {}, { numbers })).toEqual(["1.01", "0.13", "0.12", "-2.000"]);
});
