// Tries the last commit as a new user gets it: in a fresh clone, as a tarball in each usual set-up, and from a git URL.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../test/browser/chromium.js";
import { ENTRY_POINTS, MANIFEST } from "../test/package/manifest.js";

/** What the set-ups need. The current TypeScript is the project's own. */
const TOOLS = ["jest@29", "jest-environment-jsdom@29", "typescript@5.0", "vite@8", "vitest@4"];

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

function checkInstallation(name, source, ...others) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true }');
  run(project, "npm", "install", "--no-audit", "--no-fund", source, ...others);
  cpSync("test/package/project", project, { recursive: true });

  // CodeMirror is optional, so without it all else must work.
  const specifiers = ENTRY_POINTS.map(({ specifier }) => specifier);
  run(
    project,
    "node",
    "use.cjs",
    ...specifiers.filter((each) => others.length > 0 || !each.endsWith("/codemirror")),
  );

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
  return project;
}

function checkTypes(project) {
  cpSync(join(project, "types.mts"), join(project, "types.cts"));
  // Jest brings declarations for Node that TypeScript 5.0 cannot read, and ours must need none.
  const strictly = { noEmit: true, strict: true, skipLibCheck: false, target: "es2022", types: [] };
  const setUps = [
    [{ module: "node16", moduleResolution: "node16" }, ["types.mts", "types.cts"]],
    [{ module: "esnext", moduleResolution: "bundler" }, ["types.mts"]],
  ];
  for (const [options, files] of setUps) {
    const config = { compilerOptions: { ...strictly, ...options }, files };
    writeFileSync(join(project, "types.json"), JSON.stringify(config));
    for (const tsc of [join(project, "node_modules/.bin/tsc"), tool("tsc")])
      run(project, tsc, "-p", "types.json");
  }
}

function checkTestRunners(project) {
  for (const environment of ["node", "jsdom"])
    run(project, "npx", "--no", "--", "jest", `--env=${environment}`);
  run(project, "npx", "--no", "--", "vitest", "run");
}

async function checkViteBuild(project) {
  run(project, "npx", "--no", "--", "vite", "build");
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    // The page is answered from the built files, so no server is needed.
    await page.route("**", (route) =>
      route.fulfill({ path: join(project, "dist", new URL(route.request().url()).pathname) }),
    );
    const crash = new Promise((_, reject) => page.on("pageerror", reject));
    const shown = page.goto("http://localhost/index.html").then(() => page.locator("output").textContent());
    for (const [name, result, expected] of JSON.parse(await Promise.race([shown, crash])))
      assert.deepEqual(result, expected, name);
  } finally {
    await browser.close();
  }
}

const clone = join(scratch, "clone");
run(".", "git", "clone", "--quiet", ".", clone);
checkFirstCommand(clone);

run(clone, "npm", "pack", "--silent");
const tarball = join(clone, `${MANIFEST.name}-${MANIFEST.version}.tgz`);
run(".", tool("publint"), "run", "--strict", tarball);
run(".", tool("attw"), "--no-definitely-typed", tarball);

const project = checkInstallation(
  "from-tarball",
  tarball,
  ...TOOLS,
  ...Object.keys(MANIFEST.peerDependencies),
);
checkTypes(project);
checkTestRunners(project);
await checkViteBuild(project);
checkInstallation("from-git", `git+${pathToFileURL(clone)}`);
console.log("The package installs and works.");
