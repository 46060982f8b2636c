import { expect, test } from "vitest";
import { folder, prints, run } from "./sobj.js";

const TEXT = 'db: [hosts: [a, "b c"], port: ($base + 1)], none: nil';

test.each([
  [".db.hosts[-1]", '"b c"'],
  [".db.hosts[-1] --raw", "b c"],
  [".db.hosts --raw", '[a, "b c"]'],
  [".db.hosts --to json -c", '["a","b c"]'],
  [".db.port", "($base + 1)"],
  [".none", "nil"],
  [".[1]", "nil"],
  [". -c", `[${TEXT}]`],
])("get %s", async (args, result) => {
  expect(await run(`get ${args}`, TEXT)).toMatchObject(prints(`${result}\n`));
});

test("takes a single element without a key for the document", async () => {
  expect((await run("get .a", "[a: 1]")).out).toBe("1\n");
  expect((await run("get [1]", "[a: 1] [b: 2]")).out).toBe("[b: 2]\n");
});

test("exits with 1 if nothing is there, and names the nearest key", async () => {
  expect(await folder({ "a.sobj": TEXT }).run("get .db.prot a.sobj")).toMatchObject({
    status: 1,
    out: "",
    err: "a.sobj: nothing found at .db.prot; did you mean 'port'?\n",
  });
  expect((await run("get db.port", TEXT)).err).toContain("did you mean .db.port?");
});

test("recognises binary data and a JSON object on standard input", () => {
  const { shell } = folder({ "package.json": '{"name": "simple-objects", "x": null}' });
  expect(shell("sobj convert package.json --to binary | sobj get .name")).toMatchObject(
    prints("simple-objects\n"),
  );
  expect(shell("sobj get .x < package.json")).toMatchObject(prints("nil\n"));
  expect(shell("sobj eval -e 100 --to binary | sobj get .")).toMatchObject(prints("100\n"));
});
