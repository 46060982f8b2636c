import { describe, expect, it } from "vitest";
import { tomlSyntax } from "../../src/edit/toml/tomlSyntax.js";
import { refusal } from "../support/objects.js";
import { editorOf } from "./driver.js";

const { set, remove } = editorOf(tomlSyntax());

describe("set in TOML", () => {
  it.each([
    ["a = 'x' # c\n", ".a", "y", "a = 'y' # c\n"],
    ["a = 'x'\n", ".a", "it's", 'a = "it\'s"\n'],
    ['a = """\r\nx"""\r\n', ".a", "y\nz", 'a = """\r\ny\r\nz"""\r\n'],
    ["a = 0o644\nb = 2024-01-01T00:00:00+02:00\n", ".a", 0o755, "a = 0o755\nb = 2024-01-01T00:00:00+02:00\n"],
    ["a = [\n    1,\n]\n", ".a", [2, 3], "a = [\n    2,\n    3,\n]\n"],
    ["a = [\n  'x', # c\n]\n", ".a[]", "y", "a = [\n  'x', # c\n  'y',\n]\n"],
    ["[a]\n  b=1 # c\n\n[d]\n", ".a.e", 2, "[a]\n  b=1 # c\n  e=2\n\n[d]\n"],
    ["[deps]\nlog = 1\n", ".deps.serde.version", "1", '[deps]\nlog = 1\nserde = { version = "1" }\n'],
    ["a = { b = 1 }\n", '.a."c d"', 2, 'a = { b = 1, "c d" = 2 }\n'],
    ["a = {}\n", ".a.b", 1, "a = { b = 1 }\n"],
    ["a.b = 1\nc = 2\n", ".a.d", 3, "a.b = 1\na.d = 3\nc = 2\n"],
    ["a.b = 1\nc = 2\na.d = 3\n", ".a", 4, "a = 4\nc = 2\n"],
    [
      "[t.a]\nx = 1\n# y = 2\n\n# c\n[u]\n",
      ".t.b.z",
      3,
      "[t.a]\nx = 1\n# y = 2\n\n[t.b]\nz = 3\n\n# c\n[u]\n",
    ],
    ["[t.a]\n", ".t.b", 1, "[t.a]\n\n[t]\nb = 1\n"],
    ["# top\n\n# about t\n[t]\n", ".a", 1, "# top\n\na = 1\n\n# about t\n[t]\n"],
    ["a = 1", ".t.b", 2, "a = 1\n\n[t]\nb = 2\n"],
    ["", ".t.b", 2, "[t]\nb = 2\n"],
    ["[[b]]\nn = 1\n[b.m]\n\n[c]\n", ".b[]", { n: 2 }, "[[b]]\nn = 1\n[b.m]\n\n[[b]]\nn = 2\n\n[c]\n"],
    ["[[b]]\nn = 1\n[[b]]\nn = 2\n", ".b[0].m", 3, "[[b]]\nn = 1\nm = 3\n[[b]]\nn = 2\n"],
    ["# c\n[a]\nb = 1\n\n[d]\n", ".a", { e: 2 }, "# c\n[a]\ne = 2\n\n[d]\n"],
  ])("%j at %s", (text, address, value, expected) => expect(set(text, address, value)).toBe(expected));

  it("refuses what TOML cannot hold, and what would respell other elements", () => {
    expect(refusal(() => set("a = 1", ".a", null))).toMatchObject({ id: "not_writable", address: ".a" });
    expect(refusal(() => set("[[b]]\n[[b]]\n", ".b[0]", 1)).id).toBe("not_editable");
  });
});

describe("delete in TOML", () => {
  it.each([
    ["a = 1 # c\nb = 2\n", ".a", "# c\nb = 2\n"],
    ["[a]\nb = 1\n", ".a.b", "[a]\n"],
    ["a.b = 1 # c\n", ".a.b", "a = {} # c\n"],
    ["a = { b.c = 1, d = 2, b.e = 3 }\n", ".a.b", "a = { d = 2 }\n"],
    ["[a]\n\n[b]\nx = 1\n\n[c]\n\n[b.d]\n", ".b", "[a]\n\n[c]\n"],
    ["[a]\nx = 1\n\n[b]\n", ".a", "[b]\n"],
    ["[a.b]\nx = 1\n", ".a.b", "[a]\n"],
    ["[[b]]\nn = 1\n\n[[b]]\nn = 2\n", ".b[1]", "[[b]]\nn = 1\n"],
    ["a = 1\n\n[[b]]\nn = 1\n", ".b[0]", "a = 1\nb = []\n"],
  ])("%j at %s", (text, address, expected) => expect(remove(text, address)).toBe(expected));
});
