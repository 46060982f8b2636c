import { copyFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** Puts the licence of each package that esbuild has copied into a bundle beside that bundle. */
export function copyLicences({ inputs }, target) {
  const roots = Object.keys(inputs).map((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  for (const root of new Set(roots.filter(Boolean))) {
    const licence = readdirSync(root).find((file) => /^licen[cs]e/i.test(file));
    const name = root.replace(/^.*node_modules\//, "").replace("/", "-");
    copyFileSync(join(root, licence), join(target, `${name}.LICENSE`));
  }
}
