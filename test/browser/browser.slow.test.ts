import { once } from "node:events";
import { createServer } from "node:http";
import { build } from "esbuild";
import { createHandler, toNodeListener } from "simple-objects/rpc";
import { expect, onTestFinished, test } from "vitest";
import { SAMPLES } from "../package/samples.js";
import { executablePath, launchChromium } from "./chromium.js";

const HTML = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/page.js"></script>';
const POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:";

async function serve(script) {
  const rpc = toNodeListener(createHandler({ add: (a, b) => a + b }));
  const server = createServer((request, response) => {
    if (request.url === "/rpc") return rpc(request, response);
    const [type, body] = request.url === "/page.js" ? ["text/javascript", script] : ["text/html", HTML];
    response.writeHead(200, { "content-type": `${type}; charset=utf-8`, "content-security-policy": POLICY });
    response.end(body);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

test.skipIf(executablePath === undefined)("the library runs in Chromium without unsafe-eval", async () => {
  const options = { bundle: true, minify: true, platform: "browser", format: "esm", write: false };
  const { outputFiles } = await build({ ...options, entryPoints: ["test/browser/page.js"] });
  const url = await serve(outputFiles[0].text);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const crash = new Promise((_, reject) => page.on("pageerror", reject));
  const shown = page.goto(url).then(() => page.locator("output").textContent());
  expect(JSON.parse(await Promise.race([shown, crash]))).toEqual({
    generatedCode: "EvalError",
    rule: "20.29",
    time: 21,
    typo: "unknown_variable",
    config: { host: "b", url: "https://b/€" },
    roundTrips: Object.keys(SAMPLES),
    rpc: "18446744073709551617",
  });
});
