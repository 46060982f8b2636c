import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { build, transform } from "esbuild";
import { cacheCommand } from "./cacheCommand.js";
import { copyLicences } from "./copyLicences.js";

const ENTRY = resolve("src/cli/main.ts");

/** The packages that are copied in, each with its licence. Loading them from outside would delay every run. */
const COPIED = ["commander", "character-entities-html4"];

/** What most runs of the command never use. These stay outside the bundle. */
const RARELY_USED =
  /^(?:luxon|decimal\.js|saxes|ipaddr\.js|yaml|toml-eslint-parser|re2js|semver(?:\/.*)?|node:child_process)$/;

/** Has such a module required when one of its exports is first read. An import keeps its module's prototype. */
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
 * esbuild makes a file for each set of entry points that share code, and each file costs time at the start.
 * If every part that is loaded later also imports the command, all that the start needs is in one.
 */
const startFromOneFile = {
  name: "start-from-one-file",
  setup(bundler) {
    const loadedLater = new Set(
      readdirSync("src/cli", { recursive: true })
        .filter((name) => name.endsWith(".ts"))
        .map((name) => resolve("src/cli", name))
        .flatMap((file) =>
          [...readFileSync(file, "utf8").matchAll(/\bimport\(\s*"(\..+?)\.js"/g)].map(([, path]) =>
            resolve(dirname(file), `${path}.ts`),
          ),
        ),
    );
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      loadedLater.has(path)
        ? { contents: `${readFileSync(path, "utf8")}import ${JSON.stringify(ENTRY)};`, loader: "ts" }
        : undefined,
    );
  },
};

/** esbuild would define two getters for each of some hundred exports. They are needless, as none is ever reassigned. */
function withPlainExports(code) {
  return code.replace(
    /^export \{([^}]*)\};$/m,
    (_, names) => `module.exports = {${names.replace(/(\S+) as ([^\s,]+)/g, "$2: $1")}};`,
  );
}

/**
 * Replaces tsc's output for the command by a few CommonJS files, which Node starts far sooner than many ES modules.
 * What the command imports dynamically is in files of its own.
 */
export async function bundleCommand() {
  const { bin, version, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const { outputFiles, metafile } = await build({
    entryPoints: [ENTRY],
    outdir: "dist/cli",
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    external: Object.keys(dependencies).filter((name) => !COPIED.includes(name)),
    define: { PACKAGE_VERSION: JSON.stringify(version) },
    plugins: [requireOnFirstUse, startFromOneFile],
  });
  for (const input of Object.keys(metafile.inputs).filter((name) => name.startsWith("src/")))
    if (/^export let /m.test(readFileSync(input, "utf8"))) throw new Error(`${input} exports a variable`);
  rmSync("dist/cli", { recursive: true });
  mkdirSync("dist/cli");
  // esbuild splits only ES modules, so they are converted afterwards.
  for (const { path, text } of outputFiles) {
    const options = {
      format: "cjs",
      target: "node20.19",
      minify: true,
      // V8 checks a literal with `\p{…}` while it reads the file, which takes longer than a page of code.
      supported: { "dynamic-import": false, "regexp-unicode-property-escapes": false },
    };
    writeFileSync(path, (await transform(withPlainExports(text), options)).code);
  }
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  cacheCommand(bin.sobj);
  copyLicences(metafile, "dist/cli");
  chmodSync(bin.sobj, 0o755);
}
