import { spawnSync } from "node:child_process";
import { build } from "esbuild";
import { expect, test } from "vitest";

// StdEnv and SObject register themselves when they load, so a bundler must keep them even if the app names neither.
const PARTS = [
  ["Env", "", 'Env.get_default().find_class("time").name', "time"],
  ["SObject", "", 'SObject.parse("(1 + 2)").eval().to_text()', "3"],
  ["ClassEnv", "", "new ClassEnv().call().to_text()", "nil"],
  ["evaluate", "", 'evaluate("1 + 2")', "3"],
  ["parseConfig", "/config", 'parseConfig("a: (1 + 2)").a', "3"],
  ["editText", "/config", 'editText("a: 1, b: 2", ".a", null)', "b: 2"],
  ["parseSchema", "/skill", 'parseSchema("A {}").types[0].name', "A"],
  [
    "fromGraph",
    "/skill",
    'fromGraph({ a: [{ x: 3 }] }, { schema: "A { i8 x; }" }).get(".a[0].x").to_int()',
    "3",
  ],
  [
    "createClient, createHandler",
    "/rpc",
    `await createClient("http://127.0.0.1/", {
      fetch: (...request) => createHandler({ add: (a, b) => a + b })(new Request(...request)),
    }).add(1, 2)`,
    "3",
  ],
];

test.each(PARTS)("a bundle of only %s works", async (names, entry, expression, expected) => {
  const contents = `import { ${names} } from "simple-objects${entry}"; console.log(${expression});`;
  const options = { bundle: true, minify: true, platform: "browser", format: "esm", write: false };
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: "." } });
  const input = outputFiles[0].text;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" });
  expect(stdout).toBe(`${expected}\n`);
});
