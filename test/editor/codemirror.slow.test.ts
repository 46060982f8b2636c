import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { executablePath, launchChromium } from "../browser/chromium.js";

const HTML =
  '<!doctype html><meta name="color-scheme" content="light dark"><div id="rule"></div><div id="config"></div>';

describe.skipIf(executablePath === undefined)("the CodeMirror extension in Chromium", () => {
  let [browser, script] = [];
  beforeAll(async () => {
    const { outputFiles } = await build({ entryPoints: ["test/editor/page.js"], bundle: true, write: false });
    script = outputFiles[0].text;
    browser = await launchChromium();
  }, 60_000);
  afterAll(() => browser.close());

  async function open(id, colorScheme = "light") {
    const page = await browser.newPage({ colorScheme });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.setContent(HTML);
    await page.addScriptTag({ content: script });
    const box = page.locator(`#${id} .cm-content`);
    await box.click();
    const holds = (text) => expect.poll(() => box.innerText(), { timeout: 10_000 }).toBe(text);
    /** CodeMirror ignores the key for a moment after the list has opened. */
    const accept = async (label) => {
      await page.locator("li[aria-selected]", { hasText: label }).waitFor();
      await page.waitForTimeout(200);
      await page.keyboard.press("Enter");
    };
    return { page, box, holds, accept, type: (text) => page.keyboard.type(text) };
  }

  test("a rule is written by completing a variable, a key, a value and a function", async () => {
    const { page, holds, accept, type } = await open("rule");
    await type("$us");
    await accept("$user");
    await type(".pl");
    await accept("plan");
    await type(" == ");
    await page.locator("li", { hasText: '"pro"' }).waitFor();
    expect(await page.locator(".cm-completionLabel").allTextContents()).toEqual(['"free"', '"pro"']);
    await accept('"free"');
    await type(" && $items.an");
    await accept("any");
    await type("$it.");
    await accept("price");
    await type(" > 5");
    await holds('$user.plan == "free" && $items.any($it.price > 5)');
  });

  test("problems are underlined, and fixed by mouse or by key", async () => {
    const { page, holds } = await open("rule");
    await page.keyboard.insertText('$user.aeg > 1 && $user.plan == "por" ');
    const marks = page.locator(".cm-lintRange");
    await expect.poll(() => marks.allTextContents(), { timeout: 10_000 }).toEqual(["aeg", '"por"']);
    await page.keyboard.press("ControlOrMeta+.");
    await holds('$user.aeg > 1 && $user.plan == "pro" ');
    await expect.poll(() => marks.count(), { timeout: 10_000 }).toBe(1);
    await marks.hover();
    await page.getByRole("button", { name: "Change to age" }).click();
    await holds('$user.age > 1 && $user.plan == "pro" ');
    await marks.waitFor({ state: "detached" });
  });

  test("hover shows the type, and the schema's description as text", async () => {
    const { page, box } = await open("rule");
    await page.keyboard.insertText("$user.age > 1 ");
    await box.locator(".sobj-property").hover();
    expect(await page.locator(".sobj-info > *").first().textContent()).toBe("age: number");
    expect(await page.locator(".sobj-info p").textContent()).toBe("In whole years, <b>as text</b>");
  });

  test("half-typed text is highlighted, in other colours on a dark page", async () => {
    const colors = [];
    for (const scheme of ["light", "dark"]) {
      const { page, box } = await open("rule", scheme);
      await page.keyboard.insertText('$items.any("a');
      const tokens = [".sobj-variable", ".sobj-function", ".sobj-string"].map((name) =>
        box.locator(name).first(),
      );
      for (const token of tokens) colors.push(await token.evaluate((span) => getComputedStyle(span).color));
    }
    expect(new Set(colors).size).toBe(6);
  });

  test("a config completes its own entries", async () => {
    const { page, holds, accept, type } = await open("config");
    await page.keyboard.insertText("db: [host: a], url: ");
    await type("$db.ho");
    await accept("host");
    await holds("db: [host: a], url: $db.host");
  });
});
