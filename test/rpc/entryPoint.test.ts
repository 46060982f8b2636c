import { spawnSync } from "node:child_process";
import { build } from "esbuild";
import { expect, test } from "vitest";

const node = (...args) => spawnSync(process.execPath, args, { encoding: "utf8", timeout: 50_000 });

test("the client is typed by the methods, and the listener fits Node's servers", () => {
  expect(node("node_modules/typescript/bin/tsc", "-p", "test/rpc/types")).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test("it bundles for browsers", async () => {
  const options = { bundle: true, platform: "browser", format: "esm", write: false, metafile: true };
  const { metafile } = await build({ ...options, entryPoints: ["src/rpc/index.ts"] });
  expect(Object.values(metafile.outputs)[0]).toMatchObject({
    imports: [],
    exports: [
      "RpcError",
      "createClient",
      "createHandler",
      "decode",
      "decodeStream",
      "encode",
      "encodeStream",
      "method",
      "namespace",
      "toNodeListener",
    ],
  });
});
