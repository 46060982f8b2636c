import { once } from "node:events";
import { createServer } from "node:http";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { executablePath, launchChromium } from "../browser/chromium.js";

const HTML = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/page.js"></script>';
const PAGE = `import { compile } from "simple-objects/jit";
  let violations = 0;
  addEventListener("securitypolicyviolation", () => violations++);
  const rules = ["$l.filter($it > 1).sum()", "$l[0] / 2"].map(compile);
  const seen = rules.map((rule) => [rule.generated, rule({ l: [1, 2, 3] })]);
  setTimeout(() => {
    document.body.appendChild(document.createElement("output")).textContent = JSON.stringify({ seen, violations });
  }, 200);`;

test.skipIf(executablePath === undefined).each([
  ["script-src 'self' 'unsafe-eval'", true, 0],
  ["script-src 'self'", false, 1],
  ["script-src 'self' 'unsafe-eval'; require-trusted-types-for 'script'", false, 1],
])("in Chromium under %s, generated is %s", async (policy, generated, violations) => {
  const stdin = { contents: PAGE, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  const server = createServer((request, response) => {
    const [type, body] =
      request.url === "/page.js" ? ["text/javascript", outputFiles[0].text] : ["text/html", HTML];
    response.writeHead(200, { "content-type": `${type}; charset=utf-8`, "content-security-policy": policy });
    response.end(body);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const crash = new Promise((_, reject) => page.on("pageerror", reject));
  const shown = page
    .goto(`http://127.0.0.1:${server.address().port}/`)
    .then(() => page.locator("output").textContent());
  expect(JSON.parse(await Promise.race([shown, crash]))).toEqual({
    seen: [
      [generated, 5],
      [generated, 0.5],
    ],
    violations,
  });
});
