// Runs in a project that has installed the package. The arguments are the entry points.
const assert = require("node:assert/strict");

async function main() {
  for (const specifier of process.argv.slice(2)) {
    const [required, imported] = [require(specifier), await import(specifier)];
    assert.ok(Object.keys(imported).length > 0, `${specifier} exports nothing`);
    for (const name of Object.keys(imported)) assert.equal(required[name], imported[name]);
  }
  const { evaluate } = require("simple-objects");
  assert.equal(evaluate("$price * $qty", { price: 2.5, qty: 3 }), 7.5);
}

main();
