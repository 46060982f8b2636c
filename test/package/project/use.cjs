// Runs in a project that has installed the package. The arguments are the entry points.
const assert = require("node:assert/strict");

async function main() {
  for (const specifier of process.argv.slice(2)) {
    const [required, imported] = [require(specifier), await import(specifier)];
    assert.ok(Object.keys(imported).length > 0, `${specifier} exports nothing`);
    for (const name of Object.keys(imported)) assert.equal(required[name], imported[name]);
  }
  const { rows } = await import("./entryPoints.mjs");
  for (const [name, result, expected] of rows) assert.deepEqual(result, expected, name);
}

main();
