import { expect, test } from "vitest";
import { folder, prints, run } from "./sobj.js";

test("removes an entry, and keeps the rest of the file", async () => {
  const { run, text } = folder({ "a.sobj": "# head\na: 0x1\ndb: [host: x]\n" });
  expect(await run("delete .db.host a.sobj -i")).toMatchObject(prints(""));
  expect(text("a.sobj")).toBe("# head\na: 0x1\ndb: {dict}[]\n");
});

test.each([
  [".a.b", '{"a": {}, "l": [1, 2]}'],
  [".a", '{"l": [1, 2]}'],
  [".l[0]", '{"a": {"b": 1}, "l": [2]}'],
])("removes %s from JSON", async (address, rest) => {
  expect(await run(`delete ${address}`, '{"a": {"b": 1}, "l": [1, 2]}')).toMatchObject(prints(rest));
});

test("exits with 1 if nothing is there", async () => {
  expect(await run("delete .b", "a: 1")).toMatchObject({
    status: 1,
    out: "",
    err: "<stdin>: nothing found at .b\n",
  });
});
