import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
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
  // A chain may read literals, arrays and proxies in another order, and again.
  const mayChain =
    /\b(filter|map)\(/.test(source) && source.match(/\b(filter|map|any|all|find|count)\(/g).length > 1;
  return mayChain ? events.filter((event) => !event.startsWith("read: ")) : events;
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

describe("a chain of filters and maps", () => {
  const row = (a, b) => ({ a, b });
  const logged = (note, a) =>
    new (class {
      get a() {
        return note("a") ?? a;
      }
      get b() {
        return note("b") ?? a;
      }
    })();
  const sets = [
    () => [row(1, 2), row(0, 3), row(2.5, 4)],
    () => [],
    () => [row(1, 2), row(2, 2n ** 70n)],
    () => [{ a: 1 }, { b: 1 }],
    () => [row(1, 2), null, 7],
    (note) => [row(1, 2), logged(note, 1), logged(note, 2)],
  ].map((list) => ({ make: (note) => ({ l: list(note) }) }));

  test("reports an error of the filter before one that the map has in an earlier row", () => {
    const source = "$l.filter($it.a > 0).map($it.b).sum()";
    expect(history(generate, source, [sets[3]], {})).toEqual([
      expect.stringMatching(/unknown_key at 1:1\d,/),
    ]);
  });

  test("takes each literal through all its calls", () => {
    const reads = [];
    const watched = (n) => new Proxy(row(n, n), { get: (target, key) => reads.push(key + n) && target[key] });
    expect(generate("$l.filter($it.a > 0).map($it.b).sum()")({ l: [watched(1), watched(2)] })).toBe(3);
    expect(reads).toEqual(["a1", "b1", "a2", "b2"]);
  });

  test.each([
    "$l.filter($it.a > 0).map($it.a * $it.b).sum()",
    "$l.filter($it.a > 0).map($it.b)",
    "$l.map($it.a * 2.0).filter($it > 0).map([$it, (type($it))])",
    "$l.map($it.a).map($it * 2.0)",
    "$l.filter($it.a > 0).filter($it.b > 2)",
    "$l.filter($it.a > 0).map($it.b).any($it > 3)",
    "$l.filter($it.a >= 0).any($it.b > 1)",
    "$l.filter($it.a >= 0).all($it.b > 2)",
    "$l.filter($it.a > 0).count($it.b > 2)",
    "let(x: $l.map($it.a * 2.0).find($it > 1), [$x, (type($x))])",
    "$l.filter($it.a > 0).any(log($it.b) > 3)",
    "$l.filter(log($it.a)).map(log($it.b)).max()",
    '$l.filter("a" + "b" != "$it.a").map("$it.b, $it.a").length()',
    "let(n: $l.length() - 3, $l.filter($it.a > $n).map($it.b + $n).sum())",
    "$l.map(x: $l.filter($it.a > $x.a).map($it.b).sum()).filter($it > 0).avg()",
  ])("%s agrees at each limit", (source) => {
    const small = Array.from({ length: 12 }, (_, n) => [{ steps: n * 5 }, { resultElements: n * 2 }]);
    for (const limits of [{}, { resultChars: 9 }, { resultChars: 20 }, ...small.flat()]) {
      const options = { limits, numbers: "spec" };
      // Each set gets its own rule, since one loop is not tried again soon after it has failed.
      for (const set of sets)
        expect(history(generate, source, [set], options)).toEqual(history(compile, source, [set], options));
    }
  });
});
