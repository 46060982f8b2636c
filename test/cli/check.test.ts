import { expect, test } from "vitest";
import { folder, prints, sobj } from "./sobj.js";

test("is silent about good files, and evaluates nothing", () => {
  expect(folder({ "a.sobj": "a: $unknown", "b.json": "[]" }).sobj("check a.sobj b.json")).toMatchObject(
    prints(""),
  );
});

test("reports every bad file with its place", () => {
  const files = { "a.sobj": "a: 1\nb: 10px\n", "b.json": "[1,,]", "c.sob": Buffer.from([0xa9, 0x05]) };
  const { status, err } = folder(files).sobj("check a.sobj b.json c.sob missing.sobj .");
  expect(status).toBe(1);
  expect(err.split("\n")).toEqual([
    'a.sobj:2:4: 10px is not one value; put it in quotes: "10px"',
    "  b: 10px",
    "     ^",
    "b.json:1:4: expected a value, found ','",
    "  [1,,]",
    "     ^",
    expect.stringMatching(/^c\.sob: .*\(at byte \d\)$/),
    "missing.sobj: cannot read: no such file or directory",
    ".: cannot read: it is a folder",
    "",
  ]);
});

test.each([
  ["“a”: 1", "typographic quote"],
  ["\u00a0a: 1", "no-break space"],
  [Buffer.from("\x93a\x94: 1, b: 2", "latin1"), "--encoding"],
  [Buffer.from('a: "caf\xe9"', "latin1"), "--encoding"],
  [Buffer.from("a: 1", "utf16le"), "UTF-16"],
])("names the cause in %s", (input, cause) => {
  expect(sobj("check", input)).toMatchObject({ status: 1, err: expect.stringContaining(cause) });
});
