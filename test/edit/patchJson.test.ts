import fc from "fast-check";
import { expect, test } from "vitest";
import { patchJson } from "../../src/edit/json/patchJson.js";

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(1, 2, null, "a,\n b"),
    fc.array(tie("data"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom("a", "b", "c"), tie("data"), { noNullPrototype: true }),
  ),
}));

test("a patched text means what the rewritten one does, in the original's indentation", () => {
  fc.assert(
    fc.property(data, data, fc.constantFrom("", "  ", "    ", "\t"), (before, after, unit) => {
      const original = JSON.stringify({ x: before, y: 1 }, null, unit);
      const patched = patchJson(original, JSON.stringify({ x: after, y: 1 }, null, unit && 2));
      expect(patched).toBe(JSON.stringify({ x: after, y: 1 }, null, unit));
    }),
    { numRuns: 2000 },
  );
});
