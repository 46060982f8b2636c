import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, evaluate, SObject, SObjectError, StdEnv } from "../../src/index.js";
import { double, int64 } from "../support/arbitraries.js";
import { read } from "../support/objects.js";

const INFIX = ["+", "-", "*", "/", "%", "~", "<", "<=", ">", ">=", "==", "!=", "&&", "||", ","];

function expressions(leaves, more = () => []) {
  return fc.letrec((tie) => {
    const e = tie("e");
    return {
      e: fc.oneof(
        { maxDepth: 3, depthSize: "small" },
        leaves,
        fc.tuple(e, fc.constantFrom(...INFIX), e).map((parts) => `(${parts.join(" ")})`),
        fc.tuple(fc.constantFrom("-", "+", "!"), e).map((parts) => `(${parts.join(" ")})`),
        fc.tuple(e, e, e).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
        fc
          .tuple(e, fc.constantFrom("<", "==", "!="), e, e)
          .map(([a, sign, b, c]) => `(${a} ${sign} ${b} +- ${c})`),
        ...more(e),
      ),
    };
  }).e;
}

function outcome(run) {
  try {
    return { value: run() };
  } catch (error) {
    if (error instanceof SObjectError) return { failed: true };
    throw error;
  }
}

test("compile, evaluate and SObject.eval agree on fully bound scalar expressions", () => {
  const literal = fc.oneof(
    int64.map(String),
    double.map((number) => SObject.FLOAT(number).to_text()),
    fc.constantFrom("$a", "$b", "$a", "$b", "nil", "true", "false", '"x"', '""', '"<$a>"', "0", "1", "2.0"),
  );
  const scalar = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    double,
    int64,
    fc.boolean(),
    fc.constantFrom("x", null),
  );
  let compared = 0;
  fc.assert(
    fc.property(expressions(literal), scalar, scalar, (source, a, b) => {
      const variables = { a, b };
      const env = new (class extends StdEnv {
        override vref(name) {
          return SObject.from_js(variables[name]);
        }
      })();
      const direct = outcome(() => evaluate(source, variables, { numbers: "spec" }));
      expect(outcome(() => compile(read(source), { numbers: "spec" })(variables))).toEqual(direct);
      const interpreted = read(source).eval(env);
      // Where a strict run fails, Appendix B leaves an expression, which a later operator may still discard.
      if (direct.failed || interpreted.type() === SObject.TYPE_EXPR) return;
      compared++;
      expect(direct.value).toEqual(interpreted.to_js());
    }),
    { numRuns: 3000 },
  );
  expect(compared).toBeGreaterThan(1000);
});

test.each([
  ['$a + ${b.c[0]} + "$d $a"', ["a", "b", "d"]],
  ["$l.filter($it > $min).map(${it.n})", ["l", "min"]],
  ["$it + ${d.$k} + [$x: 1]", ["it", "d", "k", "x"]],
  ["nil.quote($a)", []],
])("%s reads %j", (source, names) => {
  expect(compile(source).variables).toEqual(names);
});

describe("partial", () => {
  const known = { n: 2, s: "$x", user: { name: "Ada", pin: 1234 }, l: [1, 2], off: false };

  test.each([
    ["$n * 3 + $x", "6 + $x"],
    ["$n * 3", "6"],
    ["$off && $x", "false"],
    ["$off ? $x : $y + $n", "$y + 2"],
    ['"$s ${user.name} $x"', '"\\$x Ada $x"'],
    ["$l.map($it * $n + $x)", "[1, 2].map($it * 2 + $x)"],
    ["$x.filter($it > $l.sum())", "$x.filter($it > 3)"],
    ["default($user.nick, $x)", "default({dict}[].nick, $x)"],
    ['"${l[$i]}!"', '"" + string([1, 2][$i]) + "!"'],
    ["has($off ? 1 : $x)", "has((nil, $x))"],
    ["now() + $n", "now() + 2"],
  ])("%s leaves %s", (source, remaining) => {
    expect(compile(source).partial(known)).toEqual(read(remaining));
  });

  test.each(["js", "spec", "decimal"])(
    "finishing a stored result equals evaluating at once, with %s numbers",
    (numbers) => {
      const leaves = fc.constantFrom(
        "$a",
        "$b",
        "$c",
        "$l",
        "$d",
        "$it",
        "${d.k}",
        "($d.no)",
        "$typo",
        "1",
        "2.5",
        "true",
        '"k"',
        '"$a-$c"',
        "${d.$c}",
        "${l[$a]}",
      );
      const more = (e) => [
        fc.tuple(e, e).map(([a, b]) => `[(${a}), (${b})]`),
        fc
          .tuple(e, fc.constantFrom("map", "filter", "any", "default", "max", "contains"), e)
          .map(([a, name, b]) => `(${name}((${a}), (${b})))`),
        fc.tuple(fc.constantFrom("has", "string", "length"), e).map(([name, a]) => `((${a}).${name}())`),
        fc.tuple(e, e).map(([a, b]) => `((${a})[(${b})])`),
        e.map((a) => `{decimal}(nil, ${a})`),
      ];
      const all = { a: 1, b: 0.5, c: "k", l: [3, 0], d: { k: "$a" } };
      let succeeded = 0;
      fc.assert(
        fc.property(expressions(leaves, more), fc.subarray(Object.keys(all)), (source, early) => {
          const part = (first) =>
            Object.fromEntries(Object.entries(all).filter(([name]) => early.includes(name) === first));
          const stored = compile(source, { numbers }).partial(part(true)).pack(SObject.SER_TEXT);
          const atOnce = outcome(() => evaluate(source, all, { numbers }));
          expect(outcome(() => evaluate(SObject.parse(stored), part(false), { numbers }))).toEqual(atOnce);
          if (!atOnce.failed) succeeded++;
        }),
        { numRuns: 3000 },
      );
      expect(succeeded).toBeGreaterThan(500);
    },
  );
});
