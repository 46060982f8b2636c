import fc from "fast-check";
import { expect, test } from "vitest";
import { pathOf } from "../../src/address/Path.js";
import { addressValue } from "../../src/api/addresses.js";
import { readSimplePath } from "../../src/api/readSimplePath.js";
import { Env } from "../../src/index.js";
import { hooksOf } from "../../src/interpreter/EnvHooks.js";

const WHOLE_STEPS = [".a", ".nil", ".NaN", "._1", ".a-b", ".e5", "[0]", "[12]", "[999999999999999]"];
const SCRAPS = [".", "[", "]", "-", "0", "7", "x", "[010]", "[-1]", "[]", ".1", "[9007199254740993]"];

test("the short cut for simple addresses gives the parser's path, or none", () => {
  const hooks = hooksOf(Env.STANDARD());
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...WHOLE_STEPS), weight: 3 },
    fc.constantFrom(...SCRAPS),
  );
  const addresses = fc.sample(fc.array(piece, { maxLength: 5 }), { numRuns: 5000, seed: 1 });
  const simple = addresses.map((pieces) => pieces.join("")).filter((address) => readSimplePath(address));
  expect(simple.length).toBeGreaterThan(1000);
  for (const address of simple)
    expect(readSimplePath(address), address).toEqual(pathOf(addressValue(address, hooks), hooks.context()));
});
