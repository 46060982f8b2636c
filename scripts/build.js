import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { buildCommonJs } from "./buildCommonJs.js";
import { bundleCommand } from "./bundleCommand.js";

/** Written at the end, so it is missing after a build that failed. */
const LAST_OUTPUT = "dist/cli/package.json";

function isUpToDate() {
  const within = (folder) => [
    folder,
    ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  ];
  const inputs = ["package.json", "tsconfig.json", ...within("src"), ...within("scripts")];
  return (
    existsSync(LAST_OUTPUT) &&
    inputs.every((input) => statSync(input).mtimeMs < statSync(LAST_OUTPUT).mtimeMs)
  );
}

// npm runs `prepare` for every `npx sobj` in a clone, and two of those in a pipe must not delete each other's files.
if (process.argv.includes("--if-stale") && isUpToDate()) process.exit();

rmSync("dist", { recursive: true, force: true });
const { status } = spawnSync("tsc", { stdio: "inherit", shell: true });
if (status !== 0) process.exit(status ?? 1);
await buildCommonJs();
await bundleCommand();
