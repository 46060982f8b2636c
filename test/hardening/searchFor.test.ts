import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";

test("contains, split and replace agree with JS for a long sought text", () => {
  const piece = fc.constantFrom("a".repeat(11), "ab".repeat(6), "a", "b");
  const sought = fc.array(piece, { minLength: 3, maxLength: 8 }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(sought, fc.array(fc.option(piece)), (t, pieces) => {
      const s = pieces.map((each) => each ?? t).join("");
      expect(evaluate("[(contains($s, $t)), (split($s, $t)), (replace($s, $t, x))]", { s, t })).toEqual([
        s.includes(t),
        s.split(t),
        s.replaceAll(t, "x"),
      ]);
    }),
  );
});
