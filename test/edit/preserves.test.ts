import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { preservesSyntax } from "../../src/edit/preserves/preservesSyntax.js";
import { edit } from "./editWith.js";

const modern = preservesSyntax({ syntax: "2024" });
const sequence = preservesSyntax({ syntax: "2024", sequence: true });

test.each([
  ["# c\n{a:  1.50 b: 2} # end", ".b", "3", "# c\n{a:  1.50 b: 3} # end"],
  ['{@k a: @"v" # c\n 1}', ".a", "2", '{@k a: @"v" # c\n 2}'],
  ["#!x\n@a 1\n# end", "NIL", "[2]", "#!x\n@a [2]\n# end"],
  ["{a: 1}", ".b", "2", '{a: 1, "b": 2}'],
  ["{a: 1  b: 2}", ".c", "3", '{a: 1  b: 2  "c": 3}'],
  ["{\r\n\t# c\r\n\ta: 1,\r\n}", ".b", "2", '{\r\n\t# c\r\n\ta: 1,\r\n\t"b": 2,\r\n}'],
  ["[{} {}]", "[1].a", "1", '[{} {"a": 1}]'],
  ["[1]", "[]", "2", "[1 2]"],
  ["[1, 2]", "[]", "3", "[1, 2, 3]"],
  ["[1 # c\n 2]", "[0,0]", "0", "[0 1 # c\n 2]"],
  ["<a>", "[]", "1", "<a 1>"],
  ["<a  1>", "[]", "2", "<a  1 2>"],
  ["<a 1>", "[0,0]", "0", "<a 0 1>"],
  ["<set  1 # c\n 2>", "[2]", "3", "<set  1 # c\n 3>"],
  ["#{ 1 }", "[]", "2", "#{ 1 2 }"],
  ["#:[0  1]", "[0][1]", "2", "#:[0  2]"],
  ['<sobj.class "user" { "id":1 }>', ".id", "2", '<sobj.class "user" { "id":2 }>'],
  ['<sobj.array <null> 1 "a" 2>', ".a", "3", '<sobj.array <null> 1 "a" 3>'],
  ["['a b' 1]", "[1]", '{symbol}"c d"', "['a b' 'c d']"],
  ["[|a b| 1]", "[1]", '{symbol}"c d"', "[|a b| |c d|]"],
  ["{a: 1  b: 2}", ".a", undefined, "{b: 2}"],
  ["{a: 1}", ".a", undefined, "{}"],
  ["<a 1 2>", "[0]", undefined, "<a 2>"],
  ["<a 1>", "[0]", undefined, "<a>"],
  ["{\n # c\n @x a: 1\n b: 2\n}", ".a", undefined, "{\n # c\n b: 2\n}"],
  ["{\n a: 1\n # c\n b: 2\n}", ".b", undefined, "{\n a: 1\n}"],
])("in %j, %s becomes %s", (text, address, value, expected) => {
  expect(edit(text, modern, address, value)).toBe(expected);
});

test.each([
  ["p(1  2)", "[1]", "3", "p(1  3)"],
  ["p()", "[]", "1", "p(1)"],
  ["p{ x:1 }", "[0].x", "2", "p{ x:2 }"],
  ["7(1  2)", "[2]", undefined, "7(1)"],
  ["{1  2}", "[]", "3", "{1  2  3}"],
  ["#set{1,2}", "[0]", undefined, "#set{2}"],
])("in %j of 2018, %s becomes %s", (text, address, value, expected) => {
  expect(edit(text, preservesSyntax(), address, value)).toBe(expected);
});

test.each([
  ["{a: 1 # about a\n b: 2}", ".b", undefined, "needs a value after this comment"],
  ['<sobj.array <null> 1 # c\n "a" 2>', ".a", "3", "spelled anew"],
  ["#{1 2}", "[]", "2", "already has this member"],
])("refuses to change %j at %s", (text, address, value, cause) => {
  expect(() => edit(text, modern, address, value)).toThrow(cause);
});

test("a file of several values", () => {
  const text = readFileSync("test/fixtures/preserves/services.pr", "utf8");
  expect(edit(text, sequence, "[0][1].port", "80")).toBe(text.replace("8080", "80"));
  expect(edit(text, sequence, "[1]")).toBe(text.replace("<requires web #{db, cache}>\n", ""));
  expect(edit("<a>\n<b> # c\n# end\n", sequence, "[]", "{c}[]")).toBe("<a>\n<b> # c\n<c>\n# end\n");
  expect(edit("# none", sequence, "[]", "1")).toBe("# none\n1\n");
  expect(edit("# c\n1 2\n", sequence, "NIL", "[3 4 5]")).toBe("# c\n3\n4\n5\n");
});
