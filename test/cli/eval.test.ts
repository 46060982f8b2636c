import { expect, test } from "vitest";
import { folder, prints, sobj } from "./sobj.js";

const APP = 'db: [host: localhost, url: "pg://$host"]\nworkers: ($cpus * 2)\n';

test.each([
  [["$price * $qty", "--var", "price=2.5", "--var", "qty=3"], "7.5"],
  [["7 / 2"], "3"],
  [["7 / 2", "--numbers", "js"], "3.5"],
  [["0.1 + 0.2", "--numbers", "decimal"], '{decimal}"0.3"'],
  [["-1.0 * 2"], "-2.0"],
  [["upper($s)", "--string", "s=a=$b c", "--raw"], "A=$B C"],
  [["$l", "--var", "n=2", "--var", "l=[1, ($n * 2)]", "--to", "json", "-c"], "[1,4]"],
  [['{time}"2027-01-01T00:00Z" + "30d"', "--raw"], "2027-01-31T00:00:00Z"],
])("evaluates %j", (args, result) => {
  expect(sobj(["eval", "-e", ...args])).toMatchObject(prints(`${result}\n`));
});

test("points at what cannot be evaluated", () => {
  const { status, out, err } = sobj(["eval", "-e", "1 + $prise", "--var", "price=1"]);
  expect([status, out]).toEqual([1, ""]);
  expect(err).toMatch(/^<expression>:1:5: .*\$price.*\n {2}1 \+ \$prise\n {6}\^\n$/);
  expect(sobj("eval -e $h --var h=example.com").err).toMatch(/^<--var h>:1:1: .*--string/);
});

test("merges layers of any format before references bind", () => {
  const { sobj } = folder({
    "app.sobj": APP,
    "b.json": '{"db": {"host": "db"}}',
    "c.settings": "{cpus = #8;}",
  });
  expect(sobj("eval app.sobj b.json --var cpus=4 -c")).toMatchObject(
    prints('[db: [host: db, url: "pg://db"], workers: 8]\n'),
  );
  expect(sobj("eval app.sobj c.settings - -e $db.url~$workers.string()", "db: [host: h]")).toMatchObject(
    prints('"pg://h16"\n'),
  );
  expect(sobj("eval app.sobj").err).toMatch(/^app\.sobj:2:11: unknown variable \$cpus/);
});

test("reads standard input, and warns of a repeated key", () => {
  expect(sobj("eval", "a: 1\na: 2\nb: $a")).toMatchObject({
    status: 0,
    out: "[a: 2, b: 2]\n",
    err: expect.stringContaining("<stdin>:2:1"),
  });
});

test("sees the environment only with --env", () => {
  expect(sobj("eval -e $GREETING", "", { GREETING: "hi" }).status).toBe(1);
  expect(sobj("eval -e $GREETING --env", "", { GREETING: "hi" })).toMatchObject(prints("hi\n"));
});

test("includes files within the root folder", () => {
  const { sobj } = folder({ "conf/app.sobj": 'db: (include("../db.sobj"))', "db.sobj": "port: 1" });
  expect(sobj("eval conf/app.sobj").err).toContain("outside the root folder");
  expect(sobj("eval conf/app.sobj --root .")).toMatchObject(prints("[db: [port: 1]]\n"));
});
