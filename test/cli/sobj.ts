import { spawnSync } from "node:child_process";
import fs, { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { Readable } from "node:stream";
import { compileFunction } from "node:vm";
import { onTestFinished, vi } from "vitest";

export const BIN = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.sobj);

const require = createRequire(import.meta.url);
const listOf = (args) => (typeof args === "string" ? args.split(" ") : args);

/** The entry point only loads this. */
const FIRST_CHUNK = join(dirname(BIN), /chunk-\w+\.js/.exec(readFileSync(BIN, "utf8"))[0]);

const compiled = new Map();

/** As `require`, but each run has modules of its own, which are compiled only once. */
function load(file, modules = new Map()) {
  if (!compiled.has(file))
    compiled.set(
      file,
      compileFunction(readFileSync(file, "utf8"), ["module", "require"], {
        filename: file,
      }),
    );
  if (!modules.has(file)) {
    modules.set(file, { exports: {} });
    const within = (name) =>
      name.startsWith(".") ? load(join(dirname(file), name), modules) : require(name);
    compiled.get(file)(modules.get(file), within);
  }
  return modules.get(file).exports;
}

/** Runs the built command within this process, which is many times as fast as starting one. */
async function runWithin(cwd, args, input) {
  const [home, argv, writeSync, fstatSync] = [process.cwd(), process.argv, fs.writeSync, fs.fstatSync];
  const chunks = [];
  let err = "";
  const collect = (content) => chunks.push(Buffer.from(content));
  const spies = [
    vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(input)])),
    vi.spyOn(fs, "fstatSync").mockImplementation((fd) => (fd < 2 ? fs.statSync(BIN) : fstatSync(fd))),
    vi
      .spyOn(fs, "writeSync")
      .mockImplementation((fd, ...rest) =>
        fd === 1 ? collect(rest[0]) && rest[0].length : writeSync(fd, ...rest),
      ),
    vi.spyOn(process.stdout, "write").mockImplementation(collect),
    vi.spyOn(process.stderr, "write").mockImplementation((text) => (err += text)),
    vi.spyOn(console, "error").mockImplementation((text) => (err += `${text}\n`)),
  ];
  try {
    process.chdir(cwd);
    process.argv = [process.execPath, BIN, ...args];
    await load(FIRST_CHUNK).finished;
    const bytes = Buffer.concat(chunks);
    return { status: process.exitCode ?? 0, out: String(bytes), err, bytes };
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.chdir(home);
    process.argv = argv;
    process.exitCode = undefined;
  }
}

/** A scratch folder with these files, in which the built command runs. */
export function folder(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "sobj-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const path = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const spawn = (command, args, input, env) => {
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
    run: (args, input = "") => runWithin(cwd, listOf(args), input),
    /** As `run`, in a process of its own. */
    sobj: (args, input = "", env = {}) => spawn(process.execPath, [BIN, ...listOf(args)], input, env),
    shell: (script, env = {}) =>
      spawn("sh", ["-c", `sobj() { "$NODE" "$BIN" "$@"; }\n${script}`], "", {
        NODE: process.execPath,
        BIN,
        ...env,
      }),
  };
}

export const run = (args, input) => folder().run(args, input);
export const sobj = (args, input, env) => folder().sobj(args, input, env);

/** What a run that succeeds without a warning gives. */
export const prints = (out) => ({ status: 0, out, err: "" });
