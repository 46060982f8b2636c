import { readFileSync } from "node:fs";

export const MANIFEST = JSON.parse(readFileSync("package.json", "utf8"));

/** Each entry point as an app imports it, with the file of its declarations. */
export const ENTRY_POINTS = Object.entries(MANIFEST.exports)
  .filter(([, { types }]) => types !== undefined)
  .map(([path, { types }]) => ({ specifier: MANIFEST.name + path.slice(1), types }));
