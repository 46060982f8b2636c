import fc from "fast-check";
import { expect, test } from "vitest";
import { json } from "../../src/formats/json/index.js";
import { SObject } from "../../src/index.js";

// The readers remember strings and shapes by a few of their characters, so these differ in as little as they can.

const names = [];
for (let length = 1; length <= 20; length++) {
  const plain = "a".repeat(length);
  names.push(plain);
  for (let at = 0; at < length; at++)
    for (const other of "b_é\x1b") names.push(plain.slice(0, at) + other + plain.slice(at + 1));
}

const name = fc.constantFrom(...names);
/** Records that differ in one key, each several times so that its shape counts as shared. */
const similarRecords = fc
  .tuple(fc.array(name, { minLength: 1, maxLength: 6 }), fc.array(fc.tuple(fc.nat(), name), { maxLength: 8 }))
  .map(([keys, changes]) =>
    changes.flatMap(([at, key]) =>
      Array(3).fill(Object.fromEntries(keys.with(at % keys.length, key).map((each, i) => [each, keys[i]]))),
    ),
  );

test.each([
  ["binary", SObject.SER_BINARY, undefined],
  ["text", SObject.SER_TEXT, undefined],
  ["JSON", json(), json()],
])("the caches of %s never give a wrong string or shape", (_, mode, format) => {
  const expectSurvival = (data) =>
    void expect(JSON.stringify(SObject.parse(SObject.from_js(data).pack(mode), format).to_js())).toBe(
      JSON.stringify(data),
    );
  expectSurvival([...names, ...names.toReversed()]);
  expectSurvival(Array.from({ length: 60_000 }, (_, i) => `k${(i % 30_000).toString(36)}`));
  fc.assert(fc.property(similarRecords, expectSurvival));
});

test("the positions in long strings that are alike are not mixed up", () => {
  const texts = Array.from({ length: 9 }, (_, at) =>
    Array(80)
      .fill("ab")
      .with(at * 8, "😀")
      .join(""),
  );
  for (const text of [...texts, ...texts.toReversed()]) {
    const object = SObject.STRING_raw(text);
    const characters = [...text];
    expect(characters.map((_, i) => object.index(i).to_string())).toEqual(characters);
  }
});
