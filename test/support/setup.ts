import fc from "fast-check";
import { expect } from "vitest";
import { SObject } from "../../src/index.js";

fc.configureGlobal({ seed: Number(process.env.SEED ?? 20050723), numRuns: Number(process.env.RUNS ?? 300) });

expect.addSnapshotSerializer({
  test: (value) => value instanceof SObject,
  serialize: (value) => value.to_text(),
});
