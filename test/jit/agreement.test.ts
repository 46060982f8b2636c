import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, SObjectError, StdEnv } from "../../src/index.js";
import { compile as generate } from "../../src/jit/index.js";
import { read } from "../support/objects.js";
import { rules, variables } from "./arbitraries.js";

const numRuns = Number(process.env.RUNS ?? 150);

/** All that the app can see of compiling a rule and running it on each set of variables, in order. */
function history(compiler, source, sets, { converts, parsed, ...options }) {
  const events = [];
  const note = (event) => void events.push(event);
  const attempt = (work) => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SObjectError)) throw error;
      note(`failed: ${error.id} at ${error.line}:${error.column}, ${error.message}`);
    }
  };
  const env = Object.assign(new StdEnv(), { message: (...args) => note(`warning: ${args.join()}`) ?? 0 });
  const log = (value) => note(`log: ${inspect(value)}`) ?? value;
  const convert = converts ? (instance) => note("convert") ?? { ...instance } : undefined;
  const rule = attempt(() =>
    compiler(parsed ? read(source) : source, { ...options, env, convert, functions: { log } }),
  );
  for (const set of rule ? sets : [])
    attempt(() => note(`result: ${inspect(rule(set.make(note)), { depth: 9 })}`));
  return events;
}

const rarely = fc.constantFrom(false, false, false, true);
const smallLimits = fc.oneof(
  fc.record({ steps: fc.nat(60) }),
  fc.record({ resultElements: fc.nat(20) }),
  fc.record({ resultChars: fc.nat(30) }),
  fc.record({ depth: fc.integer({ min: 3, max: 9 }) }),
);

function checkAgreement(options) {
  let results = 0;
  fc.assert(
    fc.property(
      rules,
      fc.array(variables, { minLength: 3, maxLength: 3 }),
      fc.record({ strict: rarely, converts: rarely, parsed: rarely, ...options }),
      (source, sets, given) => {
        const expected = history(compile, source, sets, given);
        expect(history(generate, source, sets, given)).toEqual(expected);
        results += expected.filter((event) => event.startsWith("result")).length;
      },
    ),
    { numRuns },
  );
  expect(results).toBeGreaterThan(numRuns / 2);
}

test.each(["js", "spec", "decimal"])(
  "the app sees what it would of the closures, with %s numbers",
  (mode) => {
    checkAgreement({ numbers: fc.constant(mode) });
  },
);

test.each(["sum()", "avg()", "min()", "max()", "length()", "any()", "min_by(-$it)", "find($it > 1)"])(
  "%s agrees wherever in a list its short cut ends",
  (ending) => {
    const lists = [
      [],
      [2, 0.5],
      [2n, 1],
      [1, Number.NaN, 3],
      [2 ** 53 - 1, 2, 1],
      [-0],
      [1, "a"],
      [[1], [2]],
    ];
    const sets = lists.map((l) => ({ make: () => ({ l }) }));
    for (const stage of ["", ".map($it)", ".map($it * 2.0)", ".filter($it != 1)"])
      for (const numbers of ["js", "spec"]) {
        const source = `let(x: $l${stage}.${ending}, [$x, (type($x))])`;
        const expected = history(compile, source, sets, { numbers });
        expect(expected).toHaveLength(sets.length);
        expect(history(generate, source, sets, { numbers }), source).toEqual(expected);
      }
  },
);

test("small limits are exceeded at the same place", () => {
  checkAgreement({ numbers: fc.constantFrom("js", "spec", "decimal"), limits: smallLimits });
});
