import { spawnSync } from "node:child_process";
import { constants, promises as fs, rmSync, type Stats } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { newError } from "../../model/errors/SObjectError.js";
import { fileFailure } from "../failures.js";
import { stopIfDenied, warn } from "../warnings.js";

export type Content = Uint8Array | AsyncIterable<string | Uint8Array>;

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Replaces a file in one step, keeping its mode, access list and owner, and the symbolic links to it. A failure leaves it as it was. */
export async function writeFile(path: string, content: Content): Promise<void> {
  stopIfDenied();
  try {
    const original = await fs.stat(path).catch(unlessMissing);
    // A device or a pipe must not be replaced by a file.
    if (original?.isFile() === false) return await fs.writeFile(path, content);
    if (original !== undefined) await fs.access(path, constants.W_OK);
    if (original !== undefined && original.nlink > 1)
      warn(newError("hard_links", "its other hard links keep the old content", {}, { file: path }));
    await replace(await followLinks(path), content, original);
  } catch (error) {
    throw fileFailure(error, "write", path);
  }
}

async function replace(path: string, content: Content, original: Stats | undefined): Promise<void> {
  const draft = join(dirname(path), `.sobj-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  const file = await fs.open(draft, "wx", original === undefined ? 0o666 : 0o600);
  for (const signal of INTERRUPTS) process.once(signal, abandon);
  try {
    if (original !== undefined) {
      // Only root can give a file away, but a member of its group can keep that.
      await file
        .chown(original.uid, original.gid)
        .catch(() => file.chown(-1, original.gid))
        .catch(() => {});
      copyAccessList(path, draft);
    }
    await fs.writeFile(file, content);
    if (original !== undefined) await file.chmod(original.mode);
    await file.sync();
    await file.close();
    stopIfDenied();
    await fs.rename(draft, path);
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, abandon);
    await file.close();
    await fs.rm(draft, { force: true });
  }
}

/**
 * With an access list, the group bits of a mode are the most that the list grants anyone. Without it they would be the
 * group's own rights. Node cannot see the list, but GNU's `cp` can copy it. Where that fails, only the mode is kept.
 */
function copyAccessList(original: string, draft: string): void {
  if (process.platform === "linux")
    spawnSync("cp", ["--attributes-only", "--preserve=mode", "--", original, draft], { stdio: "ignore" });
}

/** Unlike `realpath`, this also follows a link to a file that is yet to be made. `stat` has ruled out a loop. */
async function followLinks(path: string): Promise<string> {
  const entry = await fs.lstat(path).catch(unlessMissing);
  if (!entry?.isSymbolicLink()) return path;
  return followLinks(resolve(await fs.realpath(dirname(path)), await fs.readlink(path)));
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code === "ENOENT") return undefined;
  throw error;
}
