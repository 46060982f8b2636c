import { isIPv6 } from "node:net";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { communigate } from "../../../src/formats/communigate/index.js";
import { SObject } from "../../../src/index.js";
import { casesOf } from "../../support/cases.js";
import { read, refusal, throughNative } from "../../support/objects.js";
import { driverOf, envWith } from "../driver.js";

const { fault, parse, write } = driverOf(communigate);

test.each(casesOf("communigate", "communigate"))("%s", (_, [text], expected) => {
  expect(parse(text)).toEqual(read(expected));
  expect(parse(write(throughNative(parse(text))))).toEqual(read(expected));
});

test.each([
  ["a.b_c-d@e", '"a.b_c-d@e"'],
  ["-5", '"-5"'],
  ["Же\u0301𐐀", '"Же\u0301𐐀"'],
  ['""', '""'],
  ['"\\r\\n\\e\\012\\0655"', '"\\r\\n\\n\\fA5"'],
  ['"a\tb"', '"a\\tb"'],
  ['"\\195\\169"', '"é"'],
  ["\"\\u'20AC'\\u'1f600'\\u'D83D'\\u'DE00'\"", '"€😀😀"'],
  ['"// no /* comment */"', '"// no /* comment */"'],
  ['{"a" "b"=c;}', "[ab: c]"],
  ["{a=1;A=2;}", '[a: "1", A: "2"]'],
  ["// one\r(a/**/,// two\nb)// three", "[a, b]"],
  ["[]", "%(nil):%"],
  ["[AQ==] /**/ [Ag\r\n M=][]", "%(nil):AQID%"],
  ["(#-0, #007, #0o17, #0b101, #-0x1f)", "[0, 7, 15, 5, -31]"],
  ["(#9007199254740993, #9223372036854775807)", "[9007199254740993, 9223372036854775807]"],
  ["(#TPAST, #TFUTURE)", "[{timebound}past, {timebound}future]"],
  ["#T01-01-1970", "{time}0"],
  ["#T29-02-2400_23:59:59", `{time}${Date.UTC(2400, 1, 29, 23, 59, 59)}`],
  ["#I[2001:470:1f01:2565::a:80f]:25", '{ip}"[2001:470:1f01:2565::a:80f]:25"'],
  ["#I[2001:DB8:0:0:0:0:0:1]", '{ip}"[2001:db8::1]"'],
  ["#I[010.0.0.09]:025", '{ip}"[10.0.0.9]:25"'],
  ["#I[::1.2.3.4]", '{ip}"[::102:304]"'],
  ["#I[::ffff:1.2.3.4]:0", '{ip}"[::ffff:102:304]:0"'],
])("reads %j", (text, expected) => {
  expect(parse(text)).toEqual(read(expected));
});

test.each([
  ["syntax", 1, ["", "'a'", "#", "#x", "#NULL", "/ a", ")", "€"]],
  ["syntax", 3, ["a b", "(a;b)", "{a}", '"a\x01"', '[A"]']],
  ["syntax", 4, ["(a,)", "(a b)", "{a=;}", '"a"b']],
  ["syntax", 5, ["{a=b}", "{a=b,c=d}"]],
  ["syntax", 2, ["{#1=a;}", "{;}", "(,)"]],
  ["unclosed", 1, ['"a', '"a\\', '"a\nb"', "(", "(a", "(a,", "{a", "{a=", "{a=(b);", "[AA", "/* a", "/*/"]],
  ["unclosed", 4, ["{a=(b"]],
  [
    "bad_escape",
    2,
    ["\\q", "\\12", "\\000", "\\256", "\\233", "\\u20AC", "\\u''", "\\u'0'", "\\u'110000'"].map(
      (e) => `"${e}"`,
    ),
  ],
  ["bad_escape", 6, ['"\\065\\000"']],
  ["lone_surrogate", 2, ["\"\\u'D800'\"", "\"\\u'DE00'\\u'D83D'\""]],
  ["bad_base64", 1, ["[A]", "[A=AA]", "[=]"]],
  [
    "bad_number",
    1,
    [
      "#1.5",
      "#1e3",
      "#+1",
      "#-",
      "#0x",
      "#0b2",
      "#10M",
      "#9223372036854775808",
      "#-9223372036854775809",
      "#0xFFFFFFFFFFFFFFFF",
    ],
  ],
  [
    "bad_time",
    1,
    [
      "#T",
      "#T29-02-2023",
      "#T00-01-2000",
      "#T01-13-2000",
      "#T01-00-2000",
      "#T31-12-1969",
      "#T01-01-0099",
      "#T1-1-2000",
    ],
  ],
  [
    "bad_time",
    1,
    ["#T2007-10-22", "#T22-10-2007_24:00:00", "#T22-10-2007_10:00:60", "#T22-10-2007_10:00", "#TPASTE"],
  ],
  [
    "bad_ip",
    1,
    [
      "[]",
      "[1.2.3]",
      "[1.2.3.256]",
      "[0x1.2.3.4]",
      "1.2.3.4",
      "[1.2.3.4]:",
      "[1.2.3.4]:65536",
      "[::1%eth0]",
      "[1::2::3]",
    ].map((ip) => `#I${ip}`),
  ],
  ["duplicate_key", 6, ['{a=1;"a"=2;}']],
  ["duplicate_key", 18, ["{a={a=1;b=2;};   a=3;}"]],
])("%s at column %i: %j", (id, column, texts) => {
  expect(texts.map((text) => [text, ...fault(text)])).toEqual(texts.map((text) => [text, id, 1, column]));
});

test("an error names its line, and the fix for a habit from elsewhere", () => {
  expect(fault("{\r\n a = b;\r\n c = d\r\n}")).toEqual(["syntax", 4, 1]);
  expect(refusal(() => parse("{a=/usr/bin;}")).reason).toContain("needs double quotes");
  expect(refusal(() => parse("# note\n{}")).reason).toContain("a comment starts with //");
});

test("takes for IPv6 what Node does", () => {
  const groups = fc.array(fc.constantFrom("", "", "0", "1", "aB", "ffff", "12345", "1.2.3.4"), {
    minLength: 2,
    maxLength: 10,
  });
  fc.assert(
    fc.property(groups, (parts) => {
      const text = `#I[${parts.join(":")}]`;
      if (!isIPv6(parts.join(":"))) expect(fault(text)[0]).toBe("bad_ip");
      else expect(parse(text).to_js()).toBe(new URL(`http://${text.slice(2)}`).hostname);
    }),
    { numRuns: 5000 },
  );
});

test("reads a byte-order mark and UTF-16, and refuses other encodings", () => {
  for (const encoding of ["utf8", "utf16le"])
    expect(parse(Buffer.from("\ufeff{a=é;}", encoding)).to_js()).toEqual({ a: "é" });
  expect(fault(Buffer.from("{a=é;}", "latin1"))).toEqual(["bad_encoding", 1, 4]);
});

describe("repeated keys", () => {
  const dictionary = (keys) => `{${keys.map((key) => `${key}=1;\n`).join("")}}`;

  test("are found in a large dictionary", () => {
    const keys = Array.from({ length: 100_000 }, (_, i) => `k${i}`);
    expect(parse(dictionary(keys)).array_count()).toBe(keys.length);
    expect(fault(dictionary([...keys, "k7"]))).toEqual(["duplicate_key", 100_001, 1]);
  });

  test("are told from long keys that differ only at the end", () => {
    const keys = ["a", "b", "ab"].map((end) => "k".repeat(40_000) + end);
    expect(parse(dictionary(keys)).array_count()).toBe(3);
    expect(fault(dictionary([...keys, keys[1]]))).toEqual(["duplicate_key", 4, 1]);
  });
});

describe("limits", () => {
  test.each([
    ["(", ")"],
    ["{a=", ";}"],
  ])("1,000 levels of %s are read and written, and no more", (open, close) => {
    const nested = (levels) => `${open.repeat(levels)}x${close.repeat(levels)}`;
    expect(write(parse(nested(1000)))).toBe(nested(1000));
    expect(fault(nested(1001))).toEqual(["limit_exceeded", 1, 1000 * open.length + 1]);
  });

  test("1,000 levels of classed arrays are written", () => {
    let object = SObject.INT(1);
    for (let level = 0; level < 1000; level++) object = SObject.ARRAY(null, [object], "c");
    expect(write(object)).toHaveLength(2002);
  });

  test("a depth beyond the engine's stack is an error too", () => {
    expect(fault("(".repeat(200_000), envWith({ depth: Infinity }))[0]).toBe("limit_exceeded");
  });

  test("digits and size", () => {
    expect(parse("#-123", envWith({ digits: 3 })).to_js()).toBe(-123);
    expect(fault("#1234", envWith({ digits: 3 }))).toEqual(["limit_exceeded", 1, 1]);
    expect(parse(`#${"0".repeat(9999)}7`).to_js()).toBe(7);
    expect(fault("(a,b)", envWith({ inputBytes: 4 }))[0]).toBe("limit_exceeded");
  });
});
