import fc from "fast-check";
import { expect } from "vitest";
import { SObject } from "../../src/index.js";
import { fingerprint } from "./objects.js";

fc.configureGlobal({ seed: Number(process.env.SEED ?? 20050723), numRuns: Number(process.env.RUNS ?? 300) });

// An SObject has only private fields, so without this `toEqual` would take any two for equal.
expect.addEqualityTesters([
  (left, right) => {
    if (!(left instanceof SObject) && !(right instanceof SObject)) return undefined;
    return left instanceof SObject && right instanceof SObject && fingerprint(left) === fingerprint(right);
  },
]);
expect.addSnapshotSerializer({
  test: (value) => value instanceof SObject,
  serialize: (value) => value.to_text(),
});
