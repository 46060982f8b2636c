import { Decimal } from "decimal.js";
import { describe, expect, test } from "vitest";
import { evaluate, SObject, StdEnv } from "../../src/index.js";
import { hooksOf } from "../../src/interpreter/EnvHooks.js";
import { unwrap } from "../../src/model/hooks/handle.js";
import { ValueIndex } from "../../src/StdEnv/ValueIndex.js";
import { read, refusal } from "../support/objects.js";

const times = { a: new Date(0), b: new Date(60_000) };
const env = new StdEnv();
const evaluating = (work) => hooksOf(env).evaluating(work);
const valueIn = (text) => unwrap(read(text, env));

describe.each(["js", "spec", "decimal"])("with %s numbers", (numbers) => {
  test.each([
    ["60 + $a", times.b],
    ['{decimal}"60" + $a', times.b],
    ['{bigint}"60" + $a', times.b],
    ["($b - $a) + $a", times.b],
    ["[0, 60] + $a", [times.a, times.b]],
    ["[($b - $a == 60), (60.0 == $b - $a), ($a - $a != 0), ($b - $a == 61)]", [true, true, false, false]],
    ["[($b - $a)] == [(30 + 30)]", true],
    ['[(0 == $a), ({decimal}"0" == $a), ([{decimal}"0"] == [$a])]', [false, false, false]],
    ["[k: [(1 + 1)]] == [k: [2]]", true],
    ['[{decimal}"2", {bigint}"3", ($a.encode())] == [2, 3, $a]', true],
    ['[nan] == [{decimal}"1"]', false],
    ["[{set}[1, {set}[a, b]]] == [{set}[{set}[b, a], 1]]", true],
    ["{set}[[1], [1], [2]] == {set}[[1], [2], [2]]", false],
    ["[1, 2] == [2, 1]", false],
    ["values([a: 1, b: 2, a: 3] ~ [c: 4, a: 5])", [5, 2, 4]],
    ["values([7, a: 1] ~ [7, a: 2])", [7, 2, 7]],
  ])("%s", (rule, result) => {
    expect(evaluate(rule, times, { numbers })).toEqual(result);
  });

  test.each([
    "1 < $a",
    "$a < 1",
    '{decimal}"1" >= $a',
    "1 < $a +- 1",
    "$a == 1 +- 1",
    "[1] < [$a]",
    "60 - $a",
    "2 * $a",
  ])("%s is refused", (rule) =>
    expect(refusal(() => evaluate(rule, times, { numbers })).id).toBe("bad_operands"),
  );
});

test.each([
  ['$a.split([timeZone: "Asia/Tokyo"])', "zone"],
  ["$a.encode([offset: 1])", "tz"],
  ["{time}nil.create([year: 2027, month: 1, day: 1])", "mday"],
  ["{time}nil.create([year: 2027, yday: 1, minutes: 30])", "min"],
  ["{time}nil.create([year: 2027, yday: 1, hours: 3])", "hour"],
  ["$a.split([9])", undefined],
])("the unknown field in %s is refused", (rule, suggestion) => {
  const { id, args } = refusal(() => evaluate(rule, times));
  expect([id, args.suggestion]).toEqual(["unknown_key", suggestion]);
});

test.each([
  ["60 + {time}5", "65"],
  ["1 < {time}5", "true"],
  ["{time}0 - {time}0 == 0.0", "false"],
  ["[a: 1] ~ [a: 2]", "[a: 1, a: 2]"],
  ["{set}[1, 2] == {set}[2, 1]", "false"],
  ["{time}nil.create([year: 1970, yday: 1, minute: 30])", "{time}0"],
])("SObject.eval keeps to the specification for %s", (text, result) => {
  expect(read(text).eval(env)).toEqual(read(result));
});

test.each([
  ['{time}"0000-02-28T24:00Z"', "0000-02-29"],
  ['{time}"0099-12-31T24:00Z"', "0100-01-01"],
  ["{time}nil.create([year: 50, yday: 1, hour: 24])", "0050-01-02"],
])("hour 24 in %s is the next midnight", (rule, day) => {
  expect(evaluate(rule)).toEqual(new Date(day));
});

test("the app's range for decimals changes no result", () => {
  Decimal.set({ minE: -2, maxE: 2 });
  try {
    const results = evaluate("[(0.001 * 0.001), (1000 * 1000)]", {}, { numbers: "decimal" });
    expect(results.map((number) => number.toFixed())).toEqual(["0.000001", "1000000"]);
    expect(results[0].constructor).toBe(Decimal);
  } finally {
    Decimal.set({ defaults: true });
  }
});

test("an index finds just what == finds", () => {
  const values =
    valueIn(`[0, 0.0, -0.0, 1, 1.0, "1", {c}1, nan, inf, nil, true, 0.1, {decimal}"0.1", {decimal}"1",
    {bigint}"1", 4611686018427387904, 4611686018427387905, 4611686018427387904.0, {bigint}"4611686018427387905",
    {decimal}"4611686018427387905", {decimal}"4611686018427388000", 1e30, {decimal}"1e30", {time}1, %nil:AQ==%,
    "AQ==", [], [1], [a: 1], [1, a], $a, $b, "$a"]`).values;
  const isOrdinary = (value) => typeof value !== "number" || Number.isFinite(value);
  evaluating((evaluation) => {
    for (const left of values) {
      for (const right of values) {
        if (!(isOrdinary(left) && isOrdinary(right)) && left !== right) continue;
        const index = new ValueIndex(evaluation);
        index.add(left);
        const equal = evaluation.tryOperate(SObject.EXPR_EQ, [left, right]) === true;
        expect([left, right, index.find(right)]).toEqual([left, right, equal ? 0 : -1]);
      }
    }
  });
});

test("large sets are compared in a linear number of steps", () => {
  const items = Array.from({ length: 5000 }, (_, id) => ({ id }));
  const sets = { a: new Set(items), b: new Set(items.toReversed()) };
  expect(evaluate("$a == $b", sets, { limits: { steps: 100_000 } })).toBe(true);
});

test("long strings that are alike are indexed for the steps of reading them once", () => {
  const texts = Array.from({ length: 200 }, (_, i) => `${"a".repeat(17_000)}😀${1000 + i}`);
  const picked = evaluate("$texts.map($it[-1])", { texts }, { limits: { steps: 250_000 } });
  expect(picked).toEqual(texts.map((text) => text.at(-1)));
});
