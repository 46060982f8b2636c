import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { SObject } from "../../src/index.js";
import { wrap } from "../../src/model/hooks/handle.js";
import { fromJs } from "../../src/model/js/fromJs.js";
import { isBytes, isDate, isMap, isPromise, isSet } from "../../src/model/js/kinds.js";
import { DEFAULT_LIMITS } from "../../src/model/limits/limits.js";

class Id {
  #value;
  constructor(value) {
    this.#value = value;
  }
  toString() {
    return `id-${this.#value}`;
  }
}
const text = (data, options) => wrap(fromJs(data, { limits: DEFAULT_LIMITS, ...options })).to_text();

describe("objects of another realm", () => {
  const source = "[new Date(0), new Map([['a', 1]]), new Set([1]), Uint8Array.of(1), Promise.resolve()]";

  it("are each of one kind", () => {
    const tests = [isDate, isMap, isSet, isBytes, isPromise];
    const kinds = Array.from(runInNewContext(source), (data) => tests.filter((test) => test(data)));
    expect(kinds).toEqual(tests.map((test) => [test]));
  });

  it("convert as ours do", () => {
    const ours = [new Date(0), new Map([["a", 1]]), new Set([1]), Uint8Array.of(1), { a: [1] }];
    const theirs = runInNewContext(`${source}.with(4, { a: [1] })`);
    expect(SObject.from_js(theirs).to_text()).toBe(SObject.from_js(ours).to_text());
  });
});

describe("convert", () => {
  it("gives instances their plain form at any depth, and sees nothing else", () => {
    const data = { ids: [new Id(1)], set: new Set([new Id(2)]), n: 1 };
    expect(text(data, { convert: String })).toBe("[ids: [id-1], set: {set}[id-2], n: 1]");
  });

  it("is named, with the path and the class, when it has no answer", () => {
    for (const convert of [() => undefined, (same) => same, () => new Id(2)])
      expect(() => text({ a: [new Id(1)] }, { convert })).toThrow(/at \.a\[0\]: an instance of Id .*convert/);
  });

  it("never hides a promise", () => {
    expect(() => text([Promise.resolve(1)], { convert: String })).toThrow(/Promise.*await/);
  });

  it("is needed for an instance that shows no fields", () => {
    expect(() => text(new Id(1), { instances: true, offersConvert: true })).toThrow(/Id .*convert/);
    expect(text(new Id(1), { instances: true, opaque: () => 7 })).toBe("7");
  });
});
