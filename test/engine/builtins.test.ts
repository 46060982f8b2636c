import { Decimal } from "decimal.js";
import { describe, expect, test } from "vitest";
import { Env, evaluate, FunctionEnv } from "../../src/index.js";
import { read, refusal } from "../support/objects.js";

const now = () => 1000;

/** [name, first argument, further arguments, result] */
const CALLS = [
  ["has", "$missing", "", false],
  ["has", "[a: nil].a", "", true],
  ["has", "[a: 1].b.c", "", false],
  ["default", "[a: 1].b", "2", 2],
  ["default", "nil", "2", 2],
  ["default", "0", "2", 0],
  ["abs", "-3", "", 3],
  ["abs", "-inf", "", Number.POSITIVE_INFINITY],
  ["abs", '{bigint}"-99999999999999999999"', "", 99999999999999999999n],
  ["min", "3", "1.5, 2", 1.5],
  ["min", "[b, a]", "", "a"],
  ["max", "1", "nan, 2", Number.NaN],
  ["max", "{time}5", "{time}9", new Date(9)],
  ["max", '{decimal}"9"', '{decimal}"10"', new Decimal(10)],
  ["round", "-2.5", "", -3],
  ["round", "-0.2", "", 0],
  ["round", "1.005", "2", 1.01],
  ["round", "1250", "-2", 1300],
  ["round", '{decimal}"2.665"', "2", new Decimal("2.66")],
  ["floor", "-1.5", "", -2],
  ["ceil", '{decimal}"1.2"', "", new Decimal(2)],
  ["sqrt", "2.25", "", 1.5],
  ["pow", "3", "39", 3n ** 39n],
  ["pow", "2", "-1", 0.5],
  ["pow", '{decimal}"1.1"', "2", new Decimal("1.21")],
  ["pow", '{bigint}"2"', "100", 2n ** 100n],
  ["int", "-2.9", "", -2],
  ["int", '" 9007199254740993 "', "", 2n ** 53n + 1n],
  ["int", "{time}7", "", 7],
  ["float", '"1e3"', "", 1000],
  ["string", "1.5", "", "1.5"],
  ["string", "{time}0", "", "1970-01-01T00:00:00Z"],
  ["length", '"a😀"', "", 2],
  ["length", "[a: 1, b: 2]", "", 2],
  ["contains", "team", "ea", true],
  ["contains", "[1, [2]]", "[2]", true],
  ["contains", "[a: b]", "a", true],
  ["contains", "[a: b]", "b", false],
  ["upper", '"é"', "", "É"],
  ["lower", "AB", "", "ab"],
  ["trim", '" a\\n"', "", "a"],
  ["starts_with", "abc", "ab", true],
  ["ends_with", "abc", "ab", false],
  ["split", '"a,,b"', '","', ["a", "", "b"]],
  ["split", '"a😀"', '""', ["a", "😀"]],
  ["join", "[a, 1, true]", '"-"', "a-1-true"],
  ["replace", "'a.b.c'", "'.', '$&'", "a$&b$&c"],
  ["keys", "[a: 1, b: 2]", "", ["a", "b"]],
  ["values", "[a: 1, b: (1 + 1)]", "", [1, 2]],
  ["sum", "[]", "", 0],
  ["sum", '[1, {decimal}"0.1"]', "", new Decimal("1.1")],
  ["sort", "[10, 9, 1.5]", "", [1.5, 9, 10]],
  ["sort", "[bb, c, aa]", "$it.length()", ["c", "bb", "aa"]],
  ["filter", "[a: 1, b: 2]", "$it > 1", { b: 2 }],
  ["filter", "[a: 1]", "false", {}],
  ["map", "[[n: 1], [n: 2]]", '"#${it.n}"', ["#1", "#2"]],
  ["map", "[[1, 2], [3]]", "$it.map($it * 2).sum() + $it.length()", [8, 7]],
  ["any", "[1, a]", "$it > 0", true],
  ["any", "[]", "true", false],
  ["all", "[1, 0]", "", false],
];

describe.each(CALLS)("%s(%s, %s)", (name, first, rest, expected) => {
  const forms = [`${name}(${first}, ${rest})`, `(${first}).${name}(${rest})`];

  test("in evaluate", () => {
    for (const source of forms) expect(evaluate(source)).toEqual(expected);
  });

  test("in SObject.eval with a FunctionEnv", () => {
    for (const source of forms) expect(read(source).eval(new FunctionEnv()).to_js()).toEqual(expected);
  });
});

test("now() reads the injected clock", () => {
  expect(evaluate('now() + "1s"', {}, { now })).toEqual(new Date(2000));
  expect(read("now()").eval(new FunctionEnv({ now }))).toEqual(read("{time}1000"));
});

test.each([
  ["min([])", "bad_call"],
  ["length(1)", "bad_call"],
  ["abs(1, 2)", "bad_call"],
  ["[1].map()", "bad_call"],
  ["[1, a].sort()", "bad_operands"],
  ["int(abc)", "bad_conversion"],
  ["float('')", "bad_conversion"],
  ["pow(2, 64)", "overflow"],
  ["has($missing + 1)", "unknown_variable"],
])("evaluate refuses %s", (source, id) => {
  expect(refusal(() => evaluate(source)).id).toBe(id);
});

test.each(["abs($x)", "[1, $x].sum()", "[1].filter($it > $x)", "upper(1)", "[1, a].sort()", "nosuch(1)"])(
  "a FunctionEnv leaves %s in place",
  (source) => {
    expect(read(source).eval(new FunctionEnv())).toEqual(read(source));
  },
);

test("a FunctionEnv has the app's functions, and the standard environment has none", () => {
  expect(read("(2).twice()").eval(new FunctionEnv({ functions: { twice: (n) => n * 2 } }))).toEqual(
    read("4"),
  );
  expect(read("abs(-1)").eval(Env.STANDARD())).toEqual(read("abs(-1)"));
});

test("a FunctionEnv lends its functions and its clock to evaluate, whose own options win", () => {
  const env = new FunctionEnv({ functions: { a: () => 1, b: () => 2 }, now });
  expect(evaluate("[(a()), (b()), (int(now()))]", {}, { env })).toEqual([1, 2, 1000]);
  const options = { env, functions: { b: () => 3 }, now: () => 4 };
  expect(evaluate("[(a()), (b()), (int(now()))]", {}, options)).toEqual([1, 3, 4]);
});
