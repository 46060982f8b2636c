import { expect, test } from "vitest";
import { parseConfig } from "../../src/config/index.js";
import { yaml } from "../../src/formats/yaml/index.js";
import { refusal, TestEnv } from "../support/objects.js";

function heard(layers, options = {}) {
  const env = new TestEnv();
  return { value: parseConfig(layers, { env, ...options }), ids: env.messages.map(({ id }) => id) };
}

test.each([
  ["pw: abc#123", { pw: "abc" }, "cut_by_comment"],
  ["zip: 01234", { zip: 668 }, "leading_zero"],
  ["ports: (80, 443)", { ports: 443 }, "list_in_parentheses"],
  ["a: (x ? 1 : 2)", { a: 1 }, "bare_word"],
  ["a: 1, a: 2", { a: 2 }, "duplicate_key"],
  [["a: [x: 1], b: $a", "b: [y: 2]"], { a: { x: 1 }, b: { y: 2 } }, "replaced_dictionary"],
  [["a: 1", { text: "// none\n", file: "b.json" }], { a: 1 }, "empty_layer"],
])("%j keeps its value and warns once, and strict refuses it", (layers, value, id) => {
  expect(heard(layers)).toEqual({ value, ids: [id] });
  expect(refusal(() => parseConfig(layers, { strict: true })).id).toBe(id);
});

test.each([
  [["a: (1 + 1)", "a: [x: 1]"]],
  [["a: $REQUIRED", "a: [x: 1]"]],
  [["b: [x: 1], a: $b", "a: (only([x: 1]))"]],
  [["b: [x: 1], a: $b", "a: [1, 2]"]],
  [["a: 1", "[debug, true]"]],
  [["a b", "c d"]],
])("%j draws no warning", (layers) => {
  expect(heard(layers).ids).toEqual([]);
});

test("a replaced value does not call the app, and may have been a dictionary", () => {
  let calls = 0;
  const { ids } = heard(["a: (defaults())", "a: [x: 1]"], { functions: { defaults: () => calls++ } });
  expect([ids, calls]).toEqual([["replaced_dictionary"], 0]);
});

test.each([["debug true"], ["# flags\ndebug"], [{ text: "debug true", format: yaml() }]])(
  "the words %j cannot replace a dictionary",
  (layer) => {
    expect(refusal(() => parseConfig(["a: 1", layer]))).toMatchObject({ id: "missing_key", column: 1 });
  },
);

test("a value without a key is refused in a layer that a later one would replace", () => {
  expect(refusal(() => parseConfig(["a: 1, name: Ada Lovelace", "a: 2"])).id).toBe("missing_key");
});

test("a word as a test is refused where it is also a name", () => {
  const text = "d: [debug: false], level: (debug ? 1 : 2)";
  expect(heard(text).value.level).toBe(1);
  expect(refusal(() => heard([text, "debug: false"]))).toMatchObject({ id: "bare_word", column: 28 });
  expect(refusal(() => heard(text, { variables: { debug: false } })).id).toBe("bare_word");
});

test("a name in capitals gets the hint for the environment", () => {
  expect(refusal(() => parseConfig("home: $HOME")).reason).toMatch(
    /^unknown variable \$HOME; the environment/,
  );
});

test("an unknown option warns", () => {
  expect(heard("a: 1", { varables: {} }).ids).toEqual(["unknown_option"]);
});
