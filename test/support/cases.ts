import { readFileSync } from "node:fs";

/** The lines of one section of a file in test/cases, as [line, inputs, expected]. */
export function casesOf(file, section) {
  const cases = [];
  let current: string | undefined;
  for (const line of readFileSync(new URL(`../cases/${file}.txt`, import.meta.url), "utf8").split("\n")) {
    const heading = /^\[([a-z]+)\] [A-Za-z0-9]/.exec(line);
    if (heading) current = heading[1];
    else if (current === section && line && !line.startsWith("//")) {
      const [inputs, expected] = line.split(" ⇒ ");
      cases.push([line, inputs.split(" ‖ "), expected]);
    }
  }
  if (cases.length === 0) throw new Error(`${file}.txt has no section [${section}]`);
  return cases;
}

export const CASE_VARIABLES = {
  a: "5",
  b: "2",
  s: "x",
  n: "a",
  sum: "$a + $b",
  loop: "$loop + 1",
  l: "[10, 20, 30]",
  "{ENV}": "[USER: ada]",
  "(exprdict)": "[($a + $b): found]",
};
