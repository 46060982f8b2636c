import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SObject } from "../../../src/index.js";
import { refusal } from "../../support/objects.js";
import { fromText, toHex, toText } from "./support.js";

function reads(syntax, rows) {
  test.each(rows)("reads %j as %j", (text, plain) => {
    const options = { syntax, annotations: true, shortLabels: ["short"] };
    expect(toText(fromText(text, options), options)).toBe(plain);
  });
}

function refuses(syntax, rows) {
  test.each(rows)("refuses %j with %s in column %i", (text, id, column) => {
    expect(refusal(() => fromText(`\n${text}`, { syntax }))).toMatchObject({ id, line: 2, column });
  });
}

describe("2018", () => {
  reads("2018", [
    [",[1,,2\r\n3], ", "[1 2 3]"],
    ["{a , : 1 b:2}", "{a: 1, b: 2}"],
    ["{1 2}", "#set{1 2}"],
    ["a{b: 1}[2](3)", "a({b: 1})([2])(3)"],
    ["[a [1] a{} a {}]", "[a [1] a({}) a {}]"],
    ["[a{b{1}}(2)]", "[a #set{b #set{1}}(2)]"],
    ['[1"a"b#true|c|]', '[1 "a" b #true c]'],
    ["[-0 1E2 1e0F 0.1f -0.0f 1e-400]", "[0 100.0 1.0f 0.1f -0.0f 0.0]"],
    ["[+1 .5 <a> a-1 é→ |-a| |1| |a b|]", "[+1 .5 <a> a-1 é→ |-a| |1| |a b|]"],
    ['|\\|"\\u0041\\/|', '|\\|"A/|'],
    ['"\\ud834\\udd1e\\b\\u0000|"', '"𝄞\\b\\u0000|"'],
    [
      '[#"\\x41\\"" #hex{ 41,42 } #base64{-_ 8=} #base64{+/8}]',
      '[#"A\\"" #"AB" #base64{+/8=} #base64{+/8=}]',
    ],
    ["#value #base64{gRE=}(2)", "short(1)(2)"],
    ["@@a b @c d(@e 1)", "@@a b @c d(@e 1)"],
  ]);

  refuses("2018", [
    ["", "syntax", 1],
    ["a (1)", "syntax", 3],
    ["a{1}", "syntax", 2],
    ["[1 [2]", "unclosed", 1],
    ["a(1", "unclosed", 2],
    ["{a: 1 b}", "syntax", 8],
    ["{a b: 1}", "syntax", 5],
    ["[01]", "bad_number", 2],
    ["[2020-01-01]", "bad_number", 2],
    ["1f", "bad_number", 1],
    ["-a", "bad_number", 1],
    ["1e999", "bad_number", 1],
    ["1e39f", "bad_number", 1],
    ["#t", "syntax", 1],
    ["[#truest]", "syntax", 2],
    ['"a\tb"', "syntax", 3],
    ['"a\\|"', "bad_escape", 3],
    ['"a\\ud834"', "lone_surrogate", 3],
    ['"a', "unclosed", 1],
    ['#"é"', "syntax", 3],
    ['#"\\u0041"', "bad_escape", 3],
    ["#hex{4 1}", "syntax", 7],
    ["#base64{Q}", "bad_base64", 1],
    ["#base64{QQ", "unclosed", 1],
    ["#value 1", "syntax", 8],
    ["[#value#hex{11 11}]", "bad_binary", 2],
    ["[@a]", "syntax", 4],
    ["{1 2 1}", "duplicate_element", 6],
    ["{a: 1, b: 2, |a|: 3}", "duplicate_key", 14],
    ["{null(): 1, null(): 2}", "duplicate_key", 13],
    ["{{1 2} {2 1}}", "duplicate_element", 8],
  ]);

  test.each([
    ["1.00000005960464477539062500001f", "3f800001"],
    ["1.000000059604644775390625f", "3f800000"],
    ["-1.00000017881393432617187499999f", "bf800001"],
    ["3.4028235677973366e38f", "7f7fffff"],
    ["7.0064923216240854e-46f", "00000001"],
  ])("rounds %s once", (text, bits) => {
    expect(toHex(fromText(text))).toBe(`02${bits}`);
  });

  test("reads JSON, and writes it again with commas", () => {
    const scalar = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.integer(),
      fc.double({ min: -1e15, max: 1e15 }),
    );
    fc.assert(
      fc.property(
        fc.anything({ values: [scalar, fc.boolean(), fc.constant(null)] }),
        fc.boolean(),
        (data, pretty) => {
          const json = JSON.stringify(data);
          expect(JSON.parse(toText(fromText(json), { commas: true, pretty }))).toEqual(JSON.parse(json));
        },
      ),
    );
  });
});

describe("2024", () => {
  reads("2024", [
    ["[,1,, +2 03 1e0,]", "[1 2 3 1.0]"],
    ["[1.0f 1. - 1-2 |1| 'a b' 'it\\'s']", "[1.0f 1. - 1-2 |1| |a b| |it's|]"],
    ['[#t#f #x" 41 42" #[QU I] #xd"3ff00000 00000000"]', '[#t #f #"AB" #"AB" 1.0]'],
    ['"two\nlines"', '"two\\nlines"'],
    ["< <a>1 #: b #{c,d}>", "<<a> 1 #:b #{c d}>"],
    ["#!/bin/x\r\n# note\r\n#\n@a@b[]", '@<interpreter "/bin/x"> @"note" @"" @a @b []'],
  ]);

  refuses("2024", [
    ["1,", "syntax", 2],
    ["<>", "syntax", 2],
    ["<a, b>", "syntax", 3],
    ["<", "unclosed", 1],
    ["{a}", "syntax", 3],
    ["{a:, 1}", "syntax", 4],
    ["[@a, b]", "syntax", 4],
    ["[1 @a]", "syntax", 6],
    ["a(1)", "syntax", 2],
    ["[#true]", "syntax", 2],
    ['#x"41,42"', "syntax", 6],
    ['#xd"3ff0"', "bad_number", 1],
    ["“a”", "syntax", 1],
    ["#{<null> <@a null>}", "duplicate_element", 10],
  ]);

  test("annotations that are kept do not tell members apart", () => {
    for (const text of ["#{@a 1 1}", "#{<null> <@a null>}", "{@a k: 1, k: 2}"])
      expect(refusal(() => fromText(text, { syntax: "2024", annotations: true })).id).toBe(
        text.startsWith("#") ? "duplicate_element" : "duplicate_key",
      );
  });

  test("quotes symbols as asked", () => {
    const symbol = SObject.STRING_raw("a|b'c", "symbol");
    expect(toText(symbol, { syntax: "2024", symbolQuote: "'" })).toBe("'a|b\\'c'");
  });
});

test("an error suggests the other syntax", () => {
  expect(refusal(() => fromText("[#t]")).reason).toContain("2024 syntax");
  expect(refusal(() => fromText("[a(1)]", { syntax: "2024" })).reason).toContain("2018 syntax");
});

test("pretty output", () => {
  expect(toText(fromText("r(1 {b: [1 2], a: {}})"), { pretty: true, canonical: true })).toBe(
    "r(1 {\n  a: {}\n  b: [\n    1\n    2\n  ]\n})",
  );
});
