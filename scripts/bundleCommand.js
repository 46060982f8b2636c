import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** The packages that most runs of the command never use. */
const RARELY_USED = /^(?:luxon|decimal\.js|character-entities-html4|saxes|ipaddr\.js)$/;

/** Has such a package required when one of its exports is first read. An import keeps its module's prototype. */
const requireOnFirstUse = {
  name: "require-on-first-use",
  setup(bundler) {
    bundler.onResolve({ filter: RARELY_USED }, ({ path, namespace }) =>
      namespace === "lazy" ? { path, external: true } : { path, namespace: "lazy" },
    );
    bundler.onLoad({ filter: RARELY_USED, namespace: "lazy" }, ({ path }) => ({
      contents: `let loaded;
        module.exports = Object.create(new Proxy({}, { get: (_, name) => (loaded ??= require("${path}"))[name] }));`,
    }));
  },
};

/**
 * Replaces tsc's output for the command by one CommonJS file, which Node starts far sooner than many ES modules.
 * What the command imports dynamically runs only then, and other people's packages stay outside.
 */
export async function bundleCommand() {
  const { bin, version } = JSON.parse(readFileSync("package.json", "utf8"));
  rmSync("dist/cli", { recursive: true });
  await build({
    entryPoints: ["src/cli/main.ts"],
    outfile: bin.sobj,
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20.19",
    packages: "external",
    minify: true,
    define: { PACKAGE_VERSION: JSON.stringify(version) },
    plugins: [requireOnFirstUse],
  });
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  chmodSync(bin.sobj, 0o755);
}
