import { readdirSync, readFileSync } from "node:fs";

export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const FENCE = /^```(\w*)(?: file=(\S+))?\n(.*?)^```$/gms;

export function blocksOf(page) {
  const text = readFileSync(page, "utf8");
  return [...text.matchAll(FENCE)].map(({ 1: language, 2: file, 3: code, index }) => ({
    language,
    file,
    code,
    line: text.slice(0, index).split("\n").length,
  }));
}

export const proseOf = (page) => readFileSync(page, "utf8").replace(FENCE, "");

/** The targets of a page's links, apart from those to other sites. */
export function linksOf(page) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "code");
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)]
    .map(([, link]) => link)
    .filter((link) => !/^\w+:/.test(link));
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** The commands of a `console` block, each with the output shown for it. */
export function transcriptOf(code) {
  return code.split(/^(?=\$ )/m).map((step) => {
    const [, command, output] = /^\$ (.*?)\n(.*)$/s.exec(step);
    return { command, output };
  });
}

/** A `js` block as a module that checks its own comments. Its lines keep their numbers. */
export function withChecks(code) {
  let count = 0;
  const lines = code.split("\n").map((line) => {
    if (!/\/\/ *(=>|throws)/.test(line)) return line;
    const [, expression, value, id] = /^(.+); \/\/ (?:=> (.+)|throws (\w+))$/.exec(line) ?? [];
    if (expression === undefined) throw new Error(`this claim cannot be checked: ${line}`);
    count++;
    return id
      ? `await claims.throws(async () => (${expression}), "${id}");`
      : `claims.gives((${expression}), (${value}));`;
  });
  return `import * as claims from "./claims.js"; ${lines.join("\n")}\nclaims.wereChecked(${count});\n`;
}
