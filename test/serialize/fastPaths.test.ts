import fc from "fast-check";
import { expect, test } from "vitest";
import { SObject } from "../../src/index.js";
import { double } from "../support/arbitraries.js";
import { refusal } from "../support/objects.js";

const binary = (object) => SObject.parse(object.pack(SObject.SER_BINARY));

test("a binary string reads as the platform's decoder reads it, and is refused where that fails", () => {
  const edge = fc.constantFrom(
    0x41,
    0x7f,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xdf,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
    0xf8,
    0xfc,
  );
  const valid = fc
    .string({ unit: "binary", maxLength: 20 })
    .map((text) => [...Buffer.from(text.replace(/[\0\x1b]/g, ""))]);
  const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  fc.assert(
    fc.property(valid, fc.array(edge, { maxLength: 4 }), valid, (...pieces) => {
      const body = Uint8Array.from(pieces.flat());
      // Section 5.4.1 allows a surrogate that is encoded by itself, which the platform refuses.
      fc.pre(!/\xed[\xa0-\xbf][\x80-\xbf]/.test(String.fromCharCode(...body)));
      // The bytes after the string would continue a character that it leaves open.
      const read = () =>
        SObject.parse(Uint8Array.of(0xa9, 2, 0x80, 0x99, body.length, ...body, 0x80, 0x80)).to_js();
      let expected: string;
      try {
        expected = strict.decode(body);
      } catch {
        expect(refusal(read).id).toBe("bad_encoding");
        return;
      }
      expect(read()).toEqual([expected, null]);
    }),
    { numRuns: 20_000 },
  );
});

test("strings and keys that differ in one character stay apart", () => {
  const words = [];
  for (let length = 1; length <= 18; length++) {
    for (let at = 0; at < length; at++)
      for (const letter of "ab") words.push(`${"a".repeat(at)}${letter}`.padEnd(length, "a"));
  }
  const data = [...words, ...words].map((word) => ({ first: word, [word]: 1, middle: 2, other: 3, last: 4 }));
  expect(binary(SObject.from_js(data)).to_js()).toEqual(data);
  expect(SObject.parse(SObject.from_js(data).to_text()).to_js()).toEqual(data);
});

test("a list that starts with numbers keeps the type of every element", () => {
  const element = fc.oneof(
    { arbitrary: fc.maxSafeInteger().map((int) => SObject.INT(int)), weight: 3 },
    { arbitrary: double.map((number) => SObject.FLOAT(number)), weight: 3 },
    { arbitrary: fc.constantFrom(SObject.INT(2n ** 60n), SObject.INT(1, "c"), SObject.NIL()), weight: 1 },
  );
  fc.assert(
    fc.property(fc.array(element), (elements) => {
      expect(binary(SObject.ARRAY(null, elements)).array_values()).toEqual(elements);
    }),
    { numRuns: 2000 },
  );
});

test("every version of a long array keeps its own values through many edits", () => {
  const edits = fc.array(fc.tuple(fc.nat(99), fc.boolean()), { minLength: 80, maxLength: 120 });
  fc.assert(
    fc.property(edits, (steps) => {
      const start = Array.from({ length: 100 }, (_, i) => i);
      const versions = [[SObject.from_js(start), start]];
      for (const [step, [index, branches]] of steps.entries()) {
        const [object, model] = versions[branches && step % 16 === 0 ? step >> 1 : step];
        versions.push([object.set(`[${index}]`, SObject.INT(-1 - step)), model.with(index, -1 - step)]);
      }
      for (const [object, model] of versions)
        expect(steps.map(([index]) => object.index(index).to_int())).toEqual(
          steps.map(([index]) => model[index]),
        );
      for (const [object, model] of versions) expect(object.to_js()).toEqual(model);
    }),
    { numRuns: 20 },
  );
});

test("the bytes of one object are not touched by writing the next", () => {
  const first = SObject.from_js("one").pack(SObject.SER_BINARY);
  SObject.from_js("two").pack(SObject.SER_BINARY);
  expect([...new Uint8Array(first.buffer)]).toEqual([0x99, 3, ...Buffer.from("one")]);
});

test.each([0, 4095, 4096, 9000])(
  "U+0000 and a lone surrogate are noticed after %i characters of wide text",
  (count) => {
    const [before, after] = ["東".repeat(count), "😀京".repeat(100)];
    expect(SObject.from_js(`${before}😀${after}`).classname()).toBeNull();
    expect(SObject.from_js(`${before}\0${after}`).classname()).toBe("text");
    expect(refusal(() => SObject.from_js(`${before}\ud83d${after}`)).id).toBe("lone_surrogate");
    expect(refusal(() => SObject.parse(`"${before}\0${after}"`)).id).toBe("null_character");
    expect(SObject.parse(`"${before}\ude00${after}"`).to_string()).toBe(before + after);
  },
);
