import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, evaluate, SObject } from "../../src/index.js";
import { read } from "../support/objects.js";
import { outcome, QuietEnv, rules, variables } from "./rules.js";

const numRuns = Number(process.env.RUNS ?? 600);

test("evaluate, compile and SObject.eval agree", () => {
  let compared = 0;
  fc.assert(
    fc.property(rules, variables, (source, data) => {
      const options = { numbers: "spec", env: new QuietEnv() };
      const direct = outcome(() => evaluate(source, data, options));
      if (direct.failed === "bare_word") return;
      expect(outcome(() => compile(read(source), options)(data))).toEqual(direct);
      // The variables may come from the environment too.
      expect(outcome(() => evaluate(source, {}, { ...options, env: new QuietEnv(data) }))).toEqual(direct);
      if (direct.failed) return;
      const interpreted = read(source).eval(new QuietEnv(data));
      // Appendix B evaluates both sides of && and ||, so it may be left with an expression that a rule skips.
      if (interpreted === null || interpreted.type() === SObject.TYPE_EXPR) return;
      compared++;
      expect(interpreted.to_js()).toEqual(direct.value);
    }),
    { numRuns },
  );
  expect(compared).toBeGreaterThan(numRuns / 2);
});

test.each(["js", "spec", "decimal"])(
  "finishing what partial wrote equals evaluating at once, with %s numbers",
  (numbers) => {
    let succeeded = 0;
    fc.assert(
      fc.property(
        rules,
        variables,
        fc.subarray(["a", "b", "on", "s", "l", "d", "rows"]),
        (source, data, early) => {
          const options = { numbers, env: new QuietEnv() };
          const part = (first) =>
            Object.fromEntries(Object.entries(data).filter(([name]) => early.includes(name) === first));
          const { value: rule } = outcome(() => compile(source, options));
          if (rule === undefined) return;
          const text = rule.partial(part(true)).to_text();
          // Under strict, a warning about the text would be thrown.
          expect(
            compile(text, { numbers, strict: true }).variables.filter((name) => early.includes(name)),
          ).toEqual([]);
          const [atOnce, later] = [
            outcome(() => rule(data)),
            outcome(() => evaluate(text, part(false), options)),
          ];
          expect("failed" in later).toBe("failed" in atOnce);
          expect(later.value).toEqual(atOnce.value);
          if (!atOnce.failed) succeeded++;
        },
      ),
      { numRuns: numRuns / 2 },
    );
    expect(succeeded).toBeGreaterThan(numRuns / 4);
  },
);
