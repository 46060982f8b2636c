import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

/** Bytecode fits one version of V8 on one platform. Without any that fits, the chunk is compiled as usual. */
const loaderOf = (chunk) => `#!/usr/bin/env node
const { existsSync, readFileSync } = require("node:fs");
const { Script } = require("node:vm");
const filename = require.resolve("${chunk}");
const cache = \`\${filename}.\${process.versions.v8}-\${process.platform}-\${process.arch}.cache\`;
const script = new Script(\`(function (require, module) {\${readFileSync(filename, "utf8")}\\n})\`, {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
const loaded = Object.assign(new module.constructor(filename), { filename, loaded: true });
require.cache[filename] = loaded;
script.runInThisContext()(require, loaded);
module.exports = { finished: loaded.exports.finished, script, cache };
`;

/**
 * Compiling takes half of the time that the command adds to Node's own start. So this runs it once and keeps
 * V8's bytecode, and has the entry point load its first chunk with that.
 */
export function cacheCommand(entry) {
  const [, chunk] = /require\("(.+?)"\)/.exec(readFileSync(entry, "utf8"));
  writeFileSync(entry, loaderOf(chunk));
  const input = `const { finished, script, cache } = require(${JSON.stringify(resolve(entry))});
    finished.then(() => require("node:fs").writeFileSync(cache, script.createCachedData()));`;
  // The bytecode holds only under the same flags, so NODE_OPTIONS is left out.
  const env = { ...process.env, NODE_OPTIONS: "" };
  execFileSync(process.execPath, ["-", "eval", "--var", "a=[b: 2]", "-e", "$a.b + 1 > 2"], { input, env });
}
