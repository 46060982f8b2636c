import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { folder, prints, run, sobj } from "./sobj.js";

test.each(["", "eval", "why", "get", "set", "delete", "convert", "fmt", "check", "repl", "skill"])(
  "%s --help has examples",
  async (command) => {
    expect(await run(`${command} --help`.trim())).toMatchObject(
      prints(expect.stringContaining(`Examples:\n  sobj ${command}`)),
    );
  },
);

test("--version is that of the package", async () => {
  expect((await run("--version")).out).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
});

test.each([
  [[]],
  ["gte .a"],
  ["get"],
  ["get .a x y"],
  ["convert --to xml"],
  ["convert --canonical --to json"],
  ["convert --sequence"],
  ["convert --no-restrictions"],
  ["convert --from preserves --short-labels a,a"],
  ["set .a 1 --json --string"],
  ["convert --encoding klingon"],
  ["convert --stream --from communigate"],
  ["eval -e 1 --var x"],
  ["eval -e 1 --numbers roman"],
  ["set .a 1 -i"],
  ["delete ."],
  ["fmt -w"],
  ["fmt -w --check a.sobj"],
])("exits with 2 for the usage %j", async (args) => {
  expect(await run(args, "a: 1")).toMatchObject({
    status: 2,
    out: "",
    err: expect.stringMatching(/^(error|Usage): /),
  });
});

test.each(["convert big.json", "convert --stream --to json big.jsonl"])(
  "%s is quiet on a closed pipe",
  (command) => {
    const { shell } = folder({
      "big.json": JSON.stringify(Array(1e5).fill("word")),
      "big.jsonl": "[1]\n".repeat(1e5),
    });
    expect(shell(`(sobj ${command}; echo $? >&2) | head -c 1`)).toMatchObject({ out: "[", err: "0\n" });
  },
);

test("loads luxon and decimal.js only when they are needed", () => {
  const loaded = (expression) =>
    sobj(["eval", "-e", expression], "", { NODE_DEBUG: "module" }).err.match(/luxon|decimal\.js/)?.[0];
  expect(["1.5 * 2", '{time}"2027-01-01"', '{decimal}"1" * 2'].map(loaded)).toEqual([
    undefined,
    "luxon",
    "decimal.js",
  ]);
});

test("writes all of a long output to a slow reader", () => {
  const { shell } = folder({ "big.json": JSON.stringify("x".repeat(1e6)) });
  // Standard error shares the pipe, and using it makes that non-blocking.
  expect(shell("NODE_DEBUG=module sobj get . big.json 2>&1 | (sleep 1; tail -n 1 | wc -c)").out.trim()).toBe(
    "1000001",
  );
});

test("refuses deep nesting by the limit's name, without a stack trace", async () => {
  expect((await run("convert", "[".repeat(1e6))).err).toMatch(
    /^<stdin>:1:1001: .*limits\.depth.*\n.*\n.*\^\n$/,
  );
});

// The `script` of util-linux gives a command a terminal.
describe.runIf(spawnSync("script", ["-qec", "true", "/dev/null"]).status === 0)("on a terminal", () => {
  const onTerminal = (args, env = {}) =>
    folder({ "a.json": '{"a": "x\\u001b[2J\\u009b"}' }).shell(
      `script -qec '"$NODE" "$BIN" ${args}' /dev/null`,
      {
        TERM: "xterm",
        NO_COLOR: "",
        ...env,
      },
    );

  test("there is colour, unless NO_COLOR is set", () => {
    expect(onTerminal("eval -e 1").out).toBe("\x1b[33m1\x1b[39m\r\n");
    expect(onTerminal("eval -e 1", { NO_COLOR: "1" }).out).toBe("1\r\n");
  });

  test("control characters are escaped", () => {
    expect(onTerminal("get .a a.json --raw").out).toBe("x\\u001B[2J\\u009B\r\n");
    expect(onTerminal("get .a a.json --to json", { NO_COLOR: "1" }).out).toBe('"x\\u001b[2J\\u009B"\r\n');
  });

  test("binary output is refused", () => {
    expect(onTerminal("convert a.json --to binary")).toMatchObject({
      status: 2,
      out: expect.stringContaining("redirect"),
    });
  });
});
