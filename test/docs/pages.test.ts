import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { anchorsOf, blocksOf, linksOf, PAGES } from "./pages.js";

const LANGUAGES = ["js", "console", "ts", "sh", "text"];

describe.each(PAGES)("%s", (page) => {
  test("no block escapes by a misspelt language", () => {
    expect(blocksOf(page).filter(({ language, file }) => !file && !LANGUAGES.includes(language))).toEqual([]);
  });

  test("every link leads to a file, and to a heading in it", () => {
    const broken = linksOf(page).filter((link) => {
      const [path, anchor] = link.split("#");
      const target = path === "" ? page : join(dirname(page), path);
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });
});

test("the README leads to every page", () => {
  expect(linksOf("README.md")).toEqual(expect.arrayContaining(PAGES.slice(1)));
});
