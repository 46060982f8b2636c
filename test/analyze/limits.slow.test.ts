import { expect, test } from "vitest";
import { z } from "zod";
import { check, explain } from "../../src/analyze/index.js";
import { options } from "./shop.js";

const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const nest = (count, wrap, core) => list(count, (i) => i).reduce(wrap, core);
const object = (properties) => ({ type: "object", properties, required: Object.keys(properties) });
const withDefinitions = ($defs) => ({ schema: { ...object({ a: { $ref: "#/$defs/d0" } }), $defs } });
const reference = (i) => ({ $ref: `#/$defs/d${i}` });
const chain = (first, next, result) =>
  `let(a0: ${first}, ${list(500, (i) => `a${i + 1}: ${next(`$a${i}`, i)}`)}, ${result})`;
const variables = { user: { age: 1, vip: true }, items: [{ qty: 2 }] };

const DEEP = {
  "&&": list(990, (i) => `$user.age > -${i}`).join(" && "),
  "!": `${"!".repeat(990)}$user.vip`,
  calls: nest(990, (inner) => `abs(${inner})`, "$user.age"),
  arrays: nest(990, (inner) => `[${inner}]`, "$user.age"),
  conditionals: nest(490, (inner, i) => `$user.age == -${i} ? 1 : (${inner})`, "0"),
  loops: nest(490, (inner) => `$items.any(${inner})`, "$it.qty > 1"),
};

test.each(Object.keys(DEEP))("%s as deep as the limit allows are checked and explained", (name) => {
  expect(check(DEEP[name], options).problems).toEqual([]);
  const why = explain(DEEP[name], variables);
  expect(why.error).toBeUndefined();
  expect(String(why)).toContain("→");
});

const endless = () => z.object({ a: z.lazy(endless) });
const cyclic = object({ a: {} });
cyclic.properties.a = cyclic;

test.each(
  Object.entries({
    "types that double": [
      chain("$user.age", (name) => `[${name}, ${name}]`, "$a500 == $a499 && ($a500 * 2).sort()"),
      options,
    ],
    "paths that double": [chain("$x", (name) => `($c ? ${name}.a : ${name}.b)`, "$a500"), {}],
    "guards that double": [
      chain("$user.nick", (name, i) => `(has($stock.k${i}) ? ${name} : ${name})`, "has($user.nick) && $a500"),
      options,
    ],
    "merges that double": [chain("[x: [y: 1]]", (name) => `merge(${name}, ${name})`, "$a500.x.y"), options],
    "totals that never settle": [
      nest(100, (inner, i) => `$items.reduce(t${i}: nil, [$t${i}, (${inner})])`, "1"),
      options,
    ],
    "many cases": [`cases(${list(5000, (i) => `has($stock.k${i}), $stock.k${i}`)}, 0)`, options],
    "references in a circle": [
      "$a.b + 1",
      withDefinitions({ d0: { anyOf: [reference(1)] }, d1: { allOf: [reference(0)] } }),
    ],
    "a long chain of references": [
      "$a + 1",
      withDefinitions(Object.fromEntries(list(50_000, (i) => [`d${i}`, reference(i + 1)]))),
    ],
    "recursive intersections": [
      `$a${".a".repeat(500)}`,
      withDefinitions(
        Object.fromEntries(list(2, (i) => [`d${i}`, { allOf: list(2, (j) => object({ a: reference(j) })) }])),
      ),
    ],
    "a deep schema": [
      "$a.sort() == $a * 2",
      { schema: object({ a: nest(50_000, (items) => ({ type: "array", items }), {}) }) },
    ],
    "a schema that holds itself": ["$a.a.a", { schema: cyclic, result: cyclic }],
    "a sample that holds itself": ["$properties.a.properties", { sample: cyclic }],
    "a schema without end": ["$a.a", { schema: endless() }],
  }),
)("%s draw no problem", (_, [rule, given]) => {
  const { problems, type } = check(rule, given);
  expect(problems).toEqual([]);
  expect(type.length).toBeLessThan(1000);
});

test.each([
  ["too deep", "(".repeat(100_000), {}],
  ["too deep for the stack", list(100_000, () => "$a").join("+"), { limits: { depth: 1e6 } }],
  [
    "huge, over a huge schema",
    `[${list(5000, (i) => `$typo${i}`)}]`,
    { schema: object(Object.fromEntries(list(20_000, (i) => [`k${i}`, {}]))) },
  ],
])("a rule that is %s is one problem", (_, rule, given) =>
  expect(check(rule, given).problems).toMatchObject([{ id: "limit_exceeded" }]),
);

test("explain keeps a bounded tree of loops within loops", () => {
  const why = explain(
    nest(7, (inner) => `$l.count(${inner} >= 0)`, "$it"),
    { l: [1, 2, 3, 4, 5] },
  );
  const size = (step) => step.children.reduce((sum, child) => sum + size(child), 1);
  expect(why.value).toBe(5);
  expect(size(why)).toBeLessThan(30_000);
});
