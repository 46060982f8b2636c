import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, prints, run } from "./sobj.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

test("prints the edited text, and leaves the file", async () => {
  const { run, text } = folder({ "a.sobj": "port: 80 # public\n" });
  expect(await run("set .port -1 a.sobj")).toMatchObject(prints("port: -1 # public\n"));
  expect(text("a.sobj")).toBe("port: 80 # public\n");
});

test("reads the value as text, or with --string as it is", async () => {
  expect((await run("set .v 1.2.0", "v: 1")).err).toMatch(/^<value>:1:1: .*--string/);
  expect((await run("set .v 1.2.0 --string", "v: 1")).out).toBe('v: "1.2.0"');
  expect((await run('set .t {time}"2027-01-01"', "t: 1")).out).toBe('t: {time}"2027-01-01"');
  expect((await run('set .t {time}"soon"', "t: 1")).status).toBe(1);
});

test("keeps the mode and the link", async () => {
  const { run, text, path } = folder({ "real/a.sobj": "a: 1\n" });
  chmodSync(path("real/a.sobj"), 0o640);
  symlinkSync("real/a.sobj", path("link.sobj"));
  expect(await run("set .a 2 link.sobj -i")).toMatchObject(prints(""));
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
])("keeps %s and CRLF", async (_, encode, letter, flags) => {
  const { run, bytes } = folder({ "a.sobj": encode(`a: 1 # ${letter}\r\n`) });
  expect(await run(["set", ".b", `"${letter}"`, "a.sobj", "-i", ...flags])).toMatchObject(prints(""));
  expect(bytes("a.sobj")).toEqual(encode(`a: 1 # ${letter}\r\nb: "${letter}"\r\n`));
});

test.each([
  ["a.sobj", "a: [1", ".a 2", "a.sobj:1:4:"],
  ["a.sobj", "a: 1", ".a.b 2", "cannot set .a.b"],
  ["a.sobj", "a: 1", '.a "あ" --encoding latin1', "windows-1252 has no 'あ'"],
  ["a.json", '{"a": 1}', ".a $x", "json cannot hold"],
  ["a.settings", "{a = b;}", ".a true --strict", "a.settings:"],
])("leaves %s with %j untouched when set %s fails", async (name, content, args, message) => {
  const { run, text, path } = folder({ [name]: content });
  expect(await run(`set ${args} ${name} -i`)).toMatchObject({
    status: 1,
    err: expect.stringContaining(message),
  });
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
])("changes only the edited part of the JSON %j", async (before, args, after) => {
  expect(await run(`set ${args} --from json`, before)).toMatchObject(prints(after));
});

test("changes a settings file and a binary file in their own formats", async () => {
  const { run, text, bytes } = folder({ "a.settings": "{\r\n  LogLevel = #2;\r\n  Name = x;\r\n}\r\n" });
  expect(await run("set .LogLevel 3 a.settings -i")).toMatchObject(prints(""));
  expect(text("a.settings")).toBe("{\r\n  LogLevel = #3;\r\n  Name = x;\r\n}\r\n");
  await run("convert a.settings -o a.sob");
  expect(await run("set .Name y a.sob -i")).toMatchObject(prints(""));
  expect(bytes("a.sob")).toEqual((await run("convert --to binary", "LogLevel: 3, Name: y")).bytes);
});

test("keeps the annotations of Preserves, and looks past them", async () => {
  const { run, text } = folder({ "a.pr": '@"all" {@"key" db: {port: @"value" 80 old: @"gone" 1}}\n' });
  expect(await run("set .db.port 81 a.pr -i")).toMatchObject(prints(""));
  expect(await run("delete .db.old a.pr -i")).toMatchObject(prints(""));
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

test("keeps the annotations of binary Preserves", async () => {
  const { run } = folder({ "a.pr": "@a {@k b: @v 1}" });
  await run("convert a.pr --annotations -o a.prb");
  await run("set .b 2 a.prb -i");
  expect(await run("convert a.prb --annotations -c -t preserves-2024")).toMatchObject(
    prints("@a {@k b: @v 2}\n"),
  );
});

test("keeps the access list, and takes none from the folder", ({ skip }) => {
  const { shell, text } = folder({ "listed.sobj": "a: 1", "plain.sobj": "a: 1" });
  const setUp = shell("chmod 640 *.sobj && setfacl -m u:12345:rw listed.sobj && setfacl -d -m u:54321:rw .");
  if (setUp.status !== 0) skip("this system has no access lists");
  const before = shell("getfacl *.sobj").out;
  expect(before).toContain("user:12345:rw-\ngroup::r--");
  expect(shell("for file in *.sobj; do sobj set .a 2 $file -i; done; getfacl *.sobj")).toMatchObject(
    prints(before),
  );
  expect([text("listed.sobj"), text("plain.sobj")]).toEqual(["a: 2", "a: 2"]);
});
