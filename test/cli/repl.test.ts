import { expect, test } from "vitest";
import { complete } from "../../src/cli/repl/complete.js";
import { read } from "../support/objects.js";
import { folder, prints, sobj } from "./sobj.js";

test("keeps variables and the last result, and continues unfinished lines", () => {
  const input = "x = 2\n$x == 2\n\n[$x,\n 3]\nsum($_) *\n$n\n.vars\n.exit\n99\n";
  const { sobj } = folder({ "a.sobj": "n: 10" });
  expect(sobj("repl a.sobj", input)).toMatchObject(prints("2\ntrue\n[2, 3]\n50\nn = 10\nx = 2\n_ = 50\n"));
});

test("explains a function", () => {
  expect(sobj("repl", ".help matches").out).toMatch(/^matches\(text: string.*\n {2}Whether/);
});

test("goes on after an error", () => {
  const { status, out, err } = sobj("repl", "x = $y\n1\n(2");
  expect([status, out]).toEqual([1, "1\n"]);
  expect(err).toMatch(/^<repl>:1:5: unknown variable.*never closed/s);
});

test.each([
  ["1 + $d", ["db", "debug"], "d"],
  ["${db.h", ["host", "hosts"], "h"],
  ["$db.hosts[0].", ["name"], ""],
  ["$db.host.upp", ["upper("], "upp"],
  ["$db[99999999999999999999].zz", [], "zz"],
  ["sq", ["sqrt("], "sq"],
  ["in_c", ["in_cidr("], "in_c"],
  [".v", [".vars"], ".v"],
])("completes %s", (line, candidates, word) => {
  const variables = new Map(Object.entries({ db: read("[host: x, hosts: [[name: y]]]"), debug: "1" }));
  expect(complete(line, variables)).toEqual([candidates, word]);
});
