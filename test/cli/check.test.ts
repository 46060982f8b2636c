import { expect, test } from "vitest";
import { folder, prints, run } from "./sobj.js";

test("is silent about good files, and needs no variables and no secrets", async () => {
  const text = 'a: $unknown, b: (read("none")), c: (include("../c.sobj")), d: (inherited()), e: (mine())';
  const { run } = folder({ "a.sobj": text, "b.json": "[]", "c.jsonl": "1\n2\n" });
  expect(await run("check a.sobj b.json c.jsonl")).toMatchObject(prints(""));
});

test("reports every bad file with its place", async () => {
  const files = { "a.sobj": "a: 1\nb: 10px\n", "b.json": "[1,,]", "c.sob": Buffer.from([0xa9, 0x05]) };
  const { status, err } = await folder(files).run("check a.sobj b.json c.sob missing.sobj .");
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
])("names the cause in %s", async (input, cause) => {
  expect(await run("check", input)).toMatchObject({ status: 1, err: expect.stringContaining(cause) });
});

test("warns of all that eval would refuse in a config's shape, and of its traps", async () => {
  const text = 'name: Ada Lovelace\na: $b\nb: $a\nc: (include("none.sobj"))\nd: no\ne: (age == 1)\nname: x y';
  const { run } = folder({ "a.sobj": text, "b.sobj": "debug true" });
  const { status, err } = await run("check a.sobj b.sobj");
  expect(status).toBe(0);
  expect(err.match(/(?<=^warning: )\w\.sobj:\d/gm).sort()).toEqual([
    ...[1, 3, 4, 5, 6, 7, 7].map((line) => `a.sobj:${line}`),
    "b.sobj:1",
  ]);
  expect((await run("check b.sobj --deny-warnings")).status).toBe(1);
});

test("checks JSON Lines line by line", async () => {
  expect(await folder({ "e.ndjson": '1\n{"a":\n' }).run("check e.ndjson")).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^e\.ndjson:2:6: /),
  });
});

const RULE_FILES = {
  "schema.yaml":
    "type: object\nrequired: [age]\nproperties: { age: { type: integer }, nick: { type: string } }",
  "vars.json": '{"age": 36}',
  "list.json": '{"type": "array"}',
};

test.each([
  ["$age>=18 --schema schema.yaml --result bool", 0, /^$/],
  ['$age.string().matches("1") --vars vars.json', 0, /^$/],
  [
    "$aeg>1&&$age.upper() --schema schema.yaml",
    1,
    /^<expression>:1:1: .*\$age.*\n<expression>:1:\d+: .*upper/s,
  ],
  ["$aeg --vars vars.json", 1, /^<expression>:1:1: .*\$age/],
  ["$age --vars vars.json --result bool", 1, /bool/],
  ["$nick.upper() --schema schema.yaml", 0, /^warning: <expression>:1:/],
  ["$nick.upper() --schema schema.yaml --deny-warnings", 1, /<expression>:1:/],
  ["$a+", 1, /^<expression>:1:4/],
  ["1 --schema list.json", 1, /^list\.json: /],
  ["1 --schema schema.yaml --vars vars.json", 2, /cannot be used with/],
  ["1 vars.json", 2, /--vars/],
])("check -e %s", async (args, status, words) => {
  const outcome = await folder(RULE_FILES).run(`check -e ${args}`);
  expect(outcome).toMatchObject({ status, out: "", err: expect.stringMatching(words) });
});
