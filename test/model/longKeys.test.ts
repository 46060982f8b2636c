import { expect, test } from "vitest";
import { LongKeyMap } from "../../src/model/LongKeyMap.js";
import { HASHED_LENGTH } from "../../src/model/v8.js";

test("keys that start alike are told apart, wherever their pieces end", () => {
  const lengths = [0, 1, HASHED_LENGTH, HASHED_LENGTH + 1, 2 * HASHED_LENGTH, 2 * HASHED_LENGTH + 1];
  const map = new LongKeyMap();
  for (const length of lengths) map.set("a".repeat(length), length);
  expect(lengths.map((length) => map.get("a".repeat(length)))).toEqual(lengths);
  expect(lengths.map((length) => map.get(`b${"a".repeat(length)}`))).toEqual(lengths.map(() => undefined));
});
