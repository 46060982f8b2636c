import fc from "fast-check";
import { expect, test } from "vitest";
import { check, explain } from "../../src/analyze/index.js";
import { compile } from "../../src/index.js";
import { generate } from "./generate.js";

const { numRuns } = fc.readConfigureGlobal();
const SLIPS = 0.06;
const NAME_OR_TYPE = ["unknown_variable", "unknown_key", "unknown_function", "bad_operands", "bad_call"];
const now = () => 0;

const forSeeds = (property) => fc.assert(fc.property(fc.noShrink(fc.noBias(fc.integer())), property));

function outcomeOf(run) {
  try {
    return { value: run() };
  } catch (error) {
    return { id: error.id };
  }
}

function soundness(problemsOf) {
  const counts = { passed: 0, refused: 0 };
  forSeeds((seed) => {
    const { schema, rule, samples } = generate(seed, SLIPS);
    const passes = problemsOf(rule, schema).length === 0;
    counts[passes ? "passed" : "refused"]++;
    if (!passes) return;
    const run = compile(rule, { now });
    for (const data of samples) expect(NAME_OR_TYPE, rule).not.toContain(outcomeOf(() => run(data)).id);
  });
  return counts;
}

function completeness(problemsOf) {
  forSeeds((seed) => {
    const { schema, rule, type } = generate(seed, 0);
    // Random tests do contradict each other, which is no matter of types.
    const problems = problemsOf(rule, schema, type).filter(
      ({ message }) => !/^an earlier test|\.kind is .*, and never/.test(message),
    );
    expect(problems, rule).toEqual([]);
  });
}

const problemsOf = (rule, schema, result) => check(rule, { schema, result }).problems;

test("a rule with no problem never fails for a name or a type", () => {
  const { passed, refused } = soundness(problemsOf);
  expect(Math.min(passed, refused)).toBeGreaterThan(numRuns / 5);
});

test.each(["unknown_key", "unknown_variable", "bad_operands", "bad_call", "maybe_missing", "maybe_nil"])(
  "that would fail without %s",
  (ignored) =>
    expect(() =>
      soundness((rule, schema) => problemsOf(rule, schema).filter(({ id }) => id !== ignored)),
    ).toThrow(/Property failed/),
);

test("a rule that is built to be well typed draws no problem", () => completeness(problemsOf));

test("that would fail if has() narrowed nothing", () => {
  const signatures = { has: "(x: any): bool" };
  expect(() => completeness((rule, schema) => check(rule, { schema, signatures }).problems)).toThrow(
    /Property failed/,
  );
});

/** The data with nothing but what the paths name. */
function projected(data, paths) {
  if (
    paths.some((steps) => steps.length === 0) ||
    typeof data !== "object" ||
    data === null ||
    data instanceof Date
  )
    return data;
  const within = (key) =>
    paths.filter(([step]) => step === "[]" || step === key).map((steps) => steps.slice(1));
  if (Array.isArray(data))
    return within("[]").length === 0 ? [] : data.map((item) => projected(item, within("[]")));
  return Object.fromEntries(
    Object.entries(data)
      .filter(([key]) => within(key).length > 0)
      .map(([key, value]) => [key, projected(value, within(key))]),
  );
}

test("a rule reads only its paths, with a schema or without", () =>
  forSeeds((seed) => {
    const { schema, rule, samples } = generate(seed, 0);
    const run = compile(rule, { now });
    for (const options of [{ schema }, {}]) {
      const paths = check(rule, options).paths.map((path) => path.match(/\w+|\[\]/g));
      for (const data of samples.slice(0, 4))
        expect(
          outcomeOf(() => run(projected(data, paths))),
          rule,
        ).toEqual(outcomeOf(() => run(data)));
    }
  }));

test("explain has the result and the limits of a compiled rule", () =>
  forSeeds((seed) => {
    const { rule, samples } = generate(seed, SLIPS);
    const options = { now, limits: { steps: seed % 2 ? 1e6 : 20 + (seed & 127) } };
    const explained = outcomeOf(() => {
      const { value, error } = explain(rule, samples[0], options);
      if (error) throw error;
      return value;
    });
    expect(explained, rule).toEqual(outcomeOf(() => compile(rule, options)(samples[0])));
  }));
