import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { bundleCommand } from "./bundleCommand.js";

rmSync("dist", { recursive: true, force: true });
const { status } = spawnSync("tsc", { stdio: "inherit", shell: true });
if (status !== 0) process.exit(status ?? 1);
await bundleCommand();
