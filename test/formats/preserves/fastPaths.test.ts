import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { preservesBinary, preservesText } from "../../../src/formats/preserves/index.js";
import { ClassEnv, SObject } from "../../../src/index.js";
import { double, int64 } from "../../support/arbitraries.js";
import { hex, read, refusal, TestEnv } from "../../support/objects.js";
import { roundTrip, SYNTAXES, toHex } from "./support.js";

const EDGES = [4, 7, 8, 15, 16, 23, 24, 31, 32, 40].flatMap((bits) =>
  [-1, 0, 1].flatMap((step) => [2 ** bits + step, step - 2 ** bits]),
);
const number = fc.oneof(
  fc.oneof(fc.constantFrom(...EDGES), fc.integer({ min: -5, max: 14 }), int64).map((n) => SObject.INT(n)),
  fc.oneof(double, fc.constantFrom(0, -0, 2, Number.NaN, Infinity)).map((n) => SObject.FLOAT(n)),
);

function envWith(name, hook, change) {
  const env = new TestEnv();
  env.add_class(Object.assign(new ClassEnv(name), { [hook]: change }));
  return env;
}

describe.each(SYNTAXES)("the fast paths of %s binary", (syntax) => {
  const format = preservesBinary({ syntax });

  test("agree with the text syntax on runs of numbers", () => {
    const text = preservesText({ syntax });
    fc.assert(
      fc.property(fc.array(number, { maxLength: 20 }), (numbers) => {
        const list = SObject.ARRAY(null, numbers);
        expect(roundTrip(list, format).to_text()).toBe(roundTrip(list, text).to_text());
      }),
      { numRuns: 300 },
    );
  });

  test("write an int as the general way does", () => {
    const digitsOf = (int) => toHex(SObject.INT(int), { syntax }).replaceAll(" ", "").toLowerCase();
    for (const int of EDGES) {
      let size = 1;
      while (BigInt.asIntN(8 * size, BigInt(int)) !== BigInt(int)) size++;
      const data = BigInt.asUintN(8 * size, BigInt(int))
        .toString(16)
        .padStart(2 * size, "0");
      expect(digitsOf(int)).toBe(`${syntax === "2018" ? "4" : "b00"}${size}${data}`);
    }
  });

  test("move text whose header grows", () => {
    for (const length of [7, 8, 14, 15, 63, 64, 127, 128, 8191, 8192]) {
      const data = ["é".repeat(length), 1];
      expect(roundTrip(SObject.from_js(data), format).to_js()).toEqual(data);
    }
  });

  test("refuse every cut of plain data", () => {
    const bytes = read("[a: [1, 300, 70000, 2.5, 0.1, 9], b: nil, c: [x, true, nil], d: 70000]").pack(format);
    for (let end = 0; end < bytes.length; end++)
      expect(refusal(() => SObject.parse(bytes.subarray(0, end), format)).id).toBe("truncated");
  });

  test.each([
    ["point", "{point}[1]"],
    ["symbol", "{symbol}s"],
    ["dict", "{dict}[]"],
    ["bigint", '{bigint}"18446744073709551616"'],
  ])("run the hooks of a %s that follows plain data", (name, spelled) => {
    const object = read(`[a: [1, 2], b: [x, ${spelled}]]`);
    const expected = { a: [1, 2], b: ["x", 7] };
    const seven = () => SObject.INT(7);
    expect(SObject.parse(object.pack(format, envWith(name, "pack", seven)), format).to_js()).toEqual(
      expected,
    );
    expect(SObject.parse(object.pack(format), format, envWith(name, "unpack", seven)).to_js()).toEqual(
      expected,
    );
  });

  test("run the hooks for objects without a class", () => {
    const negate = (object) => (object.type() === SObject.TYPE_INT ? SObject.INT(-object.to_js()) : object);
    const list = read("[1, 2]");
    expect(SObject.parse(list.pack(format, envWith("", "pack", negate)), format).to_js()).toEqual([-1, -2]);
    expect(SObject.parse(list.pack(format), format, envWith("", "unpack", negate)).to_js()).toEqual([-1, -2]);
  });

  test("hold plain data to the limits", () => {
    const under = (limits) =>
      Object.assign(new TestEnv(), { limits: { ...new TestEnv().limits, ...limits } });
    const object = read("[[a: [1, 2, 3]], [], []]");
    expect(roundTrip(object, format, under({ depth: 3 })).equals(object)).toBe(true);
    expect(refusal(() => object.pack(format, under({ depth: 2 }))).args.limit).toBe("depth");
    expect(refusal(() => object.pack(format, under({ inputBytes: 5 }))).args.limit).toBe("inputBytes");
    let shared = object;
    for (let i = 0; i < 40; i++) shared = SObject.ARRAY(null, [shared, shared]);
    expect(refusal(() => shared.pack(format)).args.limit).toBe("inputBytes");
  });

  test("find a repeated key in small, large and recurring dictionaries", () => {
    for (const count of [2, 16, 17, 100, 2, 2]) {
      const entries = Array.from({ length: count - 1 }, (_, i) => `k${i}: 1`);
      const repeating = read(`[${entries}, k0: 2]`);
      expect(roundTrip(repeating, format).to_text()).toBe(repeating.to_text());
      const bytes = read(`[${entries}, Z0: 2]`).pack(format);
      bytes[bytes.lastIndexOf(0x5a)] = 0x6b;
      expect(refusal(() => SObject.parse(bytes, format)).id).toBe("duplicate_key");
    }
  });

  test("leave earlier output alone", () => {
    const first = read("[first]").pack(format);
    const digits = hex(first);
    read("[second]").pack(format);
    expect(hex(first)).toBe(digits);
  });
});
