import { linkSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, prints, run } from "./sobj.js";

const JSON_TEXT = '{"v": "4.9", "on": true, "git.sync": 1, "200": {"d": 1}}';

test.each([
  ["set .v 4.10", JSON_TEXT, /a number replaces a string.*--string 4\.10/],
  ["set .v null", JSON_TEXT, /nil.*--json/],
  ["set .zip 01234", JSON_TEXT, /octal.*--string/],
  ["set .on no", JSON_TEXT, /false/],
  ["set .git.sync 2", JSON_TEXT, /write \."git\.sync"/],
  ["set .hosts.0 z", "hosts: [a, b]", /selected with \[0\]/],
  ["set .d --string 2025-01-02 --from toml", "d = 2024-05-01", /write '\{local_date\}"2025-01-02"'/],
  ['set .t "2025-01-02"', 't: {time}"2024-05-01"', /write '\{time\}"2025-01-02"'/],
  ["convert --to json", "{c}1", /no classes/],
  ["convert -o out.xml", "1", /out\.xml: .*--to pretty/],
])("%s warns, and with --deny-warnings gives nothing", async (args, input, warning) => {
  expect(await run(args, input)).toMatchObject({ status: 0, err: expect.stringMatching(warning) });
  const denied = folder();
  const { status, out, err } = await denied.run(`${args} --deny-warnings`, input);
  expect([status, out, readdirSync(denied.path("."))]).toEqual([1, "", []]);
  expect(err).toMatch(/^error: /);
  expect(err).toMatch(warning);
});

test.each([
  "set .v 4.10 --json",
  "set .v 4.10 --string",
  "set .v no",
  'set .v "a#b"',
  'set ."git.sync" 2',
  "set .404 1",
  "convert -o out.txt",
  "convert -o out.xml --to pretty",
])("%s draws no warning", async (args) => {
  expect(await run(`${args} --deny-warnings`, JSON_TEXT)).toMatchObject({ status: 0, err: "" });
});

test("a denied warning leaves a file as it is", async () => {
  const { run, text, path } = folder({ "a.sobj": "a: 1", "b.ini": "a = 1" });
  linkSync(path("a.sobj"), path("link.sobj"));
  expect((await run("set .a 2 a.sobj -i --deny-warnings")).err).toContain("hard links");
  expect((await run("set .a 2 b.ini -i --deny-warnings")).err).toContain("--from pretty");
  expect([text("a.sobj"), text("b.ini"), readdirSync(path(".")).length]).toEqual(["a: 1", "a = 1", 3]);
});

test.each([
  ["abc#123", /#123 would be lost.*--string/],
  ['["#" a] # b', /# b would be lost/],
  ['{"a": 1}', /--json/],
])("refuses the value %s", async (value, message) => {
  expect(await run(["set", ".v", value], JSON_TEXT)).toMatchObject({
    status: 1,
    out: "",
    err: expect.stringMatching(message),
  });
});

test("--json takes JSON, whose strings are data", async () => {
  expect(await run(["set", ".a", "--json", '{"b": [null, "$c"]}'], "{}")).toMatchObject(
    prints('{"a":{"b":[null,"$c"]}}'),
  );
});

test.each([
  ["get .200.d", JSON_TEXT, "1\n"],
  ['get ."404"', "404: a", "a\n"],
  ['get ."404"', '404: a, "404": b', "b\n"],
  ["get .404", '404: a, "404": b', "a\n"],
  ['set ."404" b', "404: a", "404: b"],
  ["set .404 b", '{"404": 1}', '{"404": "b"}'],
  ["delete .404", '{"404": 1}', "{}"],
])("%s in %s takes a number and its digits for one key", async (args, input, out) => {
  expect(await run(args, input)).toMatchObject(prints(out));
});

test("an address that leads nowhere gets the right one", async () => {
  expect((await run("get .git.sync", JSON_TEXT)).err).toContain(`did you mean '."git.sync"'?`);
  expect((await run("delete .hosts.0", "hosts: [a]")).err).toContain("did you mean '[0]'?");
});

test.each(["get .a", "set .a 2", "delete .a"])("%s in several documents names the position", async (args) => {
  expect(await run(`${args} --from yaml`, "a: 1\n---\na: 2\n")).toMatchObject({
    status: 1,
    err: expect.stringContaining("'[0].a'"),
  });
});

test("what is written to a file of JSON Lines is one line", async () => {
  const { run, text } = folder({ "a.sobj": "a: [1, 2]" });
  await run("convert a.sobj -o a.jsonl");
  expect(text("a.jsonl")).toBe('{"a":[1,2]}\n');
});

test("fmt takes text under another format's ending with --from", async () => {
  expect(await folder({ "a.yaml": "a:[1 2]" }).run("fmt a.yaml --from text")).toEqual(
    expect.objectContaining(prints("a: [1, 2]\n")),
  );
});

test("check finds a call that no variable could make right, once", async () => {
  const { status, err } = await run("check", "a: (unset() + 1), b: $a, c: (round($x)), d: (mine(1))");
  expect([status, err.match(/warning: .*/g)]).toEqual([
    0,
    [expect.stringMatching(/:1:\d+, at \.a: unset\(\)/)],
  ]);
});

test("why gives the line of a key whose value starts on the next", async () => {
  const { out } = await folder({ "a.yml": "a: 1\nhosts:\n  - b\n" }).run("why .hosts a.yml");
  expect(out).toContain("a.yml:2\n");
});
