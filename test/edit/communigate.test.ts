import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { communigateSyntax } from "../../src/edit/communigate/communigateSyntax.js";
import { edit } from "./editWith.js";

const syntax = communigateSyntax();
const FILE = readFileSync("test/fixtures/communigate/strings.data", "utf8");

test.each([
  [".Limits.Size", '"20M"', "10M", "20M"],
  [".Limits.Ports[0]", "26", "#25", "#26"],
  [".Limits.Ports[]", "1", "#0x24B", "#0x24B,   #1"],
  [".Limits.Ports[0]", undefined, "#25,   ", ""],
  [".Limits.Rate", "5", "#0x24B);", "#0x24B);\r\n    Rate = #5;"],
  [".Greeting", "Hi", '"Good " "day"', "Hi"],
  [".Greeting", undefined, '  Greeting = "Good " "day" ;\r\n', ""],
  ['.Rules."a b"', "[x]", "NO;", 'NO;"a b"=(x);'],
  [".Rules.Enabled", undefined, "Enabled=NO;", ""],
  [".Card", "{xml}[name: a]", "<vCard kind='org'/>", "<a/>"],
])("%s becomes %s, and all else stays", (address, value, before, after) => {
  expect(edit(FILE, syntax, address, value)).toBe(FILE.replace(before, after));
});

test.each([
  ["({},{})", "[1].a", "b", "({},{a=b;})"],
  ["{\n // none\n}", ".a", "b", "{\n // none\n a = b;\n}"],
  ["{ a = b; }", ".c", "d", "{ a = b; c = d; }"],
  ["{a=b;c=d;}", ".c", undefined, "{a=b;}"],
  ["{a=[AA==] /* c */;}", ".a", "b", "{a=b /* c */;}"],
  ["(a, // c\n b)", "[1]", undefined, "(a // c\n)"],
  ["()", "[]", "a", "(a)"],
  ["/* a */ x // b", "NIL", "[y]", "/* a */ (y) // b"],
  ['{a = <b c="1"/>;}', ".a.attributes.c", '"2"', '{a = <b c="2"/>;}'],
])("in %j, %s becomes %s", (text, address, value, expected) => {
  expect(edit(text, syntax, address, value)).toBe(expected);
});

test("refuses to respell XML", () => {
  expect(() => edit(FILE, syntax, ".Card.name", "x")).toThrow(/^line 9, column 10: .*set all of it/);
});
