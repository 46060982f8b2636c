import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { build } from "esbuild";
import { copyLicences } from "./copyLicences.js";

const FOLDER = "dist/cjs";

/** Jest cannot load these: they are ES modules, yaml only under jsdom. */
const BUNDLED = ["character-entities-html4", "toml-eslint-parser", "yaml"];

const OPTIONS = { bundle: true, format: "cjs", platform: "neutral", target: "node20.19" };

/** Each module stays a file of its own, so that all entry points share one copy of each class. */
const keepModulesApart = {
  name: "keep-modules-apart",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind, importer }) => {
      if (kind === "entry-point") return undefined;
      if (!BUNDLED.includes(path)) return { path, external: true };
      const root = relative(dirname(importer), "dist").replaceAll("\\", "/") || ".";
      return { path: `${root}/bundled/${path}.js`, external: true };
    });
  },
};

/** Adds a CommonJS copy of tsc's output, for Jest and other loaders that cannot `require` an ES module. */
export async function buildCommonJs() {
  const files = readdirSync("dist", { recursive: true }).filter((name) => !/^(cli|editor.lsp)\b/.test(name));
  await build({
    ...OPTIONS,
    entryPoints: files.filter((name) => name.endsWith(".js")).map((name) => join("dist", name)),
    outbase: "dist",
    outdir: FOLDER,
    supported: { "dynamic-import": false },
    // It only goes to `createRequire`, which also takes a path.
    define: { "import.meta.url": "__filename" },
    plugins: [keepModulesApart],
  });
  for (const name of files.filter((each) => each.endsWith(".d.ts")))
    cpSync(join("dist", name), join(FOLDER, name));
  const { metafile } = await build({
    ...OPTIONS,
    entryPoints: BUNDLED.map((name) => ({ in: name, out: name })),
    outdir: `${FOLDER}/bundled`,
    metafile: true,
  });
  copyLicences(metafile, `${FOLDER}/bundled`);
  writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs" }\n');
}
