import { describe, expect, test } from "vitest";
import { fuzz } from "../../fuzz/fuzz.js";
import { TARGETS } from "../../fuzz/targets.js";

const options = { count: 2000, seed: Number(process.env.SEED ?? 1), slow: Infinity };

test.each(Object.keys(TARGETS))("a short run on %s finds nothing", (name) => {
  const { accepted, findings } = fuzz(TARGETS[name], options);
  expect(findings).toEqual([]);
  expect(accepted).toBeGreaterThan(options.count / 20);
});

describe("the fuzzer reports", () => {
  const crash = () => {
    throw new TypeError("crash");
  };

  test.each([
    ["a foreign error", crash],
    ["a check that fails", () => crash],
  ])("%s", (_, run) => {
    expect(fuzz({ inputs: ["abc"], run }, options).findings).toMatchObject([{ error: { message: "crash" } }]);
  });
});
