import { spawn } from "node:child_process";
import { once } from "node:events";
import { lstatSync, readdirSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BIN, folder, prints, run } from "./sobj.js";

const TEXT = 'l: [[a: 1], [a: "é"]]';

test.each([
  ["text", '[l: [[a: 1], [a: "é"]]]'],
  ["compact", '[l:[[a:1],[a:"é"]]]'],
  ["pretty", '[\n  l: [\n    [a: 1]\n    [a: "é"]\n  ]\n]'],
  ["json", JSON.stringify({ l: [{ a: 1 }, { a: "é" }] }, null, 2)],
])("writes %s", async (format, text) => {
  expect(await run(`convert --to ${format}`, TEXT)).toMatchObject(prints(`${text}\n`));
});

test.each([
  ["pretty", "a.sobj"],
  ["binary", "a.sob"],
  ["json", "a.JSON"],
  ["communigate", "a.settings"],
  ["preserves-2024", "a.pr"],
  ["preserves-2024-binary", "a.prb"],
])("knows %s by its name, and by the ending of %s", async (format, name) => {
  const { run, bytes } = folder();
  expect(await run(`convert -o ${name}`, TEXT)).toMatchObject(prints(""));
  expect(bytes(name)).toEqual((await run(`convert --to ${format}`, TEXT)).bytes);
  expect(await run(`convert ${name} --to text`)).toMatchObject(prints(`[${TEXT}]\n`));
  expect(await run(`convert --from ${format} --to text`, bytes(name))).toMatchObject(prints(`[${TEXT}]\n`));
});

test("speaks the 2018 syntax of Preserves by name", async () => {
  const { bytes } = await run("convert --from preserves --to preserves-binary", "point(1 2)");
  expect(bytes.toString("hex")).toBe("b375706f696e741112");
  expect(await run("convert --from preserves-binary --to preserves -c", bytes)).toMatchObject(
    prints("point(1 2)\n"),
  );
});

test("warns of a plainer form, or with --strict refuses it", async () => {
  expect(await run("convert --to json", "{c}1")).toMatchObject({
    status: 0,
    out: "1\n",
    err: expect.stringMatching(/^warning: /),
  });
  expect(await run("convert --to json --strict", "{c}1")).toMatchObject({ status: 1, out: "" });
});

test.each(["\r\n", "\r"])("reads the line end %j as a line feed, also in a string", async (lineEnd) => {
  expect(await run("convert", '# c\na: "x\ny"'.replaceAll("\n", lineEnd))).toMatchObject(
    prints('[a: "x\\ny"]\n'),
  );
});

test("-o keeps the mark and line ends of a file, and follows a link to a new one", async () => {
  const { run, text, path } = folder({ "old.sobj": "\ufeff1\r\n" });
  symlinkSync("new.sobj", path("link.sobj"));
  for (const name of ["old.sobj", "link.sobj"]) await run(`convert -o ${name}`, "2");
  expect([text("old.sobj"), text("new.sobj")]).toEqual(["\ufeff2\r\n", "2\n"]);
  expect(lstatSync(path("link.sobj")).isSymbolicLink()).toBe(true);
  expect((await run("convert -o no/such.sobj", "2")).err).toBe(
    "no/such.sobj: cannot write: no such file or directory\n",
  );
});

describe("--stream", () => {
  const LINES = '{"id":12345678901234567890}\n[1.0,"é"]\nnull\n';

  test.each([
    ["clean", LINES],
    ["with a mark, CRLF and blank lines", `\ufeff${LINES.replaceAll("\n", "\r\n\r\n")}`],
    ["with CR and no last line end", LINES.trim().replaceAll("\n", "\r")],
    ["in UTF-16", Buffer.from(`\ufeff${LINES}`, "utf16le")],
    ["empty", ""],
  ])("takes JSON Lines to binary and back: %s", (_, input) => {
    const { shell } = folder({ "in.jsonl": input });
    expect(shell("sobj convert --stream in.jsonl | sobj convert --stream")).toMatchObject(
      prints(input && LINES),
    );
  });

  test("writes what came before a fault, and names its place", async () => {
    const { status, bytes, err } = await run("convert --stream", "1\r\n2\r\n[3,]\r\n");
    expect([status, err.split(" ")[0]]).toEqual([1, "<stdin>:3:4:"]);
    expect(await run("convert --stream --to text", bytes.subarray(0, -1))).toMatchObject({
      status: 1,
      out: "1\n",
      err: expect.stringMatching(/^<stdin>: .*\(at byte \d\)\n$/),
    });
  });

  test("leaves the output file as it was after a fault", async () => {
    const { run, text, path } = folder({ "out.sob": "old" });
    expect((await run("convert --stream -o out.sob", "1\n[")).status).toBe(1);
    expect([text("out.sob"), readdirSync(path("."))]).toEqual(["old", ["out.sob"]]);
  });

  test("answers before its input ends, and stops at a fault without waiting for that", async () => {
    const child = spawn(process.execPath, [BIN, "convert", "--stream"]);
    child.stdin.write(Buffer.from([0x89, 0x07]));
    expect(String(await once(child.stdout, "data"))).toBe("7\n");
    child.stdin.write(Buffer.from([0x01]));
    expect(await once(child, "exit")).toEqual([1, null]);
  });
});
