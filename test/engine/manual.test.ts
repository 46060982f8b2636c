import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FAMILIES } from "../../src/engine/functions/index.js";
import { EXTRA_FUNCTIONS } from "../../src/extras/declarations.js";

const PAGE = "docs/functions.md";

const BY_HEADING = { ...FAMILIES, Extras: EXTRA_FUNCTIONS };
/** A heading, its prose, and the table that ends the section. */
const SECTION = /^## (.*)\n((?:(?!## |\| Function ).*\n)*)\| Function .*\n(?:\|.*\n)*/gm;

/** Aligned as the formatter aligns it. */
function tableOf(family) {
  const rows = family.map(({ signatures, doc }) =>
    [signatures.map(({ text }) => `\`${text}\``).join("<br>"), doc].map((cell) =>
      cell.replaceAll("|", "\\|"),
    ),
  );
  const widths = [0, 1].map((i) => Math.max(...rows.map((row) => row[i].length)));
  return [["Function", "Result"], widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |\n`)
    .join("");
}

test("the manual's tables are those of the declarations", async () => {
  const page = readFileSync(PAGE, "utf8");
  expect([...page.matchAll(SECTION)].map(([, heading]) => heading)).toEqual(Object.keys(BY_HEADING));
  const updated = page.replace(
    SECTION,
    (_, heading, prose) => `## ${heading}\n${prose}${tableOf(BY_HEADING[heading])}`,
  );
  await expect(updated).toMatchFileSnapshot(`../../${PAGE}`);
});
