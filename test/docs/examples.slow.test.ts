import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { BIN } from "../cli/sobj.js";
import { MANIFEST } from "../package/manifest.js";
import { blocksOf, PAGES, transcriptOf, withChecks } from "./pages.js";

const EXAMPLE_OUTPUTS = {
  "class-env.js": `1610612736 {size}"1536 MiB"
1.5
column 9: the unit must be one of GiB, MiB, KiB, B
`,
  "env.js": `Hi Ada, you are admin
432
(36 * $rate)
null [ 'reference_cycle' ]
`,
  "pricing.js": `reads: items, customer
guest: 72.20
member: 64.44
line 2: unknown key qty; did you mean qyt?
`,
  "rpc.js": `380n
Map(2) { 'checking' => 380n, 'savings' => 140n }
overdrawn { cents: 9000n }
{result}[{bigint}"110"]
`,
};

/** Makes a folder look like a project that has installed the built package. */
function furnish(folder) {
  cpSync("examples", join(folder, "examples"), { recursive: true });
  cpSync("test/docs/claims.js", join(folder, "claims.js"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(resolve("."), join(folder, "node_modules/simple-objects"));
  symlinkSync(BIN, join(folder, "node_modules/.bin/sobj"));
  for (const name of Object.keys({ ...MANIFEST.dependencies, ...MANIFEST.devDependencies })) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name));
  }
}

function run(cwd, command, ...args) {
  const PATH = [join(cwd, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, FORCE_COLOR: undefined };
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env,
    encoding: "utf8",
    timeout: 50_000,
  });
  return { status, stdout, stderr };
}

const isRun = ({ language, file }) => !file && (language === "js" || language === "console");

describe.each(PAGES.filter((page) => blocksOf(page).some(isRun)))("%s", (page) => {
  const blocks = blocksOf(page);
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "sobj-docs-"));
    furnish(folder);
    for (const { file, code } of blocks.filter(({ file }) => file)) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), code);
    }
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  for (const { language, code, line } of blocks.filter(({ file }) => !file)) {
    if (language === "js")
      test(`the example in line ${line} does what it says`, () => {
        writeFileSync(join(folder, `line-${line}.js`), "\n".repeat(line) + withChecks(code));
        const { status, stderr } = run(folder, process.execPath, `line-${line}.js`);
        expect(status, stderr).toBe(0);
      });
    if (language === "console")
      test(`the commands in line ${line} print what is shown`, () => {
        for (const { command, output } of transcriptOf(code)) {
          const { stdout, stderr } = run(folder, "sh", "-c", command);
          expect(stdout + stderr, command).toBe(output);
        }
      });
  }
});

test.each(readdirSync("examples").filter((name) => name.endsWith(".js")))("examples/%s runs", (name) => {
  expect(run(".", process.execPath, `examples/${name}`)).toEqual({
    status: 0,
    stdout: EXAMPLE_OUTPUTS[name],
    stderr: "",
  });
});
