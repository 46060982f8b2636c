import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, prints, sobj } from "./sobj.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

test("prints the edited text, and leaves the file", () => {
  const { sobj, text } = folder({ "a.sobj": "port: 80 # public\n" });
  expect(sobj("set .port -1 a.sobj")).toMatchObject(prints("port: -1 # public\n"));
  expect(text("a.sobj")).toBe("port: 80 # public\n");
});

test("reads the value as text, or with --string as it is", () => {
  expect(sobj("set .v 1.2.0", "v: 1").err).toMatch(/^<value>:1:1: .*--string/);
  expect(sobj("set .v 1.2.0 --string", "v: 1").out).toBe('v: "1.2.0"');
  expect(sobj('set .t {time}"2027-01-01"', "t: 1").out).toBe('t: {time}"2027-01-01"');
  expect(sobj('set .t {time}"soon"', "t: 1").status).toBe(1);
});

test("keeps the mode and the link", () => {
  const { sobj, text, path } = folder({ "real/a.sobj": "a: 1\n" });
  chmodSync(path("real/a.sobj"), 0o640);
  symlinkSync("real/a.sobj", path("link.sobj"));
  expect(sobj("set .a 2 link.sobj -i")).toMatchObject(prints(""));
  expect(text("real/a.sobj")).toBe("a: 2\n");
  expect(lstatSync(path("link.sobj")).isSymbolicLink()).toBe(true);
  expect(statSync(path("real/a.sobj")).mode & 0o777).toBe(0o640);
  expect(readdirSync(path("real"))).toEqual(["a.sobj"]);
});

test.each([
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`), "é", []],
  ["UTF-16LE", (text) => utf16(`\ufeff${text}`), "é", []],
  ["UTF-16BE", (text) => utf16(`\ufeff${text}`).swap16(), "é", []],
  ["UTF-16 without a mark", utf16, "é", ["--encoding", "utf-16le"]],
  [
    "windows-1252",
    (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
    "€",
    ["--encoding", "windows-1252"],
  ],
  [
    "Shift JIS",
    (text) => Buffer.from(text.replaceAll("あ", "\x82\xa0"), "latin1"),
    "あ",
    ["--encoding", "shift_jis"],
  ],
])("keeps %s and CRLF", (_, encode, letter, flags) => {
  const { sobj, bytes } = folder({ "a.sobj": encode(`a: 1 # ${letter}\r\n`) });
  expect(sobj(["set", ".b", `"${letter}"`, "a.sobj", "-i", ...flags])).toMatchObject(prints(""));
  expect(bytes("a.sobj")).toEqual(encode(`a: 1 # ${letter}\r\nb: "${letter}"\r\n`));
});

test.each([
  ["a.sobj", "a: [1", ".a 2", "a.sobj:1:4:"],
  ["a.sobj", "a: 1", ".a.b 2", "cannot set .a.b"],
  ["a.sobj", "a: 1", '.a "あ" --encoding latin1', "windows-1252 has no 'あ'"],
  ["a.json", '{"a": 1}', ".a $x", "json cannot hold"],
  ["a.settings", "{a = b;}", ".a true --strict", "a.settings:"],
])("leaves %s with %j untouched when set %s fails", (name, content, args, message) => {
  const { sobj, text, path } = folder({ [name]: content });
  expect(sobj(`set ${args} ${name} -i`)).toMatchObject({ status: 1, err: expect.stringContaining(message) });
  expect(text(name)).toBe(content);
  expect(readdirSync(path("."))).toEqual([name]);
});

test.each([
  [
    '{\r\n\t"a": [1.50],\r\n\t"b": 2\r\n}',
    ".b [c:3]",
    '{\r\n\t"a": [1.50],\r\n\t"b": {\r\n\t\t"c": 3\r\n\t}\r\n}',
  ],
  ['{\n    "a": [1, 2]\n}\n', ".a[] 3", '{\n    "a": [1, 2, 3]\n}\n'],
  ['{\n    "a": "\\u00e9"\n}\n', ".b nil", '{\n    "a": "\\u00e9",\n    "b": null\n}\n'],
  ['{"a":1}', ".b.c [1,2]", '{"a":1,"b":{"c":[1,2]}}'],
  ["{}\n", ".a 1", '{"a":1}\n'],
])("changes only the edited part of the JSON %j", (before, args, after) => {
  expect(sobj(`set ${args} --from json`, before)).toMatchObject(prints(after));
});

test("changes a settings file and a binary file in their own formats", () => {
  const { sobj, text, bytes } = folder({ "a.settings": "{\r\n  LogLevel = #2;\r\n  Name = x;\r\n}\r\n" });
  expect(sobj("set .LogLevel 3 a.settings -i")).toMatchObject(prints(""));
  expect(text("a.settings")).toBe("{\r\n  LogLevel = #3;\r\n  Name = x;\r\n}\r\n");
  sobj("convert a.settings -o a.sob");
  expect(sobj("set .Name y a.sob -i")).toMatchObject(prints(""));
  expect(bytes("a.sob")).toEqual(sobj("convert --to binary", "LogLevel: 3, Name: y").bytes);
});

test("keeps the annotations of Preserves, and looks past them", () => {
  const { sobj, text } = folder({ "a.pr": '@"all" {@"key" db: {port: @"value" 80 old: @"gone" 1}}\n' });
  expect(sobj("set .db.port 81 a.pr -i")).toMatchObject(prints(""));
  expect(sobj("delete .db.old a.pr -i")).toMatchObject(prints(""));
  expect(text("a.pr")).toBe('@"all" {@"key" db: {port: @"value" 81}}\n');
});

test("leaves the file untouched when the system refuses the write", () => {
  const { shell, text, path } = folder({ "a.sobj": "a: 1\n" });
  expect(shell("ulimit -f 0; sobj set .a 2 a.sobj -i")).toMatchObject({
    status: 1,
    err: "a.sobj: cannot write: file too large\n",
  });
  expect([text("a.sobj"), readdirSync(path("."))]).toEqual(["a: 1\n", ["a.sobj"]]);
});
