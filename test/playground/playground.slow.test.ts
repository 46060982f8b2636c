import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { buildPlayground } from "../../scripts/buildPlayground.js";
import { executablePath, launchChromium } from "../browser/chromium.js";

const PATIENTLY = { timeout: 20_000 };

describe.skipIf(executablePath === undefined)("the playground in Chromium", () => {
  let [browser, folder] = [];
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "sobj-playground-"));
    await buildPlayground(folder);
    browser = await launchChromium();
  }, 60_000);
  afterAll(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });

  async function open(fields = {}, options = {}) {
    const page = await browser.newPage({ offline: true, ...options });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => /^(?:file|blob|data):/.test(request.url()) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(`${pathToFileURL(join(folder, "index.html"))}#${new URLSearchParams(fields)}`);
    const box = (name) => page.getByRole("textbox", { name, exact: true });
    const shows = (selector, text) =>
      expect.poll(() => page.locator(selector).innerText(), PATIENTLY).toMatch(text);
    const replace = async (name, text) => {
      await box(name).click();
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    };
    return { page, box, shows, replace };
  }

  test("it opens on a rule that is run and explained, and every example runs", async () => {
    const { page, shows } = await open();
    await shows("#value", /^true$/);
    await shows("#steps .decides", />= 50 → true/);
    for (const title of (await page.locator("#examples option").allTextContents()).slice(1)) {
      await page.selectOption("#examples", title);
      await page.locator("#outputs[aria-busy=false]").waitFor();
      expect(await page.locator("#value.error").count(), title).toBe(0);
      expect((await page.locator("#notes li").count()) > 0, title).toBe(/mistakes|habits/.test(title));
    }
  });

  test("a rule is typed, completed and fixed, and its link brings it back", async () => {
    const { page, box, shows, replace } = await open();
    await replace("Rule", "$user");
    await page.keyboard.type(".pl");
    await page.locator("li[aria-selected]", { hasText: "plan" }).waitFor();
    // CodeMirror ignores the key for a moment after the list has opened.
    await page.waitForTimeout(200);
    await page.keyboard.press("Enter");
    await page.keyboard.insertText(' == "fre" /* 😀 &#% */');
    await shows("#notes", /did you mean "free"/);
    await page.locator(".cm-lintRange-error", { hasText: "fre" }).waitFor();
    await page.keyboard.press("ControlOrMeta+.");
    await shows("#value", /^true$/);
    await page.waitForURL(/%22free%22\+%2F/);
    await page.reload();
    expect(await box("Rule").innerText()).toBe('$user.plan == "free" /* 😀 &#% */');
    await shows("#value", /^true$/);
  });

  test("layers are added, merged and kept in the link", async () => {
    const { page, shows } = await open({ tab: "config" });
    await shows("#value", /workers: 32/);
    await page.getByRole("button", { name: "Add a layer" }).click();
    await page.keyboard.insertText("db: [port: 6432]");
    await page.waitForURL(/6432/);
    await page.reload();
    await shows("#value", /db\.internal:6432/);
    await page.getByRole("button", { name: "Remove" }).nth(1).click();
    await shows("#value", /localhost:6432/);
  });

  test("the keyboard reaches the tabs, and leaves each box again", async () => {
    const { page, shows } = await open();
    for (const key of ["Tab", "ArrowLeft"]) await page.keyboard.press(key);
    await shows("#value", /id = 9007199254740993/);
    for (const key of ["Tab", "Tab", "Tab", "j"]) await page.keyboard.press(key);
    await shows("#value", /"country": "NO"/);
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Input");
    await page.keyboard.press("Shift+Tab");
    expect(await page.evaluate(() => document.activeElement.tagName)).toBe("SELECT");
  });

  test("markup stays text, in results, problems and explanations", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    const data = JSON.stringify({ a: markup });
    const { page, shows } = await open({
      rule: `$a ~ default($b, "") ~ ($a ? "" : $<<${markup} >>)`,
      data,
      schema: "",
    });
    for (const selector of ["#value", "#steps", "#notes"]) await shows(selector, markup);
    expect(await page.locator("img:not(.cm-widgetBuffer)").count()).toBe(0);
  });

  test("bad data is named, and a rule that never ends gives way to the next", async () => {
    const { shows, replace } = await open({ rule: "1", data: "{", numbers: "nonsense" });
    await shows("#value", /^Data: /);
    await replace("Data", "{}");
    await replace("Rule", "range(9999).map(range(9999).sum())");
    await shows("#value", /limits\./);
    await replace("Rule", "6 * 7");
    await shows("#value", /^42$/);
  });

  test.each(["rule", "config", "convert"])("the %s tab fits a phone, in the dark", async (tab) => {
    const { page } = await open({ tab }, { colorScheme: "dark", viewport: { width: 340, height: 640 } });
    await page.locator("#outputs[aria-busy=false]").waitFor({ state: "attached" });
    const measured = await page.evaluate(() => [
      document.documentElement.scrollWidth,
      getComputedStyle(document.body).backgroundColor,
    ]);
    expect(measured).toEqual([340, "rgb(20, 23, 28)"]);
  });
});
