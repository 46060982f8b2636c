// Adds the files that this version writes to test/fixtures. Run it after a build, once for each release.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { SAMPLES, writeSample } from "../test/package/samples.js";

const folder = `test/fixtures/${JSON.parse(readFileSync("package.json", "utf8")).version}`;
mkdirSync(folder, { recursive: true });
for (const name of Object.keys(SAMPLES))
  if (!existsSync(`${folder}/${name}`)) writeFileSync(`${folder}/${name}`, writeSample(name));
