import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MANIFEST } from "./manifest.js";
import { readSample, SAMPLES } from "./samples.js";

const files = readdirSync("test/fixtures")
  .filter((version) => /^\d/.test(version))
  .flatMap((version) => readdirSync(`test/fixtures/${version}`).map((name) => [version, name]));

test.each(files)("what version %s wrote to %s still reads the same", (version, name) => {
  const { actual, expected, equal } = readSample(name, readFileSync(`test/fixtures/${version}/${name}`));
  expect(actual).toBe(expected);
  expect(equal).toBe(true);
});

test("this version has its fixtures, which scripts/writeFixtures.js adds", () => {
  expect(readdirSync(`test/fixtures/${MANIFEST.version}`).sort()).toEqual(Object.keys(SAMPLES).sort());
});
