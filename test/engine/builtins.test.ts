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
  ["count", "[1, 2, 3]", "$it > 1", 2],
  ["count", "[0, nil]", "", 2],
  ["find", "[0, 5, 6]", "n: $n > 4", 5],
  ["find", "[0]", "$it > 4", null],
  ["avg", "[1, 2]", "", 1.5],
  ["avg", '[{decimal}"0.1", {decimal}"0.2"]', "", new Decimal("0.15")],
  ["in", "b", "[a, b]", true],
  ["in", "b", "[a: b]", false],
  ["in", "ea", "team", true],
  ["index_of", '"a😀b😀"', "b", 2],
  ["index_of", "abc", "x", -1],
  ["index_of", "[a, [1], [1]]", "[1]", 1],
  ["flatten", "[1, [2, [3]], [], [a: 1], ab]", "", [1, 2, [3], { a: 1 }, "ab"]],
  ["reverse", "[1, 2, 3]", "", [3, 2, 1]],
  ["reverse", '"a😀b"', "", "b😀a"],
  ["range", "3", "", [0, 1, 2]],
  ["range", "-2", "1", [-2, -1, 0]],
  ["range", "5", "0", []],
  ["range", "5", "0, -2", [5, 3, 1]],
  ["range", "0", "1, 9223372036854775807", [0]],
  ["range", "9007199254740991", "9007199254740994", [2 ** 53 - 1, 2n ** 53n, 2n ** 53n + 1n]],
  ["distinct", '[1, "1", 1, [1], [1], nil, nil, nan, nan]', "", [1, "1", [1], null, Number.NaN]],
  ["distinct", "[a: 1, b: 3, c: 2]", "$it % 2", { a: 1, c: 2 }],
  ["intersect", "[c, a, c, b]", "[a, c, x]", ["c", "a"]],
  ["except", "[c, a, c, b]", "[a]", ["c", "c", "b"]],
  ["group_by", "[ab, b, ac]", "$it[0]", { a: ["ab", "ac"], b: ["b"] }],
  ["group_by", "[]", "$it", {}],
  [
    "group_by",
    "[1, 2, 3]",
    "$it % 2",
    new Map([
      [1, [1, 3]],
      [0, [2]],
    ]),
  ],
  ["group_by", "[nil]", "$it", new Map([[null, [null]]])],
  ["sort", "[[2], [1, 9], [], [1], [1, 2]]", "", [[], [1], [1, 2], [1, 9], [2]]],
  ["sort", "[2, nan, 1]", "", [1, 2, Number.NaN]],
  ["min", "[[2, 0], [1, 9]]", "", [1, 9]],
  ["max", "[1, 9]", "[2, 0]", [2, 0]],
  ["min_by", "[bb, c, d]", "$it.length()", "c"],
  ["max_by", "[c, bb, aa]", "$it.length()", "bb"],
  ["clamp", "12", "0, 10", 10],
  ["clamp", "-1", "0, 10", 0],
  ["clamp", "nan", "0, 10", Number.NaN],
  ["clamp", "{time}5", "{time}1, {time}9", new Date(5)],
  ["entries", "[a: 1]", "", [{ key: "a", value: 1 }]],
  ["entries", "[x]", "", [{ key: 0, value: "x" }]],
  ["from_entries", "[[key: a, value: 1], [key: b, value: nil], [key: a, value: 3]]", "", { a: 3, b: null }],
  ["from_entries", "[]", "", {}],
  [
    "merge",
    "[a: [x: 1, y: [1]], b: 1]",
    "[a: [y: [2]]], [b: [c: nil]]",
    { a: { x: 1, y: [2] }, b: { c: null } },
  ],
  ["merge", "[a: [x: 1]]", "[a: nil], [a: [y: 2]]", { a: { y: 2 } }],
  ["merge", '["404": a]', "[404: b]", { 404: "b" }],
  ["merge", "[a: {point}[x: 1]]", "[a: [y: 2]]", { a: { y: 2 } }],
  ["pick", "[a: 1, b: 2]", "[b, z]", { b: 2 }],
  ["omit", '[a: 1, "2": 2]', "[2]", { a: 1 }],
  ["omit", "[a: 1]", "[a]", {}],
  ["same", "[a: [[x: 1, y: 2]], b: 2]", "[b: 2, a: [[y: 2, x: 1]]]", true],
  ["same", "[1, 2]", "[2, 1]", false],
  ["same", "[a: 1]", "[a: 1, b: nil]", false],
  ["like", '"a😀c"', '"a?c"', true],
  ["like", "abc", "ab", false],
  ["like", "a", '"a*a"', false],
  ["like", '"a.c"', '"*.?"', true],
  ["pad_start", '"😀"', '4, "😀b"', "😀b😀😀"],
  ["pad_end", "ab", "3", "ab "],
  ["pad_end", "abc", "-1", "abc"],
  ["url_encode", `"ü/ it's~"`, "", "%C3%BC%2F%20it%27s~"],
  ["round", "-0.001", "2", 0],
  ["round", "2.5", "half_even", 2],
  ["round", "2.665", "2, half_even", 2.66],
  ["round", "-1.001", "2, up", -1.01],
  ["round", "1.1", "1, up", 1.1],
  ["round", "-1.999", "2, down", -1.99],
  ["round", "1250", "-2, half_even", 1200],
  ["round", "9007199254740993", "-1, up", 9007199254741000n],
  ["round", `{bigint}"${"1".repeat(50)}"`, "-1, up", BigInt(`${"1".repeat(48)}20`)],
  ["round", '{decimal}"0.125"', "2, half_up", new Decimal("0.13")],
  ["round", '{decimal}"2.5"', "half_up", new Decimal(3)],
  ["fixed", "1.005", "2", "1.01"],
  ["fixed", "-0.001", "2", "0.00"],
  ["fixed", "1e21", "1", "1000000000000000000000.0"],
  ["fixed", "9007199254740993", "1", "9007199254740993.0"],
  ["fixed", "1250", "-2", "1300"],
  ["fixed", '{decimal}"0.125"', "2", "0.13"],
  ["fixed", '{decimal}"0.125"', "2, half_even", "0.12"],
  ["decimal", "0.1", "", new Decimal("0.1")],
  ["decimal", '" 1e3 "', "", new Decimal(1000)],
  ["bool", "Off", "", false],
  ["bool", '"TRUE"', "", true],
  ["bool", "0", "", false],
  ["type", '{decimal}"1"', "", "number"],
  ["type", "{dict}[]", "", "dictionary"],
  ["type", "[]", "", "list"],
  ["type", "%x:AQI=%", "", "bytes"],
  ["type", "true", "", "bool"],
  ["type", "a", "", "string"],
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
  ["avg([])", "bad_call"],
  ["[].max_by($it)", "bad_call"],
  ["max_by(1, $it)", "bad_call"],
  ["[{time}1].sum()", "bad_call"],
  ["min(1, {time}5)", "bad_operands"],
  ["[[1], [a]].sort()", "bad_operands"],
  ["clamp(1, 10, 0)", "unusable_argument"],
  ["range(0, 5, 0)", "bad_call"],
  ["range(0, 1.5)", "bad_call"],
  ["in(1, 1)", "bad_call"],
  ["[a: 1].intersect([1])", "bad_call"],
  ["[a: 1].pick(a)", "bad_call"],
  ["merge([a: 1], [1])", "bad_call"],
  ["[[name: a, value: 1]].from_entries()", "unknown_key"],
  ['a.pad_start(3, "")', "bad_call"],
  ["round(1.5, 0, nearest)", "unusable_argument"],
  ["round(1.5, 0.5)", "bad_call"],
  ["fixed(nan, 2)", "unusable_argument"],
  ["decimal(abc)", "bad_decimal"],
  ["bool(maybe)", "bad_conversion"],
  ["bool('')", "bad_conversion"],
  ["bucket(nil, a)", "bad_call"],
  ["range(0, 9000000000000000000)", "limit_exceeded"],
  ["a.pad_start(1e15)", "limit_exceeded"],
  ["fixed(1, 1e9)", "limit_exceeded"],
  ["range(99).reduce(s: ab, $s + $s)", "limit_exceeded"],
  ["range(99).reduce(s: [1], [$s, $s]).distinct()", "limit_exceeded"],
  ["let(x: range(99).reduce(s: [k: 1], [a: $s, b: $s]), merge($x, $x))", "limit_exceeded"],
  ["let(x: range(99).reduce(s: [1], [$s, $s]), same($x, $x))", "limit_exceeded"],
])("evaluate refuses %s", (source, id) => {
  expect(refusal(() => evaluate(source, {}, { limits: { steps: 100_000 } })).id).toBe(id);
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
