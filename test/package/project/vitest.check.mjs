import { expect, test } from "vitest";
import { rows } from "./entryPoints.mjs";

test.each(rows)("%s", (_, result, expected) => {
  expect(result).toEqual(expected);
});
