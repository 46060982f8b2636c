// Tries the last commit as a new user gets it: in a fresh clone, as a tarball, and from a git URL.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ENTRY_POINTS, MANIFEST } from "../test/package/manifest.js";

const scratch = mkdtempSync(join(tmpdir(), "sobj-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** Gives the standard output, and throws with it if the command fails. */
function run(cwd, command, ...args) {
  console.log(`$ ${command} ${args.join(" ")}`);
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

const tool = (name) => resolve("node_modules/.bin", name);

function checkFirstCommand(clone) {
  const [, command] = /^```sh\n(.*)$/m.exec(readFileSync(join(clone, "README.md"), "utf8"));
  assert.match(run(clone, "sh", "-c", command), /"postgres:\/\/db\.internal:5432\/app".*workers: 8/s);
}

function checkInstallation(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  run(project, "npm", "install", "--no-audit", "--no-fund", source);
  cpSync("test/package/project", project, { recursive: true });

  run(project, "node", "use.cjs", ...ENTRY_POINTS.map(({ specifier }) => specifier));

  // The command loads its dependencies on first use, so these touch them.
  const sobj = (...args) => run(project, "npx", "--no", "--", "sobj", ...args).trim();
  assert.equal(sobj("--version"), MANIFEST.version);
  assert.equal(sobj("eval", "-e", '{decimal}"0.1" * $n', "--var", "n=3"), '{decimal}"0.3"');
  assert.equal(
    sobj("eval", "-e", '{time}"2027-01-01T00:00Z"', "--to", "communigate"),
    "#T01-01-2027_00:00:00",
  );
  writeFileSync(join(project, "a.settings"), '(#I[::1], <a b="c"/>)');
  assert.equal(sobj("get", "[1].name", "a.settings"), "a");

  const strictly = ["--noEmit", "--strict", "--skipLibCheck", "false", "--target", "es2022"];
  cpSync(join(project, "types.ts"), join(project, "required.cts"));
  run(project, tool("tsc"), ...strictly, "--module", "nodenext", "types.ts", "required.cts");
  run(project, tool("tsc"), ...strictly, "--module", "preserve", "--moduleResolution", "bundler", "types.ts");
}

const clone = join(scratch, "clone");
run(".", "git", "clone", "--quiet", ".", clone);
checkFirstCommand(clone);

run(clone, "npm", "pack", "--silent");
const tarball = join(clone, `${MANIFEST.name}-${MANIFEST.version}.tgz`);
run(".", tool("publint"), "run", "--strict", tarball);
run(".", tool("attw"), "--profile", "esm-only", "--no-definitely-typed", tarball);

checkInstallation("from-tarball", tarball);
checkInstallation("from-git", `git+${pathToFileURL(clone)}`);
console.log("The package installs and works.");
