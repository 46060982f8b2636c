import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SObject } from "../src/index.js";
import { anyObject, int64, text } from "./support/arbitraries.js";
import { bareEnv, read, TestEnv } from "./support/objects.js";

describe("any object survives", () => {
  test.each(["SER_BINARY", "SER_TEXT", "SER_TEXT_COMPACT", "SER_TEXT_PRETTY"])("%s", (mode) => {
    fc.assert(
      fc.property(anyObject, (object) => {
        const bytes = object.pack(SObject[mode], bareEnv);
        if (mode !== "SER_BINARY") expect(bytes.every((byte) => byte < 0x80)).toBe(true);
        expect(SObject.parse(bytes, SObject.CTX_GENERAL, bareEnv)).toEqual(object);
      }),
    );
  });

  test("to_text", () => {
    fc.assert(fc.property(anyObject, (object) => void expect(read(object.to_text())).toEqual(object)));
  });
});

describe("compare", () => {
  const similar = fc.constantFrom(
    ...[
      "1",
      "1.0",
      "{c}1",
      "0",
      "0.0",
      "-0.0",
      "nan",
      "inf",
      "9007199254740993",
      "9007199254740992.0",
      "a",
      '"a$b"',
      "[1]",
      "[1.0]",
      "[1, 2]",
      "[a: 1]",
      "nil",
      "$a",
    ].map((source) => read(source)),
  );
  const objects = fc.oneof(similar, anyObject);

  test("is antisymmetric, and 0 exactly for equal objects", () => {
    fc.assert(
      fc.property(objects, objects, (a, b) => {
        expect(a.compare(b) + b.compare(a)).toBe(0);
        expect(a.compare(read(a.to_text()))).toBe(0);
        const sameText = a.to_text().replaceAll("-0.0", "0.0") === b.to_text().replaceAll("-0.0", "0.0");
        expect([a.compare(b) === 0, a.equals(b)]).toEqual([sameText, sameText]);
      }),
    );
  });

  test("is transitive", () => {
    fc.assert(
      fc.property(fc.array(objects, { minLength: 3, maxLength: 8 }), (list) => {
        const sorted = list.toSorted((a, b) => a.compare(b));
        for (const [i, earlier] of sorted.entries()) {
          for (const later of sorted.slice(i + 1)) expect(earlier.compare(later)).toBeLessThanOrEqual(0);
        }
      }),
    );
  });
});

test("get finds what set stored, and the original stays as it was", () => {
  const step = fc.oneof(
    fc.constantFrom(".a", ".b", "[0]", "[-1]", ".7"),
    text.map((key) => `.${SObject.STRING_raw(key).to_text()}`),
  );
  const start = fc.constantFrom("nil", "[a: [1, [b: 2]], b: nil]", "{c}[[a: 1], a: [], a: [nil]]");
  let stored = 0;
  fc.assert(
    fc.property(start, fc.array(step, { minLength: 1, maxLength: 3 }), anyObject, (source, steps, value) => {
      const object = read(source);
      const changed = object.set(steps.join(""), value);
      expect(object).toEqual(read(source));
      if (changed === null) return;
      stored++;
      expect(changed.get(steps.join(""), true)).toEqual(value);
    }),
  );
  expect(stored).toBeGreaterThan(50);
});

test("int arithmetic is BigInt arithmetic wrapped to 64 bits", () => {
  const operations = {
    EXPR_PLUS: (a, b) => a + b,
    EXPR_MINUS: (a, b) => a - b,
    EXPR_MUL: (a, b) => a * b,
    EXPR_DIV: (a, b) => a / b,
    EXPR_MOD: (a, b) => a % b,
  };
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(operations)), int64, int64, (name, a, b) => {
      fc.pre(b !== 0n || !["EXPR_DIV", "EXPR_MOD"].includes(name));
      const result = SObject.EXPR(SObject[name], SObject.INT(a), SObject.INT(b)).eval(new TestEnv());
      expect(result).toEqual(SObject.INT(BigInt.asIntN(64, operations[name](a, b))));
    }),
    { numRuns: 5000 },
  );
});
