import { describe, expect, test } from "vitest";
import { communigate } from "../../../src/formats/communigate/index.js";
import { SObject } from "../../../src/index.js";
import { refusal } from "../../support/objects.js";
import { driverOf } from "../driver.js";

const { parse, write, writeWithWarnings } = driverOf(communigate);

test.each([
  ['[a, "a.b_1", "3600", "", utf-8, "a@b", "é"]', '(a,a.b_1,3600,"","utf-8","a@b","é")'],
  ['"\\"\\\\\\n\\r\\t\\x01\\x7f5"', '"\\"\\\\\\e\\r\\t\\001\\1275"'],
  ["[0, -9223372036854775808, nil]", "(#0,#-9223372036854775808,#NULL#)"],
  ["[%(nil):HcqHfHI=%, %(nil):%]", "([HcqHfHI=],[])"],
  ['[{time}0, {time}"2107-10-22T17:24:45+02:00"]', "(#T01-01-1970_00:00:00,#T22-10-2107_15:24:45)"],
  ["[{timebound}past, {timebound}future]", "(#TPAST,#TFUTURE)"],
  ['[{ip}"[10.0.44.55]:25", {ip}"[0:0:0:0:0:0:0:A]"]', "(#I[10.0.44.55]:25,#I[::a])"],
  ['[z: [], "a b": {dict}[], "": {dict}[k: v]]', '{z=();"a b"={};""={k=v;};}'],
])("writes %s exactly", (object, text) => {
  expect(writeWithWarnings(object)).toEqual({ text, warnings: [] });
});

test.each([
  ["[a: true, b: false]", "{a=YES;b=NO;}", "bool", ".a"],
  ["[1.5, 2.0, -0.5, nan]", '(1.5,2.0,"-0.5",nan)', "float", "[0]"],
  ["[1, {time}1999]", "(#1,#T01-01-1970_00:00:01)", "time_fraction", "[1]"],
  ["{time}-1000", '"1969-12-31T23:59:59Z"', "time", "NIL"],
  ["{time}253402300800000", '"+010000-01-01T00:00:00Z"', "time", "NIL"],
  ["%png:AQ==%", "[AQ==]", "binary_id", "NIL"],
  ["[{set}[a], {map}[], {point}[x: 1], {symbol}s]", "((a),{},{x=#1;},s)", "class", "[0]"],
  [
    '[{bigint}"5", {bigint}"18446744073709551616", {decimal}"0.1"]',
    "(#5,18446744073709551616,0.1)",
    "class",
    "[0]",
  ],
  ['[{ip}"[1.2.3.4];a=b", {timebound}soon]', '("[1.2.3.4];a=b",soon)', "class", "[0]"],
  ["{text}%(nil):YQBi%", "[YQBi]", "class", "NIL"],
  ["{dict}[a]", "(a)", "class", "NIL"],
  ["[{symbol}a: x, 2: y, (true): z]", "{a=x;2=y;YES=z;}", "key", ".a"],
  ["[d: [a: 1, b: 2, a: 1.5, a: 3]]", "{d={b=#2;a=#3;};}", "repeated_key", ".d.a"],
])("writes %s as %s with one warning, and refuses it if strict", (object, text, kind, address) => {
  expect(writeWithWarnings(object)).toEqual({ text, warnings: [[kind, address]] });
  expect(refusal(() => write(object, { strict: true }))).toMatchObject({ id: "plainer_form", address });
});

test("keys that become the same string repeat", () => {
  const { text, warnings } = writeWithWarnings('[1: a, "1": b]');
  expect([text, warnings.map(([kind]) => kind)]).toEqual(["{1=b;}", ["key", "repeated_key"]]);
});

test("a {ref} is refused without the advice to evaluate it", () => {
  expect(refusal(() => write("[a: {ref}(nil.b[0])]")).reason).toBe(
    "communigate cannot hold a {ref} to another part of the document; text and binary can",
  );
});

test.each([
  ["[a: [(1 + 2)]]", ".a[0]"],
  ["[a: $b]", ".a"],
  ['["Hi $user"]', "[0]"],
  ["[a: [k: 1, 2]]", ".a[1]"],
  ["[[1]: a]", "[0]"],
])("refuses %s", (object, address) => {
  expect(refusal(() => write(object))).toMatchObject({ id: "not_writable", address });
});

describe("pretty", () => {
  const settings =
    '{\n Limit = 10M;\n Listener = {Ports=({Port=8100;},{Port=9100;});};\n Name = "a\\eb";\n None = ();\n}\n';

  test.each(["\n", "\r\n"])(
    "rewrites a server's file with %j, changing only the entry that was set",
    (eol) => {
      const file = settings.replaceAll("\n", eol);
      const changed = parse(file).set(".Limit", SObject.STRING_raw("20M"));
      expect(write(changed, { pretty: true, eol })).toBe(file.replace("10M", "20M"));
    },
  );

  test("lays out other documents", () => {
    const texts = ["[a, [b, c]]", "[]", "{dict}[]", "{dict}[a: b]", "1"].map((object) =>
      write(object, { pretty: true }),
    );
    expect(texts).toEqual(["(\n a,\n (b,c)\n)\n", "()\n", "{}\n", "{\n a = b;\n}\n", "#1\n"]);
  });

  test("eol is a line ending, and does nothing on a single line", () => {
    expect(refusal(() => communigate({ eol: ";" })).id).toBe("bad_argument");
    expect(write("[a: b]", { eol: "\r\n" })).toBe("{a=b;}");
  });
});

test("the format names itself and its files", () => {
  expect(communigate()).toMatchObject({ name: "communigate", extensions: [".settings"] });
});
