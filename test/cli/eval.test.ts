import { expect, test } from "vitest";
import { folder, prints, run, sobj } from "./sobj.js";

const APP = 'db: [host: localhost, url: "pg://$host"]\nworkers: ($cpus * 2)\n';

test.each([
  [["$price * $qty", "--var", "price=2.5", "--var", "qty=3"], "7.5"],
  [["7 / 2"], "3"],
  [["7 / 2", "--numbers", "js"], "3.5"],
  [["0.1 + 0.2", "--numbers", "decimal"], '{decimal}"0.3"'],
  [["-1.0 * 2"], "-2.0"],
  [['"1.2.3".satisfies("^1")'], "true"],
  [['let(d: [k: 1], $d["k"])'], "1"],
  [["$a.b", "--set", ".a.b=2"], "2"],
  [["upper($s)", "--string", "s=a=$b c", "--raw"], "A=$B C"],
  [["$l", "--var", "n=2", "--var", "l=[1, ($n * 2)]", "--to", "json", "-c"], "[1,4]"],
  [['{time}"2027-01-01T00:00Z" + "30d"', "--raw"], "2027-01-31T00:00:00Z"],
])("evaluates %j", async (args, result) => {
  expect(await run(["eval", "-e", ...args])).toMatchObject(prints(`${result}\n`));
});

test("points at what cannot be evaluated", async () => {
  const { status, out, err } = await run(["eval", "-e", "1 + $prise", "--var", "price=1"]);
  expect([status, out]).toEqual([1, ""]);
  expect(err).toMatch(/^<expression>:1:5: .*\$price.*\n {2}1 \+ \$prise\n {6}\^\n$/);
  expect((await run("eval -e $h --var h=example.com")).err).toMatch(/^<--var h>:1:1: .*--string/);
});

test("merges layers of any format before references bind", async () => {
  const { run } = folder({
    "app.sobj": APP,
    "b.json": '{"db": {"host": "db"}}',
    "c.settings": "{cpus = #8;}",
  });
  expect(await run("eval app.sobj b.json --var cpus=4 -c")).toMatchObject(
    prints('[db: [host: db, url: "pg://db"], workers: 8]\n'),
  );
  expect(await run("eval app.sobj c.settings - -e $db.url~$workers.string()", "db: [host: h]")).toMatchObject(
    prints('"pg://h16"\n'),
  );
  expect((await run("eval app.sobj")).err).toMatch(/^app\.sobj:2:11: unknown variable \$cpus/);
});

test("reads standard input, and warns of a repeated key", async () => {
  expect(await run("eval", "a: 1\na: 2\nb: $a")).toMatchObject({
    status: 0,
    out: "[a: 2, b: 2]\n",
    err: expect.stringContaining("<stdin>:2:1"),
  });
});

test("sees the environment only with --env", () => {
  expect(sobj("eval -e $GREETING", "", { GREETING: "hi" }).status).toBe(1);
  expect(sobj("eval -e $GREETING --env", "", { GREETING: "hi" })).toMatchObject(prints("hi\n"));
});

test("includes files within the root folder", async () => {
  const { run } = folder({ "conf/app.sobj": 'db: (include("../db.sobj"))', "db.sobj": "port: 1" });
  expect((await run("eval conf/app.sobj")).err).toContain("outside the root folder");
  expect(await run("eval conf/app.sobj --root .")).toMatchObject(prints("[db: [port: 1]]\n"));
});

test.each([
  [".db.host=h", '[db: [host: h, url: "pg://h"], l: [1, 2], c: [1, 2]]'],
  [".l[-1]=(inherited()*5)", "l: [1, 10], c: [1, 10]"],
  [".c[0]=${db.host}", "l: [1, 2], c: [localhost, 2]"],
  [".db=[port:1]", '"pg://localhost", port: 1]'],
  [".db=(unset())", "[l: "],
  ['.x."a=b".404=1', 'x: ["a=b": [404: 1]]'],
])("--set %s", async (setting, part) => {
  const input = 'db: [host: localhost, url: "pg://$host"], l: [1, 2], c: $l';
  expect(await run(["eval", "-c", "--set", setting], input)).toMatchObject(
    prints(expect.stringContaining(part)),
  );
});

test.each([
  [".l.0=1", 1, ".l[0]"],
  [".l[5]=1", 1, "no element"],
  [".v.x=1", 1, "neither"],
  [".v=abc#1", 1, "# starts a comment"],
  [".v", 2, ".db.port="],
  [".v=4.10", 0, '"4.10"'],
  [".git.sync=1", 0, '."git.sync"'],
])("--set %s is reported", async (setting, status, words) => {
  const outcome = await run(["eval", "--set", setting], 'l: [1], v: "4.9", "git.sync": 0');
  expect(outcome).toMatchObject({ status, err: expect.stringContaining(words) });
});

test("the environment overrides the files, and --set the environment", () => {
  const outcome = sobj("eval -c --set .a=3 --env-prefix APP_", "a: 1, b: 1", { APP_A: "2", APP_B: "2" });
  expect(outcome).toMatchObject(prints("[a: 3, b: 2]\n"));
});

test("--vars takes a dictionary in any format, and --var wins", async () => {
  const { run } = folder({ "v.yaml": "a: 1\nb: $x\nc: 1", "list.json": "[1]" });
  expect(await run("eval -e [$a,$b,$c] --vars v.yaml --var c=2")).toMatchObject(prints("[1, '$x', 2]\n"));
  expect((await run("eval -e 1 --vars list.json")).err).toMatch(/^list\.json: .*dictionary/);
});

test("--deny-warnings refuses a trap in a config and in an expression", async () => {
  for (const args of ["eval", "eval -e x||true"]) {
    expect(await run(args, "debug: no")).toMatchObject({ status: 0, err: expect.stringMatching(/^warning/) });
    expect(await run(`${args} --deny-warnings`, "debug: no")).toMatchObject({ status: 1, out: "" });
  }
});

test("--explain prints the steps, also of an expression that fails", async () => {
  const { run } = folder({ "v.json": '{"age": 17}' });
  expect(await run("eval -e $age>=18 --vars v.json --explain")).toMatchObject(
    prints("$age>=18 → false\n  $age → 17\n"),
  );
  expect(await run("eval -e $age+$aeg v.json --explain")).toMatchObject({
    status: 1,
    out: expect.stringContaining("$age → 17"),
    err: expect.stringMatching(/^<expression>:1:6: unknown variable/),
  });
  expect(await run("eval v.json --explain")).toMatchObject({
    status: 2,
    err: expect.stringContaining("sobj why"),
  });
});
