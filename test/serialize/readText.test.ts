import { describe, expect, test } from "vitest";
import { SObject } from "../../src/index.js";
import { rows } from "../support/examples.js";
import { bareEnv, hex, read, refusal, TestEnv, unhex, utf8 } from "../support/objects.js";

const { INT, FLOAT, STRING_raw, STRING_ucx, VREF_raw, VREF_ucx, ARRAY, EXPR, NIL, BOOL } = SObject;
const inContext = (context) => (text) => SObject.parse(text, context, bareEnv);
const general = inContext(SObject.CTX_GENERAL);
const ref = (name) => `\x1b\x02${name}\x1b\x03`;

describe("3.1.2 comments", () => {
  test.each([
    "# a\n[1 2]",
    "[1 # a\r2]",
    "[1 # a\r\n2] # end",
    "[1/**/2]",
    "[1# a\n2]",
    "/* # */ [1 2] /* ] */",
    "[1 /* /* */ 2]",
    "[1 # /*\n2]",
    "\t\v\f [1 2]",
  ])("%j", (text) => expect(general(text)).toEqual(SObject.from_js([1, 2])));

  test("stand wherever white space may, and are text within a string", () => {
    expect(read("{c}/**/[k/**/:/**/1]/**/./**/k/**/+/**/1")).toEqual(read("{c}[k:1].k+1"));
    expect(general('"# a /* b */"')).toEqual(STRING_raw("# a /* b */"));
  });
});

describe("3.1.3 and 3.1.4 the general context", () => {
  test.each([
    ["NiL", NIL()],
    ["tRUE", BOOL(true)],
    ["False", BOOL(false)],
    ["NaN", FLOAT(Number.NaN)],
    ["INF", FLOAT(Infinity)],
    ["-Inf", FLOAT(-Infinity)],
    ["-0", INT(0)],
    ["0XfF", INT(255)],
    ["-0x10", INT(-16)],
    ["-017", INT(-15)],
    ["0x1e3", INT(483)],
    ["0x7fffffffffffffff", INT(2n ** 63n - 1n)],
    ["-0x8000000000000000", INT(-(2n ** 63n))],
    ["0777777777777777777777", INT(2n ** 63n - 1n)],
    ["1E3", FLOAT(1000)],
    ["1.e+2", FLOAT(100)],
    ["-.5e-1", FLOAT(-0.05)],
    ["08.5", FLOAT(8.5)],
    ["010e1", FLOAT(100)],
    ["0x1p4", FLOAT(16)],
    ["-0X.8P-1", FLOAT(-0.25)],
    ["0x1p-1074", FLOAT(Number.MIN_VALUE)],
    ["0x1.fffffffffffffp1023", FLOAT(Number.MAX_VALUE)],
    ["0x1.00000000000008p0", FLOAT(1)],
    ["0x1.000000000000080001p0", FLOAT(1 + Number.EPSILON)],
    ["{c} 1", INT(1, "c")],
    ["{}1", INT(1)],
    ["{é a.b}1", INT(1, "é a.b")],
    [String.raw`{a\}\u00e9$x}1`, INT(1, "a}é$x")],
    ["{a}({b}1)", INT(1, "a")],
    ["{}({b}1)", INT(1)],
    ["((1))", INT(1)],
  ])("%s", (text, expected) => expect(general(text)).toEqual(expected));

  test.each(["_", "a-", "--a", "--1", "-_", "nil_", "nil-a", "-info", "-nan", "infinity", "e5"])(
    "%s is an unquoted string",
    (text) => expect(general(text)).toEqual(STRING_raw(text)),
  );

  test.each([
    "",
    " ",
    "-",
    "--",
    "-1a",
    "1a",
    "é",
    "1 2",
    "1 + 2",
    "+1",
    "{c}",
    "{a}{b}1",
    "()",
    "1L",
    "1.0f",
    "0x",
    "1e",
    "0x1.8",
    "-09",
    "0x8000000000000000",
    "-9223372036854775809",
    "01000000000000000000000",
    "/* /* */ */ 1",
  ])("%j is refused", (text) => expect(refusal(() => general(text)).line).toBe(1));
});

describe("3.1.5 the selection context", () => {
  const selection = inContext(SObject.CTX_SELECTION);

  test.each(["nil", "TRUE", "fAlse", "nan", "inf", "-inf"])("%s is a string, with its case", (keyword) => {
    const string = STRING_raw(keyword);
    expect(selection(keyword)).toEqual(string);
    expect(general(`[${keyword}: 1]`).array_keys()).toEqual([string]);
    expect(read(`a.${keyword}`).index(1)).toEqual(string);
    expect(general(`%${keyword}:%`).binary_type_id()).toEqual(string);
    expect(selection(`(${keyword})`)).toEqual(general(keyword));
  });

  test("everything else is as in the general context", () => {
    for (const text of ["1.5", "[nil]", "$nil", "{c}'a'"]) expect(selection(text)).toEqual(general(text));
    expect(general("[{c}nil: {c}nil]")).toEqual(ARRAY([STRING_raw("nil", "c")], [NIL("c")]));
  });
});

describe("3.1.6 the array context", () => {
  const array = inContext(SObject.CTX_ARRAY);

  test.each(rows`
    , ⇒ []
    ,1,,2 3, ⇒ [1, 2, 3]
    a=1 b : 2 3 ⇒ [a: 1, b: 2, 3]
    a ,:, 1 ⇒ [a: 1]
    (nil): 1 ⇒ [1]
    [1]: [2] ⇒ [[1]: [2]]
    1 -2 ⇒ [1, -2]
    a (b) [c] ⇒ [a, b, [c]]
    [1] ⇒ [[1]]
  `)("%s", (text, expected) => expect(array(text)).toEqual(general(expected)));

  test("no text is the empty array, and repeated keys are all kept", () => {
    expect(array("")).toEqual(ARRAY(null, null));
    expect(array("a: 1 a: 2").array_count()).toBe(2);
  });

  test.each(["a:", ": 1", "a: b: c", "1]", "'a''b'", "[1][2]", "1 + 2"])("%j is refused", (text) => {
    expect(refusal(() => array(text)).line).toBe(1);
  });
});

describe("3.1.7 the expression context", () => {
  const [one, two, three] = [1, 2, 3].map((n) => INT(n));

  test.each(
    Object.entries({
      "+": "PLUS",
      "-": "MINUS",
      "*": "MUL",
      "/": "DIV",
      "%": "MOD",
      "~": "CAT",
      "<": "LS",
      "<=": "LE",
      ">": "GT",
      ">=": "GE",
      "==": "EQ",
      "!=": "NE",
      "&&": "AND",
      "||": "OR",
      ",": "SEQ",
    }),
  )("%s is EXPR_%s", (sign, name) => {
    for (const text of [`1${sign}2`, `1 ${sign} 2`])
      expect(read(text)).toEqual(EXPR(SObject[`EXPR_${name}`], one, two));
    const approximate = SObject[`EXPR_${name}_APPROX`];
    if (approximate) expect(read(`1${sign}2+-3`)).toEqual(EXPR(approximate, one, two, three));
  });

  test.each(rows`
    1 - 2 - 3 ⇒ (1 - 2) - 3
    1 / 2 * 3 % 4 ~ 5 ⇒ (((1 / 2) * 3) % 4) ~ 5
    1 + 2 ~ 3 ⇒ 1 + (2 ~ 3)
    1 == 2 < 3 ⇒ (1 == 2) < 3
    1 + 2 < 3 + 4 ⇒ (1 + 2) < (3 + 4)
    1 < 2 && 3 < 4 ⇒ (1 < 2) && (3 < 4)
    1 && 2 || 3, 4, 5 ⇒ (((1 && 2) || 3), 4), 5
    1 ? 2 : 3, 4 ⇒ 1 ? 2 : (3, 4)
    1 ? 2, 3 : 4 ⇒ 1 ? (2, 3) : 4
    1 ? 2 ? 3 : 4 : 5 ⇒ 1 ? (2 ? 3 : 4) : 5
    1 ? nil : 2 ⇒ 1 ? (nil) : 2
    !$a * 2 ⇒ (!$a) * 2
    !-+$a ⇒ !(-(+$a))
    !$a[0].b(1) ⇒ !((($a[0]).b)(1))
    $a-1 ⇒ $a - 1
    $a -b ⇒ $a - b
    a-1 - 1 ⇒ "a-1" - 1
    2 * -a ⇒ 2 * "-a"
    1 -inf ⇒ 1 - inf
    $a.b-c ⇒ $a."b-c"
    $a.1.2 ⇒ ($a.(1)).(2)
    $a.(1.2) ⇒ $a.(12e-1)
    true.a ⇒ (true).a
    true[0] ⇒ (true)[0]
    true(0) ⇒ "true"(0)
    {c}$a[0] ⇒ ({c}$a)[0]
    1 < 2 + 3 +- 4 + 5 * 6 ⇒ 1 < (2 + 3) +- (4 + (5 * 6))
    1 < 2 +-a ⇒ 1 < 2 +- (a)
    1 < 2 +- 3 == 4 ⇒ (1 < 2 +- 3) == 4
    1 +- 2 < 3 ⇒ (1 + (- 2)) < 3
    1 +-2 ⇒ 1 + (-2)
    1 < (2 +-3) ⇒ 1 < (2 + (-3))
    1 % %a:% ⇒ 1 % (%a:%)
  `)("%s nests as %s", (text, expected) => expect(read(text)).toEqual(read(expected)));

  test.each(rows`
    f(1 + 2, 3) ⇒ [(1 + 2), 3]
    f(1 2) ⇒ [1, 2]
    f(1 - 2) ⇒ [(1 - 2)]
    f(1-2) ⇒ [(1 - 2)]
    f(a -b) ⇒ [a, -b]
    f(a (b)) ⇒ [a, b]
    f(a(b)) ⇒ [(a(b))]
    f($a [0]) ⇒ [$a, [0]]
    f($a[0]) ⇒ [($a[0])]
    f(1 .5) ⇒ [1, 0.5]
    f(1 %a:AA==%) ⇒ [1, %a:AA==%]
    f(7 % 2) ⇒ [(7 % 2)]
    f(7 %2) ⇒ [(7 % 2)]
    f($a ? b : c) ⇒ [($a ? b : c)]
    f(k: $a ? b : c, j = 1 == 1) ⇒ [k: ($a ? b : c), j: (1 == 1)]
    f(nil: nil) ⇒ ["nil": nil]
    f(1, -$a, !$b) ⇒ [1, (-$a), (!$b)]
  `)("the arguments of %s are %s", (text, expected) =>
    expect(read(text).index(1)).toEqual(general(expected)),
  );

  test("a chain of conditionals warns, unless it has parentheses", () => {
    const env = new TestEnv();
    read("(a ? b : c) ? d : e", env);
    read("a ? b : (c ? d : e)", env);
    expect(env.messages).toEqual([]);
    read("a ? b : c ? d : e", env);
    expect(env.messages).toMatchObject([{ type: 2, text: expect.stringContaining("parenthes") }]);
    expect(env.error).toBe(false);
  });
});

describe("3.1.8 the string context", () => {
  const string = inContext(SObject.CTX_STRING);

  test.each([
    ["", ""],
    [" \n a b ", "a b "],
    ["nil", "nil"],
    ["# a /* b */", "# a /* b */"],
    [`it's "so"`, `it's "so"`],
    [String.raw`\sa\n\$b`, " a\n$b"],
    ["a $b", `a ${ref("b")}`],
    [' "a $b" ', `a ${ref("b")}`],
    ["'a $b'", "a $b"],
  ])("%j", (text, expected) => expect(string(text)).toEqual(STRING_ucx(expected)));

  test("bytes with the high bit are text here", () =>
    expect(string(Buffer.from("é"))).toEqual(STRING_raw("é")));
  test.each(['"a', '"a" b', "a\\q"])("%j is refused", (text) =>
    expect(refusal(() => string(text)).line).toBe(1),
  );
});

describe("3.1.9 binary objects", () => {
  test.each([
    ["%a : QU\n JD %", "ABC"],
    ["%a:QQ==%", "A"],
    ["%%a: \t x %%", "x "],
    ["%%a: \n  x\n%%", "  x\n"],
    ["%%a:\r\n\r\nx%%", "\r\nx"],
    ["%%a:\r x%%", " x"],
    ["%%a:%%", ""],
    ["%%a:5% # $b \\n%%", "5% # $b \\n"],
    [String.raw`%%a:x\\x%%`, String.raw`x\\x`],
    [String.raw`%%a:x\x\\x1b%%`, "x\\\x1b"],
    [String.raw`%%a:\\\x41%%`, String.raw`\\A`],
    [String.raw`%%a:x\x%%`, "x"],
    [String.raw`%%a:x%\x%y%%`, "x%%y"],
    [String.raw`%%a:x\x%%%`, "x%"],
    [String.raw`%%a:\x \x00%%`, " \0"],
  ])("%j holds %j", (text, data) => expect(utf8(general(text).binary_data())).toBe(data));

  test("the id is any object, and the data any bytes", () => {
    expect(general("% %a:%:%").binary_type_id()).toEqual(SObject.BINARY(STRING_raw("a"), null));
    expect(general("%{c}[k: 1]:%").binary_type_id()).toEqual(general("{c}[k: 1]"));
    expect(
      [general("%a:+/8=%"), general(String.raw`%%a:\xfB\xFf%%`)].map((each) => hex(each.binary_data())),
    ).toEqual(["fbff", "fbff"]);
  });

  test.each(["%a%", "%a:QQ==", "%a:Q!==%", "%a:QQ==QQ==%", "%%a:x%", "%%a:\\xg0%%", "%%a:\\x4%%"])(
    "%j is refused",
    (text) => {
      expect(refusal(() => general(text)).line).toBe(1);
    },
  );
});

describe("3.1.10 references", () => {
  test.each([
    ["$1_a", "1_a"],
    ["$<<a b>>", "a b"],
    ["$<<>>", ""],
    [String.raw`$<<a>\>>`, "a>"],
    [String.raw`$<<\t\$a>>`, "\t$a"],
    ["$<<a$b>>", `a${ref("b")}`],
    ["$<<a$<<b>>c>>", `a${ref("b")}c`],
    ["$(a)", "(a)"],
    ["$[a b]", "[a b]"],
    ["${a(b[c]){d}}", "{a(b[c]){d}}"],
    [String.raw`$(a\))`, "(a))"],
    ["$(a$<<)>>)", `(a${ref(")")})`],
    ["$(a$(b))", `(a${ref("(b)")})`],
  ])("%s, alone and in a string", (text, name) => {
    expect(general(text)).toEqual(VREF_ucx(name));
    expect(general(`"a ${text} b"`)).toEqual(STRING_ucx(`a ${ref(name)} b`));
  });

  test("a simple reference ends at the first other character", () => {
    expect(general('"$a-b$c.d$eé"')).toEqual(STRING_ucx(`${ref("a")}-b${ref("c")}.d${ref("e")}é`));
    expect(general("{c}$a")).toEqual(VREF_raw("a", "c"));
  });

  test.each(["$ a", "$(a", "$(a]", "$<<a>", '"${a"', '"$<<a"'])("%j is refused", (text) => {
    expect(refusal(() => general(text)).line).toBe(1);
  });
});

describe("3.1.11 quoted strings", () => {
  test.each([
    [String.raw`\a\b\e\E\f\n\r\s\t\v`, "\x07\b\x1b\x1b\f\n\r \t\v"],
    [String.raw`\"\'\\\$\(\)\[\]\{\}\>`, `"'\\$()[]{}>`],
    ["a\\\nb\\\rc\\\r\nd", "abcd"],
    ["a\nb", "a\nb"],
    [String.raw`\xe9\x414`, "éA4"],
    [String.raw`\7\18\0011\351`, "\x07\x018\x011é"],
    [String.raw`\u20AC0\U0010ffff`, "€0\u{10ffff}"],
    [String.raw`\ude00a\ud83d`, "a"],
    [String.raw`\U0000D83D\U0000DE00`, "😀"],
    [String.raw`\&amp;\&Omega;\&omega;\&euro;\&nbsp;\&#128512;\&#065;`, "&Ωω€\u00a0😀A"],
    ["$ $- $", "$ $- $"],
    ["\x1b\x02a", "\x1b\x02a"],
  ])("%j", (content, expected) => {
    for (const quote of `"'`) expect(general(quote + content + quote)).toEqual(STRING_raw(expected));
  });

  test.each([
    "\\0",
    "\\000",
    "\\u0000",
    "\\&#0;",
    "\0",
    "\\400",
    "\\8",
    "\\x4",
    "\\u12",
    "\\U00110000",
    "\\&nosuch;",
    "\\&constructor;",
    "\\&amp",
    "\\&#x41;",
    "\\&#1114112;",
  ])("%j is refused", (content) =>
    expect(refusal(() => general(`"a${content}"`))).toMatchObject({ line: 1, column: 3 }),
  );

  test.each(rows`
    22 61 ff 62 22 ⇒ ab
    22 61 c3 22 ⇒ a
    22 61 c0af 62 22 ⇒ ab
    22 61 eda0bd 62 22 ⇒ ab
  `)("invalid UTF-8 in %s is dropped, with a warning", (bytes, expected) => {
    const env = new TestEnv();
    expect(SObject.parse(unhex(bytes), SObject.CTX_GENERAL, env)).toEqual(STRING_raw(expected));
    expect(env.messages).toMatchObject([{ type: 2, id: "bad_encoding", args: { offset: "2" } }]);
  });

  test("surrogates are joined or dropped", () => {
    expect(general(unhex("22 eda0bd edb880 22"))).toEqual(STRING_raw("😀"));
    expect(general('"a\ud83db"')).toEqual(STRING_raw("ab"));
    expect(general(unhex("feff 0022 d83d de00 0022"))).toEqual(STRING_raw("😀"));
  });
});
