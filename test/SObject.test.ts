import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { SObject } from "../src/index.js";
import { rows } from "./support/examples.js";
import { hex, read, refusal, TestEnv, unhex } from "./support/objects.js";

const env = new TestEnv({ a: "5", s: "x", alias: "$a", text: '"<$a>"', sum: "1 + 2" });
const list = read("{c}[a: 1, 2, a: 3]");
const text = read('{c}"a😀$(r)d"');
const [k, v, x] = ["k", "v", "x"].map((word) => SObject.STRING_raw(word));

/** One test for each call, titled by its source. */
function gives(...cases) {
  for (const [call, expected] of cases) {
    test(String(call).replace(/^\(\) =>\s*|__vi\w+\./g, ""), () => {
      if (expected.startsWith("throws ")) expect(refusal(call).id).toBe(expected.slice("throws ".length));
      else expect(call()).toEqual(expected === "null" ? null : read(expected));
    });
  }
}

test.each([
  ["TYPE", 0, "NIL BOOL INT FLOAT STRING BINARY ARRAY EXPR VREF"],
  ["CTX", 1, "GENERAL SELECTION ARRAY EXPRESSION STRING"],
  ["SER", 1, "BINARY TEXT TEXT_COMPACT TEXT_PRETTY"],
  ["EXPR", 1, "POS NEG NOT PLUS MINUS MUL DIV MOD CAT LS LS_APPROX LE LE_APPROX GT GT_APPROX GE GE_APPROX"],
  ["EXPR", 18, "EQ EQ_APPROX NE NE_APPROX AND OR COND SEQ SEL INDEX CALL"],
])("the %s constants count from %i", (prefix, first, names) => {
  for (const [i, name] of names.split(" ").entries()) expect(SObject[`${prefix}_${name}`]).toBe(first + i);
});

describe("D.3.1 factories", () => {
  gives(
    [() => SObject.NIL("c"), "{c}nil"],
    [() => SObject.NIL(""), "nil"],
    [() => SObject.BOOL(false, "c"), "{c}false"],
    [() => SObject.BOOL(1), "throws bad_argument"],
    [() => SObject.INT(5n, "c"), "{c}5"],
    [() => SObject.INT(-0), "0"],
    [() => SObject.INT(1.5), "throws bad_argument"],
    [() => SObject.INT(2 ** 53), "throws bad_argument"],
    [() => SObject.INT(2n ** 63n), "throws bad_argument"],
    [() => SObject.FLOAT(2, "c"), "{c}2.0"],
    [() => SObject.FLOAT("2"), "throws bad_argument"],
    [() => SObject.STRING(" a\\t$b", "c"), '{c}"a\\t$b"'],
    [() => SObject.STRING("'$b'"), "'$b'"],
    [() => SObject.STRING("$a", null, env).eval(), '"5"'],
    [() => SObject.STRING("\\q"), "throws bad_escape"],
    [() => SObject.STRING_raw(" \\t$b\x1b\x02", "c"), "{c}' \\\\t$b\\e\\2'"],
    [() => SObject.STRING_raw("a\ud800b"), "ab"],
    [() => SObject.STRING_raw("a\0"), "throws null_character"],
    [() => SObject.NIL("a\0"), "throws null_character"],
    [() => SObject.STRING_ucx(unhex("c3a9 1b1b 1b0262 1b03"), "c"), '{c}"é\\e$b"'],
    [() => SObject.STRING_ucx(unhex("1b02 62")), '"$b"'],
    [() => SObject.STRING_ucx(unhex("1b1b 1b03")), "'\\e\\e\\e\\3'"],
    [() => SObject.BINARY(k, unhex("01"), "c"), "{c}%k:AQ==%"],
    [() => SObject.BINARY(k, null), "%k:%"],
    [() => SObject.BINARY(k, "text"), "throws bad_argument"],
    [() => SObject.ARRAY([k], [v, x], "c"), "{c}[k: v, x]"],
    [() => SObject.ARRAY([k, x], [v]), "[k: v]"],
    [() => SObject.ARRAY([null, k], [v, null]), "[v, k: nil]"],
    [() => SObject.ARRAY([k], null), "[]"],
    [() => SObject.ARRAY(null, [1]), "throws bad_argument"],
    [() => SObject.VREF("a\\s$b", "c"), "{c}$<<a $b>>"],
    [() => SObject.VREF_raw("a$b", "c"), "{c}$<<a\\$b>>"],
    [() => SObject.VREF_ucx(unhex("61 1b0262 1b03"), "c"), "{c}$<<a$b>>"],
    [() => SObject.VREF_ucx(unhex("1b61")), "$<<\\ea>>"],
    [() => SObject.EXPR(SObject.EXPR_NOT, k), "!k"],
    [() => SObject.EXPR(SObject.EXPR_COND, k, v, x, "c"), "{c}(k ? v : x)"],
    [() => SObject.EXPR(SObject.EXPR_PLUS, k, SObject.NIL()), "k + nil"],
    [() => SObject.EXPR(SObject.EXPR_NOT, k, v), "throws bad_argument"],
    [() => SObject.EXPR(SObject.EXPR_PLUS, k), "throws bad_argument"],
    [() => SObject.EXPR(SObject.EXPR_PLUS, k, v, x), "throws bad_argument"],
    [() => SObject.EXPR(SObject.EXPR_CALL, k, v), "throws wrong_type"],
    [() => SObject.EXPR(29, k, v), "throws bad_argument"],
  );
});

describe("D.3.2 modification keeps the class", () => {
  gives(
    [() => list.set_classname("d"), "{d}[a: 1, 2, a: 3]"],
    [() => list.set_classname(null), "[a: 1, 2, a: 3]"],
    [() => list.insert(0, k, v), "{c}[k: v, a: 1, 2, a: 3]"],
    [() => list.insert(-1, null, null), "{c}[a: 1, 2, nil, a: 3]"],
    [() => list.insert(3, [k], [v, x]), "{c}[a: 1, 2, a: 3, k: v, x]"],
    [() => list.insert(-3, null, [v, x]), "{c}[v, x, a: 1, 2, a: 3]"],
    [() => list.insert(1, [k, x], [v]), "{c}[a: 1, k: v, 2, a: 3]"],
    [() => list.insert(1, [k], []), "{c}[a: 1, 2, a: 3]"],
    [() => list.insert(4, k, v), "throws out_of_bounds"],
    [() => list.insert(-4, k, v), "throws out_of_bounds"],
    [() => list.insert(0.5, k, v), "throws bad_argument"],
    [() => list.append(k, null), "{c}[a: 1, 2, a: 3, k: nil]"],
    [() => list.append(null, read("[1]")), "{c}[a: 1, 2, a: 3, [1]]"],
    [() => list.append([k], [v, x]), "{c}[a: 1, 2, a: 3, k: v, x]"],
    [() => list.append(null, []), "{c}[a: 1, 2, a: 3]"],
    [() => list.remove(0), "{c}[2, a: 3]"],
    [() => list.remove(-2, 2), "{c}[a: 1]"],
    [() => list.remove(1, 0), "{c}[a: 1, 2, a: 3]"],
    [() => list.remove(3), "throws out_of_bounds"],
    [() => list.remove(0, -1), "throws bad_argument"],
    [() => list.remove(read("a")), "{c}[a: 1, 2]"],
    [() => list.remove(k), "{c}[a: 1, 2, a: 3]"],
    [() => read('["$s": 1]').remove(x, env), "[]"],
    [() => list.replace(0, k, null), "{c}[k: 1, 2, a: 3]"],
    [() => list.replace(-1, null, v), "{c}[a: 1, 2, a: v]"],
    [() => list.replace(0, SObject.NIL(), SObject.NIL()), "{c}[nil, 2, a: 3]"],
    [() => list.replace(3, k, v), "throws out_of_bounds"],
    [() => list.put(read("a"), v), "{c}[a: 1, 2, a: v]"],
    [() => list.put(k, null), "{c}[a: 1, 2, a: 3, k: nil]"],
    [() => read('["$s": 1]').put(x, v, env), '["$s": v]'],
    [() => list.concat(read("{d}[k: v]")), "{c}[a: 1, 2, a: 3, k: v]"],
    [() => text.concat(read('{d}"$e"')), '{c}"a😀$(r)d$e"'],
    [() => list.concat(text), "throws wrong_type"],
    [() => text.concat(list), "throws wrong_type"],
    [() => text.string_insert(3, "$x"), '{c}"a😀$(r)\\$xd"'],
    [() => text.string_insert(-1, "x"), '{c}"a😀$(r)dx"'],
    [() => text.string_insert(9, "x"), '{c}"a😀$(r)dx"'],
    [() => text.string_insert(-2, "x"), "throws bad_argument"],
    [() => text.string_append("\\n"), '{c}"a😀$(r)d\\\\n"'],
    [() => text.string_replace(1, 2, "x"), "{c}axd"],
    [() => text.string_replace(1, 0, "x"), '{c}"ax😀$(r)d"'],
    [() => text.string_replace(1, -1, ""), "{c}a"],
    [() => text.string_replace(2, 9, "x"), '{c}"a😀x"'],
    [() => text.string_replace(-1, 2, "x"), '{c}"a😀$(r)dx"'],
    [() => text.string_replace(0, -2, "x"), "throws bad_argument"],
  );
});

describe("D.3.3 access", () => {
  gives(
    [() => list.index(-1), "3"],
    [() => list.index(3), "nil"],
    [() => text.index(2), '"$(r)"'],
    [() => read("k + v").index(1), "v"],
    [() => read("{c}5").index(0), "({c}5)[0]"],
    [() => list.slice(1, -1), "[2, a: 3]"],
    [() => text.slice(0, 2), '"a😀"'],
    [() => read("{c}(k + v)").slice(0, 1), "{c}(k + v)[0, 1]"],
    [() => list.select(read("a")), "3"],
    [() => list.select(k), "{c}[a: 1, 2, a: 3].k"],
    [() => v.select(k), "v.k"],
    [() => read('["$s": 1]').select(x, env), "1"],
    [() => list.lookup(read("a")), "3"],
    [() => list.lookup(SObject.NIL()), "2"],
    [() => list.lookup(k), "null"],
    [() => read("[k: nil]").lookup(k), "nil"],
    [() => read("[x: 1]").lookup(read('"$s"'), env), "1"],
    [() => read("nil.quote").call(read("[$a]"), env), "$a"],
    [() => read("nil.nosuch").call(read("[1]"), env), "nil.nosuch(1)"],
    [() => read("nil.quote").call(read("[1]")), "nil.quote(1)"],
    [() => k.call(read("[1]")), "k(1)"],
    [() => k.call(v), "throws wrong_type"],
  );

  test("index_of gives the last position, or -1", () => {
    expect([list.index_of(read("a")), list.index_of(k), read('[1, "$s": 2]').index_of(x, env)]).toEqual([
      2, -1, 1,
    ]);
  });

  test("substring counts characters, and resolves references", () => {
    const string = read('"a😀$<<a>>d"');
    const parts = [
      [0, 2],
      [-1, 1],
      [1, -1],
      [2, 9],
      [1, 0],
    ].map((range) => string.substring(...range, env));
    expect(parts).toEqual(["a😀", "d", "😀5d", "5d", ""]);
    for (const position of [5, -5])
      expect(refusal(() => string.substring(position, 1)).id).toBe("out_of_bounds");
    expect(refusal(() => string.substring(0, -2)).id).toBe("bad_argument");
  });
});

describe("D.3.4 inspection", () => {
  const SAMPLES = ["nil", "true", "1", "1.0", '"a$b"', "%a:%", "[1]", "1 + 2", "$a"];

  test("type and classname", () => {
    for (const [type, source] of SAMPLES.entries()) {
      const [plain, classed] = [read(source), read(`{c}(${source})`)];
      expect([plain.type(), plain.classname(), classed.type(), classed.classname()]).toEqual([
        type,
        null,
        type,
        "c",
      ]);
    }
  });

  test.each([
    [
      [SObject.TYPE_ARRAY],
      {
        insert: [0, k, v],
        append: [k, v],
        remove: [0],
        replace: [0, k, v],
        put: [k, v],
        lookup: [k],
        index_of: [k],
        array_count: [],
        array_values: [],
        array_keys: [],
      },
    ],
    [
      [SObject.TYPE_STRING],
      { string_insert: [0, ""], string_append: [""], string_replace: [0, 0, ""], substring: [0, 0] },
    ],
    [[SObject.TYPE_STRING, SObject.TYPE_ARRAY], { concat: [k] }],
    [[SObject.TYPE_BINARY], { binary_type_id: [], binary_data: [] }],
    [[SObject.TYPE_EXPR], { expr_type: [], expr_op: [] }],
    [[SObject.TYPE_VREF], { vref_ref: [] }],
  ])("the members for the types %j refuse every other", (types, members) => {
    for (const source of SAMPLES.filter((_, type) => !types.includes(type))) {
      for (const [name, args] of Object.entries(members))
        expect(refusal(() => read(source)[name](...args)).id).toBe("wrong_type");
    }
  });

  test("the parts of arrays, binaries, expressions and references", () => {
    expect([list.array_count(), list.array_keys(), list.array_values()]).toEqual([
      3,
      read("[a nil a]").array_values(),
      [1, 2, 3].map((n) => SObject.INT(n)),
    ]);
    expect(read("[1]").array_keys()).toEqual([SObject.NIL()]);
    expect([read("%k:AQI=%").binary_type_id(), hex(read("%k:AQI=%").binary_data())]).toEqual([k, "0102"]);
    expect([read("k(v)").expr_type(), read("k(v)").expr_op()]).toEqual([SObject.EXPR_CALL, [k, read("[v]")]]);
    expect(read("$<<\\e$b>>").vref_ref()).toBe("\x1b\x1b\x1b\x02b\x1b\x03");
  });

  const NONE = Symbol("no conversion");
  test.each([
    ["nil", false, 0, 0],
    ["false", false, 0, 0],
    ["{c}true", true, 1, 1],
    ["-7", NONE, -7, -7],
    ["2.0", NONE, NONE, 2],
    ['"1"', NONE, NONE, NONE],
    ["[1]", NONE, NONE, NONE],
    ["$a", NONE, NONE, NONE],
  ])("%s as a bool, an int and a double", (source, bool, int, double) => {
    const conversions = [
      ["to_bool", bool, false],
      ["to_int", int, 0],
      ["to_bigint", int === NONE ? NONE : BigInt(int), 0n],
      ["to_double", double, 0],
    ];
    for (const [name, expected, fallback] of conversions) {
      const flag = { error: false };
      expect([read(source)[name](flag), flag.error]).toEqual(
        expected === NONE ? [fallback, true] : [expected, false],
      );
      if (expected === NONE) expect(refusal(() => read(source)[name]()).id).toBe("bad_conversion");
      else expect(read(source)[name]()).toBe(expected);
    }
  });

  test.each([1n, -1n])("an unsafe int overflows to_int, with the sign of %s", (sign) => {
    const [object, flag] = [SObject.INT(sign * 2n ** 53n), { error: false }];
    expect([object.to_int(flag), flag.error]).toEqual([Number(sign) * Number.MAX_SAFE_INTEGER, true]);
    expect(refusal(() => object.to_int()).id).toBe("bad_conversion");
    expect([object.to_bigint(), object.to_double()]).toEqual([sign * 2n ** 53n, Number(sign) * 2 ** 53]);
  });

  test.each(rows`
    nil ⇒
    false ⇒ false
    -0x10 ⇒ -16
    9223372036854775807 ⇒ 9223372036854775807
    0.10 ⇒ 0.1
    "a $a" ⇒ a $a
    {c}[k: 1, [true, nil, x], $a] ⇒ 1truex<vref>
    %a:% ⇒ <binary>
    1 + 2 ⇒ <expr>
  `)("%s as a string is '%s'", (source, expected) => {
    expect([read(source, env).to_string(), read(source).str()]).toEqual([expected, expected]);
  });

  test("toString and inspect give the text serialization", () => {
    expect([`${list}`, inspect([list])]).toEqual(["{c}[a: 1, 2, a: 3]", "[ {c}[a: 1, 2, a: 3] ]"]);
  });
});

describe("D.3.4 resolve", () => {
  gives(
    [() => read('{c}["$s": [$a], ($a + 1), %$s:%]').resolve(true, env), "{c}[x: [5], (5 + 1), %x:%]"],
    [() => read("[$a]", env).resolve(), "[5]"],
    [() => read("[$a]").resolve(false, env), "[$a]"],
    [() => read('{c}"$a $nope"').resolve(false, env), '{c}"5 $nope"'],
    [() => read("$<<al$<<nope>>>>").resolve(false, env), "$<<al$nope>>"],
    [() => read("[$alias, $text, $sum]").resolve(true, env), '[$a, "<$a>", (1 + 2)]'],
  );

  test.each(["1.0", '"a $nope"', "$nope", "{c}[k: [($nope + 1)], %a:%]"])(
    "gives %s itself, which has nothing to resolve",
    (source) => {
      const object = read(source);
      expect(object.resolve(true, env)).toBe(object);
    },
  );
});

describe("2.5 equals and compare", () => {
  test.each(rows`
    "$s" ⇒ x
    [("$s" + 1)] ⇒ [(x + 1)]
    %"$s":AQ==% ⇒ %x:AQ==%
    nan ⇒ nan
    0.0 ⇒ -0.0
    $a ⇒ $<<a>>
  `)("%s equals %s", (left, right) => {
    expect([read(left).equals(read(right), env), read(left).compare(read(right), env)]).toEqual([true, 0]);
  });

  test.each(rows`
    nil ⇒ false
    1 ⇒ 1.0
    1 ⇒ {c}1
    {c}nil ⇒ {d}nil
    $a ⇒ 5
    $a ⇒ "$a"
    "e\u0301" ⇒ "\u00e9"
    %a:AQ==% ⇒ %a:Ag==%
    [a: 1] ⇒ [1]
    [a: 1, a: 1] ⇒ [a: 1]
    1 + 2 ⇒ 2 + 1
    1 < 2 ⇒ 1 < 2 +- 0
  `)("%s differs from %s", (left, right) => expect(read(left).equals(read(right), env)).toBe(false));

  test.each(rows`
    false ⇒ true
    -2 ⇒ 10
    1.5 ⇒ 2
    "\uffff" ⇒ "😀"
    w ⇒ "$s"
    [1] ⇒ [1, 0]
  `)("%s comes before %s", (left, right) => {
    expect([read(left).compare(read(right), env), read(right).compare(read(left), env)]).toEqual([-1, 1]);
  });
});

describe("D.3.5 unpack and pack", () => {
  gives(
    [() => SObject.unpack("[nil]"), "[nil]"],
    [() => SObject.unpack(Buffer.from("nil"), SObject.CTX_SELECTION), '"nil"'],
    [() => SObject.unpack(list.pack(SObject.SER_BINARY), SObject.CTX_EXPRESSION), "{c}[a: 1, 2, a: 3]"],
    [() => SObject.unpack("1 + 2", SObject.CTX_GENERAL, new TestEnv()), "null"],
    [() => SObject.unpack(new Uint8Array(), SObject.CTX_GENERAL, new TestEnv()), "null"],
    [() => SObject.unpack("1", 6), "throws bad_argument"],
    [() => SObject.unpack(1), "throws bad_argument"],
    [() => list.pack(5), "throws bad_argument"],
    [() => list.to_text(SObject.SER_BINARY), "throws bad_argument"],
  );
});

test("nothing that a caller passes in or gets back can change an object", () => {
  const [bytes, keys, values, packed] = [Buffer.from([1]), [k], [v], Buffer.from("a1800101", "hex")];
  const objects = [
    SObject.BINARY(null, bytes),
    SObject.from_js(bytes),
    SObject.parse(packed),
    SObject.ARRAY(keys, values),
    read("k + v"),
  ];
  const [binary, , , array, sum] = objects;
  const before = objects.map(String);
  for (const given of [bytes, packed, binary.binary_data(), binary.to_js(), binary.pack(SObject.SER_BINARY)])
    given.fill(9);
  for (const given of [keys, values, array.array_keys(), array.array_values(), sum.expr_op()]) given.fill(x);
  array.to_js().k = 1;
  array.put(k, x).append(x, x).remove(0);
  expect(objects.map(String)).toEqual(before);
});
