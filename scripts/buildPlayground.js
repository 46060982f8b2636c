import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const BUNDLE = { bundle: true, minify: true, target: "es2022", legalComments: "eof" };

/** Writes three static files, which also work when index.html is opened without a server. */
export async function buildPlayground(folder) {
  const worker = await build({ ...BUNDLE, entryPoints: ["playground/src/worker.ts"], write: false });
  mkdirSync(folder, { recursive: true });
  await build({
    ...BUNDLE,
    entryPoints: ["playground/src/main.ts"],
    outdir: folder,
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  });
  for (const name of ["index.html", "style.css"]) copyFileSync(join("playground", name), join(folder, name));
}
