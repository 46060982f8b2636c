import { describe, expect, it } from "vitest";
import { yamlSyntax } from "../../src/edit/yaml/yamlSyntax.js";
import { refusal } from "../support/objects.js";
import { editorOf } from "./driver.js";

const { set, remove } = editorOf(yamlSyntax());

describe("set in YAML", () => {
  it.each([
    ["a:   1   # c\n", ".a", 2, "a:   2   # c\n"],
    ["a: 'x'\nb: \"x\"\n", ".a", "it's", "a: 'it''s'\nb: \"x\"\n"],
    ["a: 1\nc: |+\n    text\n\n :\n- k\n", ".a", 2, "a: 2\nc: |+\n    text\n\n :\n- k\n"],
    ["a: x", ".a", "1.10", 'a: "1.10"'],
    ["a: 0o644\n", ".a", 0o755, "a: 0o755\n"],
    ["a: 0x50\n", ".a", 80, "a: 0x50\n"],
    ["a: # c\nb:\n", ".a", 1, "a: 1 # c\nb:\n"],
    ["a: 1 # c\n", ".a", { b: [1] }, "a: # c\n  b:\n    - 1\n"],
    ["a: # c\n  # d\n  b: 1 # e\nf: 2\n", ".a", 1, "a: 1 # c\n  # d\nf: 2\n"],
    ["a: | # c\n    x\n\nb: 1\n", ".a", "y\nz", "a: |- # c\n  y\n  z\n\nb: 1\n"],
    ["a: 1\n  # c\n", ".a", "y\nz", 'a: "y\\nz"\n  # c\n'],
    ["a: |+\n  x\n\n", ".b", 1, "a: |+\n  x\n\nb: 1\n"],
    ["a: &n !!str 1\n", ".a", 2, "a: &n 2\n"],
    ["a: !If [b]\n", ".a[0]", "c", "a: !If [c]\n"],
    ["a: [1, 2]\n", ".a", ["x, y"], 'a: ["x, y"]\n'],
    ["a: { b }\n", ".a.b", 1, "a: { b: 1 }\n"],
    ["a: { b: 1 }\n", ".a.c", 2, "a: { b: 1, c: 2 }\n"],
    ["a: []\n", ".a[]", 1, "a: [1]\n"],
    ["? a\n", ".a", 1, "? a\n: 1\n"],
    ['a:\n- "x" # c\n', ".a[]", "y", 'a:\n- "x" # c\n- "y"\n'],
    ["a:\n    b:\n    - 1\r\n", ".c.d", [2], "a:\n    b:\n    - 1\nc:\n    d:\n    - 2\r\n"],
    ["- a: 1\n", "[0].b", 2, "- a: 1\n  b: 2\n"],
    ["- - 2\n", "[0][0, 0]", 1, "- - 1\n  - 2\n"],
    ["", ".a", 1, "a: 1\n"],
    ["# c", ".a", 1, "# c\na: 1\n"],
    ["---\n", ".a", 1, "---\na: 1\n"],
    ["a: &a {x: 1}\nb:\n  <<: *a\n", ".b.x", 2, "a: &a {x: 1}\nb:\n  <<: *a\n  x: 2\n"],
    ["a: &a {x: 1}\nb: {<<: *a, x: 2}\n", ".a.x", 3, "a: &a {x: 3}\nb: {<<: *a, x: 2}\n"],
    ["a: &a [1]\nb: *a # c\n", ".b", 2, "a: &a [1]\nb: 2 # c\n"],
  ])("%j at %s", (text, address, value, expected) => expect(set(text, address, value)).toBe(expected));
});

describe("delete in YAML", () => {
  it.each([
    ["# c\na: 1 # d\nb: 2\n", ".a", "# c\n# d\nb: 2\n"],
    ["a:\n  b: 1 # c\n\nd: 2\n", ".a", "\nd: 2\n"],
    ["a: # c\n  b: 1\n", ".a.b", "a: {} # c\n"],
    ["a:\n- 1\n", ".a[0]", "a: []\n"],
    ["- a: 1\n  b: 2\n", "[0].a", "- b: 2\n"],
    ["- a: 1 # c\n  b: 2\n", "[0].a", "- # c\n  b: 2\n"],
    ["a: [1, 2, 3]\n", ".a[1]", "a: [1, 3]\n"],
    ["# c\na: 1\n", ".a", "# c\n{}\n"],
  ])("%j at %s", (text, address, expected) => expect(remove(text, address)).toBe(expected));
});

describe("an edit of YAML is refused", () => {
  const text = "a: &a {x: 1, y: [2]}\nb: *a\nc:\n  <<: *a\n  x: 3\ns: !!set {p}\n";

  it.each([
    [() => set(text, ".a.x", 2), /\.b\.x would not read as intended, since an alias/],
    [() => remove(text, ".a"), /no anchor &a stands before this alias\)/],
    [() => set(text, ".b.x", 2), /line 2.*the alias \*a/],
    [() => set(text, ".c.y[0]", 1), /merge key.*as a whole/],
    [() => remove(text, ".c.y"), /merge key.*cannot be deleted/],
    [() => remove(text, ".c.x"), /merge key.*cannot be deleted/],
    [() => set(text, ".s[]", "q"), /!!set/],
  ])("case %#", (edit, reason) => {
    expect(refusal(edit)).toMatchObject({ id: "not_editable", message: expect.stringMatching(reason) });
  });
});

describe("edits of several documents", () => {
  const documents = editorOf(yamlSyntax({ sequence: true }));
  const text = "# top\nkind: A\n---\n# second\nkind: B # b\n";

  it("reach into one", () => expect(documents.set(text, "[1].kind", "C")).toBe(text.replace("B", "C")));

  it("add, replace and remove whole ones", () => {
    expect(documents.set(text, "[]", { kind: "C" })).toBe(`${text}---\nkind: C\n`);
    expect(documents.set(text, "[0, 0]", 1)).toBe(text.replace("kind: A", "1\n---\nkind: A"));
    expect(documents.set(text, "[1, 1]", 1)).toBe(text.replace("---", "---\n1\n---"));
    expect(documents.set(text, "[0]", [1])).toBe(text.replace("kind: A", "- 1"));
    expect(documents.remove(text, "[1]")).toBe("# top\nkind: A\n");
    expect(documents.remove(text, "[0]")).toBe(text.replace("kind: A\n", ""));
  });
});

it("takes the indentation of an entry without a key from its colon", () => {
  expect(set("abc:\n:\n- 1\n", ".l", ["x"])).toBe("abc:\n:\n- 1\nl:\n- x\n");
});
