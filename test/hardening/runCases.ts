import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

const CHILD = fileURLToPath(new URL("child.js", import.meta.url));

/** Runs a case in a fresh process, and expects each of its entries to have one of the outcomes. */
export function expectOutcomes(flags, module, name, allowed) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, CHILD, module, name], {
    encoding: "utf8",
    timeout: 55_000,
  });
  expect(status, stderr).toBe(0);
  const results = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(results.filter(({ outcome }) => !allowed.includes(outcome))).toEqual([]);
}
