import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** A little above today's size, so that growth is a decision. docs/performance.md has the figure. */
const MOST_GZIPPED_BYTES = 122_000;

test("a bundle of evaluate holds only what rules need", async () => {
  const stdin = { contents: 'export { evaluate } from "simple-objects";', resolveDir: "." };
  const options = { bundle: true, minify: true, format: "esm", write: false, metafile: true };
  const { outputFiles, metafile } = await build({ ...options, stdin });
  const [{ inputs }] = Object.values(metafile.outputs);
  const included = Object.keys(inputs).filter((name) => inputs[name].bytesInOutput > 0);
  const packages = included.flatMap((name) => /.*node_modules\/([^/]+)/.exec(name)?.[1] ?? []);
  expect(packages.sort()).toEqual(["character-entities-html4", "decimal.js", "luxon"]);
  const otherParts =
    /^dist\/(?:analyze|config|edit|editor|extras|formats|jit|rpc)\/|\/(?:attempt|partial)\/|\/traps\.js$/;
  expect(included.filter((name) => otherParts.test(name))).toEqual([]);
  expect(gzipSync(outputFiles[0].contents, { level: 9 }).length).toBeLessThan(MOST_GZIPPED_BYTES);
});
