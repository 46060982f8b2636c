import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { API, SymbolFlags } from "typescript/sync";
import { afterAll, expect, test } from "vitest";
import { ENTRY_POINTS } from "./manifest.js";

const api = new API({ cwd: resolve(".") });
afterAll(() => api.close());
const program = api.createProgram(
  ENTRY_POINTS.map(({ types }) => resolve(types)),
  { strict: true },
);
const { checker } = program.getProject();

const isOurs = ({ name, declarations }) =>
  !name.includes("#") && declarations.some(({ path }) => !path.includes("/node_modules/"));

/** The compiler numbers a symbol key anew in each program. */
const nameOf = ({ name }) => name.replace(/^__@(\w+)@\d+$/, "[Symbol.$1]");

function membersOf(symbol) {
  const own = (type, prefix) =>
    checker
      .getPropertiesOfType(type)
      .filter(isOurs)
      .map((member) => ({ name: `${symbol.name}${prefix}${nameOf(member)}`, symbol: member }));
  const hasInstances = symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias);
  return [
    ...(symbol.flags & SymbolFlags.Class ? own(checker.getTypeOfSymbol(symbol), ".") : []),
    ...(hasInstances ? own(checker.getDeclaredTypeOfSymbol(symbol), "#") : []),
  ];
}

/** What the built declarations of each entry point offer: `A.b` is a static member, and `A#b` one of an instance. */
const surface = ENTRY_POINTS.map(({ specifier, types }) => {
  const text = readFileSync(types, "utf8");
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(resolve(types))))
    .map((symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  return {
    specifier,
    values: exported
      .filter(({ flags, name }) => flags & SymbolFlags.Value && !text.includes(`type ${name},`))
      .map(({ name }) => name),
    items: exported.flatMap((symbol) => [{ name: symbol.name, symbol }, ...membersOf(symbol)]),
  };
});

test("the exports and their members are those promised in surface.txt", async () => {
  const lines = surface.flatMap(({ specifier, items }) => [
    specifier,
    ...items.map(({ name }) => `  ${name}`).sort(),
  ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("surface.txt");
});

test.each(surface)("$specifier exports what it declares", async ({ specifier, values }) => {
  expect(Object.keys(await import(specifier)).sort()).toEqual(values.toSorted());
});

test.each(surface)("everything in $specifier has a doc comment", ({ items }) => {
  const bare = items.filter(({ symbol }) => symbol.getDocumentationComment(checker).trim() === "");
  expect(bare.map(({ name }) => name)).toEqual([]);
});
