import { describe, expect, test } from "vitest";
import { dotenv } from "../../src/formats/dotenv/index.js";
import { toml } from "../../src/formats/toml/index.js";
import { yaml } from "../../src/formats/yaml/index.js";
import { SObject } from "../../src/index.js";
import { Source } from "../../src/model/errors/Source.js";
import { readSource } from "../../src/serialize/defineFormat.js";
import { anyObject } from "../support/arbitraries.js";
import { TestEnv } from "../support/objects.js";
import { driverOf, withoutDictClass } from "./driver.js";

describe.each([
  ["YAML", yaml, "a: $x # c\nb:\n  - 1\n", ["1", "a: $x", "b:\n  - 1"]],
  ["TOML", toml, "a = '$x' # c\nb = [1]\n", ["1", "a = '$x'", "b = [1]"]],
  [".env", dotenv, "a=$x # c\nexport b='1'\n", ["a=$x", "export b='1'"]],
])("%s", (_, format, text, entries) => {
  const { parse, expectNoSilentLoss } = driverOf(format);

  test("law 3: an object comes back the same, or there is a warning or a refusal with an address", () => {
    // Bytes of class `text` are a string, and need that form only for U+0000.
    const asString = (leaf) => (leaf.classname() === "text" ? SObject.from_js(leaf.to_js()) : leaf);
    const documents = anyObject.map((object) => SObject.ARRAY([SObject.from_js("a")], [object]));
    expectNoSilentLoss(documents, (object) => withoutDictClass(object, asString));
  });

  test("law 4: a $ is a character", () => {
    expect(
      parse(text, new TestEnv({ x: "1" }))
        .eval()
        .get(".a")
        .to_js(),
    ).toBe("$x");
  });

  test("an observer hears where each entry stands", () => {
    const heard = [];
    const array = (_, { elements }) =>
      heard.push(...elements.map(({ start, end }) => text.slice(start, end).replace(/^- /, "")));
    readSource(new Source(text), format(), new TestEnv(), { array });
    expect(heard).toEqual(entries);
  });
});
