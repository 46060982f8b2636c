import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { API } from "typescript/sync";
import { afterAll, expect, test } from "vitest";
import { PAGES, proseOf } from "./pages.js";

const TABLE = /^\| Identifier .*\n.*\n((?:\|.*\n)+)/gm;
const TABLE_FILE = "src/model/errors/messages.ts";

const api = new API({ cwd: resolve(".") });
afterAll(() => api.close());
const program = api.createProgram([resolve(TABLE_FILE)], { strict: true });
const { checker } = program.getProject();
const exported = checker.getExportsOfModule(
  checker.getSymbolAtLocation(program.getSourceFile(resolve(TABLE_FILE))),
);
const membersOf = (name) =>
  checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(exported.find((item) => item.name === name)));

/** The manual names these once for all of SKilL, so they count only where a message declares them itself. */
const isSkillFact = (fact) => membersOf("SkillFacts").some(({ id }) => id === fact.id);

const declared = membersOf("Messages").map((message) => [
  message.name,
  checker
    .getPropertiesOfType(checker.getTypeOfSymbol(message))
    .filter((fact) => !isSkillFact(fact))
    .map(({ name }) => name)
    .sort(),
]);

function rowsOf(page) {
  const rows = [...proseOf(page).matchAll(TABLE)].flatMap(([, body]) => body.trim().split("\n"));
  return rows.map((row) => {
    const [[id], facts] = row
      .split("|")
      .slice(1, 3)
      .map((cell) => cell.match(/\w+/g) ?? []);
    return [id, facts.sort()];
  });
}

test("the manual lists each identifier of the table once, with its facts, and no other", () => {
  expect(rowsOf("docs/messages.md").sort()).toEqual(declared.toSorted());
});

test("the source raises every identifier of the table", () => {
  const files = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const code = files.map((name) => readFileSync(`src/${name}`, "utf8")).join("\n");
  expect(declared.map(([id]) => id).filter((id) => !code.includes(`"${id}"`))).toEqual([]);
});

test("no other page has a table of identifiers", () => {
  expect(PAGES.filter((page) => rowsOf(page).length > 0)).toEqual(["docs/messages.md"]);
});
