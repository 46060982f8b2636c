import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { duration, factor, median } from "./measure.js";

const STARTS = 41;

/** The environment is empty, since a variable such as NODE_EXTRA_CA_CERTS slows both sides and hides the difference. */
function timeOf(args, output) {
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8", env: {} });
  assert.equal(stdout, output);
  return performance.now() - start;
}

function bundleSize(external) {
  const stdin = { contents: 'export { evaluate } from "simple-objects";', resolveDir: "." };
  const [{ contents }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    external,
  }).outputFiles;
  return `${(gzipSync(contents, { level: 9 }).length / 1000).toFixed(1)} kB`;
}

export function* footprintTable() {
  yield ["Footprint", "Ours", "Compared with"];
  const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
  const pairs = Array.from({ length: STARTS }, () => [
    timeOf([bin.sobj, "eval", "-e", "1"], "1\n"),
    timeOf(["-e", "1"], ""),
  ]);
  const ratio = factor(median(pairs.map(([ours, node]) => ours / node)));
  yield [
    "`sobj eval -e 1`",
    duration(median(pairs.map(([ours]) => ours))),
    `${ratio} the time of \`node -e 1\``,
  ];
  yield [
    "a bundle of `evaluate`, minified and gzipped",
    bundleSize([]),
    `${bundleSize(["luxon", "decimal.js"])} without luxon and decimal.js`,
  ];
}
