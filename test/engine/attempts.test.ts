import { expect, test } from "vitest";
import { PAUSE } from "../../src/engine/attempt/pause.js";
import { compile } from "../../src/index.js";

function warmed(source, data, options) {
  const rule = compile(source, options);
  for (let i = 0; i < 4 * PAUSE; i++) rule(data);
  return rule;
}

test("a warm chain takes each element through all its calls, and a cold one goes call by call", () => {
  const source = "$l.filter($it.a > 0).map($it.b).sum()";
  const readsOf = (rule) => {
    const reads = [];
    const get = (target, key) => {
      if (key.length === 1) reads.push(key + target.a);
      return target[key];
    };
    expect(rule({ l: [1, 2].map((n) => new Proxy({ a: n, b: n }, { get })) })).toBe(3);
    return reads;
  };
  expect(readsOf(compile(source))).toEqual(["a1", "a2", "b1", "b2"]);
  expect(readsOf(warmed(source, { l: [{ a: 1, b: 1 }] }))).toEqual(["a1", "b1", "a2", "b2"]);
});

test("a warm chain reports an error of the filter first, also after its answer is known", () => {
  const usual = { l: [{ a: 1, b: 1 }] };
  const total = warmed("$l.filter($it.a > 0).map($it.b).sum()", usual);
  expect(() => total({ l: [{ a: 1 }, { b: 1 }] })).toThrow(
    expect.objectContaining({ args: expect.objectContaining({ key: "a" }) }),
  );
  const some = warmed("$l.filter($it.a > 0).any($it.b > 0)", usual);
  expect(() => some({ l: [{ a: 1, b: 1 }, { b: 1 }] })).toThrow(
    expect.objectContaining({ id: "unknown_key" }),
  );
});

test.each([
  ["$next + $big", (record) => record],
  ["$l.map($it.next + $it.big).sum()", (record) => ({ l: [record] })],
])("a getter runs once for each run of %s, though no attempt could succeed", (source, variablesWith) => {
  let count = 0;
  const data = variablesWith({
    get next() {
      return ++count;
    },
    big: 2n ** 60n,
  });
  const rule = compile(source);
  for (let i = 1n; i <= 5 * PAUSE; i++) expect(rule(data)).toBe(2n ** 60n + i);
});

test("a warm rule calls the app's functions call by call", () => {
  const seen = [];
  const functions = { log: (value) => seen.push(value) };
  const rule = warmed("$l.filter(log($it) > 0).map(log($it * 10))", { l: [1, 2] }, { functions });
  seen.length = 0;
  rule({ l: [1, 2] });
  expect(seen).toEqual([1, 2, 10, 20]);
});
