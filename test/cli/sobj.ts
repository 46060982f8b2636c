import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const BIN = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.sobj);

/** A scratch folder with these files, in which the built command runs. */
export function folder(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "sobj-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const path = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const run = (command, args, input, env) => {
    const result = spawnSync(command, args, { cwd, input, env: { ...process.env, ...env }, maxBuffer: 1e8 });
    return {
      status: result.status,
      out: String(result.stdout),
      err: String(result.stderr),
      bytes: result.stdout,
    };
  };
  return {
    path,
    bytes: (name) => readFileSync(path(name)),
    text: (name) => readFileSync(path(name), "utf8"),
    /** A string of arguments is split at its spaces. */
    sobj: (args, input = "", env = {}) =>
      run(process.execPath, [BIN, ...(typeof args === "string" ? args.split(" ") : args)], input, env),
    shell: (script, env = {}) =>
      run("sh", ["-c", `sobj() { "$NODE" "$BIN" "$@"; }\n${script}`], "", {
        NODE: process.execPath,
        BIN,
        ...env,
      }),
  };
}

export const sobj = (args, input, env) => folder().sobj(args, input, env);

/** What a run that succeeds without a warning gives. */
export const prints = (out) => ({ status: 0, out, err: "" });
