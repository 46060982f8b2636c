import { expect, test } from "vitest";
import { folder, prints, run } from "./sobj.js";

test("formats standard input", async () => {
  expect(await run("fmt", "a:[1 0x2] # two")).toMatchObject(prints("a: [1, 0x2] # two\n"));
});

test("--check names the files that -w then changes", async () => {
  const { run, text } = folder({ "a.sobj": "\ufeffa:1\r\n", "b.sobj": "b: 2\n" });
  expect(await run("fmt --check a.sobj b.sobj")).toMatchObject({
    status: 1,
    out: "",
    err: "a.sobj: not formatted; run sobj fmt -w\n",
  });
  expect(await run("fmt -w a.sobj b.sobj")).toMatchObject(prints(""));
  expect(text("a.sobj")).toBe("\ufeffa: 1\r\n");
  expect(await run("fmt --check a.sobj b.sobj")).toMatchObject(prints(""));
});

test("leaves alone what it cannot format, and goes on", async () => {
  const { run, text } = folder({ "a.sobj": "a:[", "b.json": "[1,2]", "c.sobj": "c:1" });
  const { status, err } = await run("fmt -w a.sobj b.json c.sobj");
  expect(status).toBe(1);
  expect(err).toMatch(/^a\.sobj:1:3: .*\nb\.json: fmt is for Simple Objects text/s);
  expect(["a.sobj", "b.json", "c.sobj"].map(text)).toEqual(["a:[", "[1,2]", "c: 1\n"]);
});
