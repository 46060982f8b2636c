import { describe, expect, test } from "vitest";
import { ClassEnv, compile, evaluate, FunctionEnv, SObject } from "../../src/index.js";
import { read, refusal } from "../support/objects.js";

const data = { l: [1, 2, 3], d: { a: 1, b: 2 }, x: 10, g: "outer", k: "b" };

class DataEnv extends FunctionEnv {
  vref(name) {
    if (name === "twice") return read("$it * 2");
    if (name === "plusX") return read("$x + 1");
    return Object.hasOwn(data, name) ? SObject.from_js(data[name]) : null;
  }
}

describe.each([
  ["$l.map(g: $g + 1)", [2, 3, 4]],
  [
    "[1, 2].map([10, 20].map(n: $n + $it))",
    [
      [11, 21],
      [12, 22],
    ],
  ],
  ["$l.filter(a: $l.any(b: $b > $a))", [1, 2]],
  ["$l.sort(n: -$n)", [3, 2, 1]],
  ["[($l.all(g: $g > 0)), $g]", [true, "outer"]],
  ['[$d].map(e: "${e.a}${e.$k}")', ["12"]],
  ["let(a: $x + 1, b: $a * 2, [$a, $b])", [11, 22]],
  ["let(x: $x + 1, x: $x * 2, $x)", 22],
  ["let(a: $x, $l.map(x: $a + $x))", [11, 12, 13]],
  ["let(a: 1, let(b: $a, a: 2, $b))", 1],
  ["$l.map(let(a: $it, $l.map($a * $it).sum()))", [6, 12, 18]],
  ["let(unused: $missing, 1)", 1],
  ["let(n: nil, [(has($n)), (default($n, 2))])", [true, 2]],
  ["let(e: $d, default($e.c, 7))", 7],
  ["cases($x > 99, $missing, $x > 9, medium, $missing)", "medium"],
  ["cases($x > 99, big, small)", "small"],
  ["cases($x > 9, nil, 1)", null],
  ["$l.reduce(total: $x, $total + $it)", 16],
  ["$l.reduce(x: $x, n: $x * $n)", 60],
  ["[].reduce(total: 5, $missing)", 5],
  ["$d.reduce(s: 0, $s + $l.reduce(s: $it, $s + $it))", 15],
])("%s", (source, expected) => {
  test("in evaluate", () => expect(evaluate(source, data)).toEqual(expected));

  test("in SObject.eval", () => {
    expect(read(`[(${source})].map($it)[0]`).eval(new DataEnv()).to_js()).toEqual(expected);
  });

  test("through partial, whichever variable comes later", () => {
    for (const later of Object.keys(data)) {
      const { [later]: value, ...known } = data;
      expect(evaluate(compile(source).partial(known).to_text(), { [later]: value })).toEqual(expected);
    }
  });
});

test("a name of let is evaluated at most once, when it is first needed, and anew in each run", () => {
  const calls = [];
  const functions = { note: (n) => calls.push(n) };
  const source = "let(a: note(1), b: note(2), c: note(3), $b + $a + $a + $b)";
  const rule = compile(source, { functions });
  expect([rule(), rule(), read(source).eval(new FunctionEnv({ functions })).to_js()]).toEqual([6, 14, 22]);
  expect(calls).toEqual([2, 1, 2, 1, 2, 1]);
});

test("a rule that calls itself keeps its names", () => {
  const functions = { again: (n) => rule({ n }) };
  const rule = compile("let(m: $n, $m == 0 ? 0 : [1].map(again($m - 1) + $m + $it)[0])", { functions });
  expect(rule({ n: 3 })).toBe(9);
});

test("a bound name is no variable", () => {
  expect(compile("let(a: $a, $l.reduce(t: $t, e: $t + $e + $it + $a))").variables).toEqual([
    "a",
    "l",
    "t",
    "it",
  ]);
  expect(compile("$l.map(g: $g + $n)").partial({ g: 1, n: 2 }).to_text()).toBe("($l.map(g: ($g + 2)))");
  expect(refusal(() => evaluate("let(total: 1, $totl)")).args.suggestion).toBe("total");
});

test("an expression from the environment sees $it, and no other bound name", () => {
  const env = new DataEnv();
  const source = "let(x: 0, $l.map($twice + $plusX))";
  expect(evaluate(source, {}, { env })).toEqual([13, 15, 17]);
  expect(read(source).eval(env).to_js()).toEqual([13, 15, 17]);
});

test.each(["let(a: $y, $a + 1)", "cases($y, 1, 2)", "[1].reduce(t: 0, $t + $y)", "[1].map(n: $n + $y)"])(
  "SObject.eval leaves %s in place",
  (source) => expect(read(source).eval(new FunctionEnv()).to_text()).toBe(read(source).to_text()),
);

test.each([
  "let()",
  "let(a: 1)",
  "let(1, 2)",
  "cases($x, 1)",
  "$l.reduce(0, $it)",
  "$l.map(1: $it)",
  "abs(x: 1)",
])("%s is refused", (source) => expect(refusal(() => evaluate(source, data)).id).toBe("bad_call"));

test("an app's function of the same name wins, and gets its arguments as any other", () => {
  const echo = (...args) => args;
  const functions = { let: echo, cases: echo, any: echo };
  const source = "[(let(x: 1, $x)), (cases(false, 1, 2)), ($l.any(g: $g))]";
  expect(evaluate(source, data, { functions })).toEqual([
    [10, { x: 1 }],
    [false, 1, 2],
    [data.l, { g: "outer" }],
  ]);
  expect(compile(source, { functions }).variables).toEqual(["x", "l", "g"]);
});

test("so does a method of a class", () => {
  class Bag extends ClassEnv {
    name = "bag";
    call(_object, _method, args, env) {
      return args.get(".total").eval(env);
    }
  }
  const env = new FunctionEnv();
  env.add_class(new Bag());
  expect(evaluate("let(n: 4, {bag}[1].reduce(total: $n, $total))", {}, { env })).toBe(4);
});

test("a string that is doubled in reduce meets a limit", () => {
  expect(refusal(() => evaluate("$l.reduce(s: a, $s + $s)", { l: Array(99).fill(0) })).id).toBe(
    "limit_exceeded",
  );
});
