import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FAMILIES } from "../../src/engine/functions/index.js";

const PAGE = "docs/functions.md";

/** Aligned as the formatter aligns it. */
function tableOf(family) {
  const rows = family.map(({ signatures, doc }) =>
    [signatures.map(({ text }) => `\`${text}\``).join("<br>"), doc].map((cell) =>
      cell.replaceAll("|", "\\|"),
    ),
  );
  rows.unshift(["Function", "Result"]);
  const widths = [0, 1].map((i) => Math.max(...rows.map((row) => row[i].length)));
  rows.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return rows.map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |\n`).join("");
}

test("the manual's tables are those of the declarations", async () => {
  const [prose] = /^.*?<!--.*?-->\n/s.exec(readFileSync(PAGE, "utf8"));
  const tables = Object.entries(FAMILIES).map(([heading, family]) => `\n## ${heading}\n\n${tableOf(family)}`);
  await expect(prose + tables.join("")).toMatchFileSnapshot(`../../${PAGE}`);
});
