import { describe, expect, test } from "vitest";
import { folder } from "../cli/sobj.js";
import { CASES as BOMBS } from "./bombs.js";
import { CASES as HIDDEN_WORK } from "./hiddenWork.js";
import { expectOutcomes } from "./runCases.js";

const SMALL_HEAP = "--max-old-space-size=256";

describe.each([
  ["bombs", BOMBS],
  ["hiddenWork", HIDDEN_WORK],
])("%s, under a small heap", (module, cases) => {
  test.each(Object.keys(cases))("%s", (name) => {
    expectOutcomes([SMALL_HEAP], module, name, name.split(": ")[1].split(" "));
  });
});

const doubled = (first, twice) =>
  [
    `a0: ${first}`,
    ...Array.from({ length: 40 }, (_, i) => `a${i + 1}: ${twice.replaceAll("@", `$a${i}`)}`),
  ].join("\n");

test.each([
  ["fmt a.sobj", "depth", "[".repeat(1e6)],
  ["check a.sobj", "depth", `(${"!".repeat(1e6)}1)`],
  ["get .a a.sobj", "depth", `(1${" + 1".repeat(1e6)})`],
  ["set .a 1 a.sobj", "depth", "$<<".repeat(1e6)],
  ["convert a.json", "depth", "[".repeat(1e6)],
  ["convert a.settings", "depth", "(".repeat(1e6)],
  ["convert a.pr", "digits", "9".repeat(1e6)],
  ["convert a.sobj", "digits", '{decimal}"1e999999999"'],
  ["eval a.sobj", "resultChars", doubled("ab", '"@@"')],
  ["eval a.sobj", "resultElements", doubled("[1]", "[@, @]")],
])("sobj %s names limits.%s", (command, limit, content) => {
  const { sobj } = folder({ [command.split(" ").at(-1)]: content });
  expect(sobj(command, "", { NODE_OPTIONS: SMALL_HEAP })).toMatchObject({
    status: 1,
    err: expect.stringContaining(`limits.${limit} is`),
  });
});
