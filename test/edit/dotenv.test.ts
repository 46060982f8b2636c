import { expect, it } from "vitest";
import { dotenvSyntax } from "../../src/edit/dotenv/dotenvSyntax.js";
import { refusal } from "../support/objects.js";
import { editorOf } from "./driver.js";

const { set, remove } = editorOf(dotenvSyntax());

it.each([
  ['export A = "x" # c\n', ".A", "y", 'export A = "y" # c\n'],
  ["A=x\n", ".A", "abc#1", "A='abc#1'\n"],
  ["A='x\r\ny'\r\nB=1\r\n", ".A", "p\nq", "A='p\r\nq'\r\nB=1\r\n"],
  ["A= # c\n", ".A", "x", "A=x # c\n"],
  ["A=1\nA=2\n", ".A", "3", "A=1\nA=3\n"],
  ["export A=1", ".B", "2", "export A=1\nexport B=2\n"],
  ["", ".A", "1", "A=1\n"],
  ["A='#\\'\nB=1\n", ".B", "2", "A='#\\'\nB=2\n"],
  ["A=x\nB=y'\n", ".A", "#\\", "A='#\\' # the ' before this ends the value\nB=y'\n"],
])("set in %j at %s", (text, address, value, expected) => expect(set(text, address, value)).toBe(expected));

it("deletes every entry of a name, and keeps the comments", () => {
  expect(remove("# c\nA=1 # d\nB=2\nexport A='x\ny'\n", ".A")).toBe("# c\n# d\nB=2\n");
});

it("refuses what the format cannot hold", () => {
  expect(refusal(() => set("A=1\n", ".B.c", "x")).id).toBe("not_writable");
});

it("refuses a value whose quote would close an earlier one", () => {
  expect(refusal(() => set("A='x\n", ".B", "#")).id).toBe("not_editable");
});
