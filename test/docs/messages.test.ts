import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAGES, proseOf } from "./pages.js";

/** The error's constructor, and the functions that pass an identifier on to it. */
const RAISED = /\b(?:SObjectError|RpcError|fail|malformed|withSuggestion)\(\s*"(\w+)"/g;
const TABLE = /^\| Identifier .*\n.*\n((?:\|.*\n)+)/gm;

function identifiersInSource() {
  const files = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const code = files.map((name) => readFileSync(`src/${name}`, "utf8").replace(/^\s*\/?\*.*$/gm, ""));
  return new Set([...code.join("\n").matchAll(RAISED)].map(([, id]) => id));
}

function identifiersIn(page) {
  const rows = [...proseOf(page).matchAll(TABLE)].flatMap(([, body]) => body.trim().split("\n"));
  return rows.map((row) => row.split("`")[1]);
}

test("the manual lists each identifier of the source once, and no other", () => {
  expect(identifiersIn("docs/messages.md").sort()).toEqual([...identifiersInSource()].sort());
});

test("no other page has a table of identifiers", () => {
  expect(PAGES.filter((page) => identifiersIn(page).length > 0)).toEqual(["docs/messages.md"]);
});
