const uses = require("./uses.cjs");

test.each(uses((entry) => require(`simple-objects${entry}`)))("%s", (_, result, expected) => {
  expect(result).toEqual(expected);
});

test("objects are compared by their value", () => {
  const { SObject } = require("simple-objects");
  expect(SObject.parse("[a: 1]")).toEqual(SObject.from_js({ a: 1 }));
  for (const other of ["[a: 2]", "[b: 1]"]) expect(SObject.parse("[a: 1]")).not.toEqual(SObject.parse(other));
  expect(SObject.INT(1)).not.toEqual(SObject.INT(2));
});

test("Node's own values, which are of another realm here, are what they are", () => {
  const { evaluate, SObject } = require("simple-objects");
  const { deserialize, serialize } = require("node:v8");
  const variables = deserialize(serialize({ at: new Date(0), tags: new Set(["a"]) }));
  expect(evaluate('$at < now() && $tags.contains("a")', variables)).toBe(true);
  expect(SObject.parse(Buffer.from("[1]")).to_js()).toEqual([1]);
});
