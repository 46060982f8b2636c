import fc from "fast-check";
import { expect, test } from "vitest";
import { settingsOf } from "../../src/engine/options.js";
import { PreparedRule } from "../../src/engine/PreparedRule.js";
import { READS_TO_WARM_UP } from "../../src/engine/plan/Field.js";
import { resultOf } from "../../src/engine/runtime/results.js";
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

class Row {
  constructor(fields) {
    Object.assign(this, fields);
  }
}

/** The same data in objects that are no literals. */
const DISGUISES = [
  (record) => record,
  (record) => new Row(record),
  (record) => Object.assign(Object.create(null), record),
  (record) => Object.create(record),
  (record) => new Map(Object.entries(record)),
  (record) => new Proxy(record, {}),
];

function disguised(data, disguise) {
  if (Array.isArray(data)) return data.map((item) => disguised(item, disguise));
  if (typeof data !== "object") return data;
  return disguise(
    Object.fromEntries(Object.entries(data).map(([key, item]) => [key, disguised(item, disguise)])),
  );
}

test("a rule that is warm agrees with one that takes no short cut", () => {
  let succeeded = 0;
  const modes = fc.constantFrom("js", "spec", "decimal");
  fc.assert(
    fc.property(rules, variables, variables, modes, (source, usual, data, numbers) => {
      const options = { numbers, env: new QuietEnv() };
      const { value: warm } = outcome(() => compile(source, options));
      if (warm === undefined || outcome(() => warm(usual)).failed) return;
      for (let i = 0; i < READS_TO_WARM_UP && numbers !== "decimal"; i++) warm(usual);
      const plain = new PreparedRule(source, settingsOf(options, "js"), undefined, {
        observe: (_, make) => make(),
      });
      for (const disguise of DISGUISES) {
        const given = disguised(data, disguise);
        expect(outcome(() => warm(given))).toEqual(outcome(() => plain.run(given, resultOf)));
      }
      succeeded++;
    }),
    { numRuns: numRuns / 2 },
  );
  expect(succeeded).toBeGreaterThan(numRuns / 4);
});

test("a warm rule sees no key that Object.prototype gains, nor an own __proto__", () => {
  const rule = compile("[(has($admin)), (has($user.admin)), ($users.any(default($it.admin, false)))]");
  for (let i = 0; i <= READS_TO_WARM_UP; i++) rule({ admin: 1, user: { admin: 1 }, users: [{ admin: 1 }] });
  const odd = JSON.parse('{"__proto__": {"admin": true}}');
  expect(rule({ user: odd, users: [odd] })).toEqual([false, false, false]);
  Object.defineProperty(Object.prototype, "admin", { value: true, configurable: true });
  try {
    expect(rule({ user: {}, users: [{}] })).toEqual([false, false, false]);
  } finally {
    delete Object.prototype.admin;
  }
});
