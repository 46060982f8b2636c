import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import lodash from "lodash";
import { describe, expect, test } from "vitest";
import { ClassEnv, SObject, SObjectError, StdEnv } from "../src/index.js";
import { anyObject } from "./support/arbitraries.js";
import { bareEnv, read, refusal, TestEnv } from "./support/objects.js";

const { parse, from_js, INT } = SObject;
const doc = parse("[prefs: [editor: vi, 'a.b': 1], tabs: [2, 4], password: hunter2, 404: gone]");

/** Wraps every object that is read through it, as Vue's `reactive` does. */
const deepProxy = (target) =>
  new Proxy(target, {
    get(object, key, receiver) {
      const found = Reflect.get(object, key, receiver);
      return typeof found === "object" && found !== null ? deepProxy(found) : found;
    },
  });

const passes = (matcher) => (left, right) => {
  try {
    expect({ part: left })[matcher]({ part: right });
    return true;
  } catch (error) {
    if (error.name !== "AssertionError") throw error;
    return false;
  }
};

describe.each([
  ["Node", isDeepStrictEqual],
  ["lodash", lodash.isEqual],
  ["toEqual", passes("toEqual")],
  ["toStrictEqual", passes("toStrictEqual")],
  ["toMatchObject", passes("toMatchObject")],
])("deep equality of %s", (_name, same) => {
  test.each([
    ["1", "2"],
    ["1", "1.0"],
    ["1", '"1"'],
    ["[a: 1]", "[b: 1]"],
    ["[a: 1, b: 1]", "[b: 1, a: 1]"],
    ["[1]", "{c}[1]"],
    ["[]", "{dict}[]"],
    ["[]", "nil"],
    ['"$a"', "'$a'"],
    ["$a + 1", "$a + 2"],
  ])("tells %s from %s", (left, right) => {
    expect(same(read(left), read(right))).toBe(false);
    expect(same(deepProxy(read(left)), deepProxy(read(right)))).toBe(false);
    expect(same(deepProxy(read(left)), read(left))).toBe(true);
  });

  test("does not care how an object was made", () => {
    const long = from_js(Array(100).fill(0));
    expect(same(long.set([5], 1), from_js(Array(100).fill(0).with(5, 1)))).toBe(true);
    expect(same(parse('{time}"1970-01-01T00:00Z"', 1, new StdEnv()), from_js(new Date(0)))).toBe(true);
    expect(same(parse("[0.0]"), parse("[-0.0]"))).toBe(true);
  });
});

test("deep equality agrees with equals", () => {
  fc.assert(
    fc.property(anyObject, anyObject, (left, right) => {
      const copy = parse(left.pack(SObject.SER_BINARY, bareEnv), SObject.CTX_GENERAL, bareEnv);
      expect(isDeepStrictEqual(left, copy)).toBe(true);
      expect(isDeepStrictEqual(left, right)).toBe(left.equals(right, bareEnv));
    }),
    { numRuns: 100 },
  );
  const call = (args) => SObject.EXPR(SObject.EXPR_CALL, parse("f"), parse(args));
  expect(call("{c}[1]")).not.toEqual(call("[1]"));
  // The key that marks those arguments must not become a known shape.
  expect(parse(from_js({ "\0": 0 }).to_text()).to_js()).toEqual({ "\0": 0 });
});

test("no property leads to the value, and freezing does no harm", () => {
  const object = parse("[a: 1]");
  const [view] = Object.values(object);
  expect(Reflect.set(view, "text", "2")).toBe(false);
  expect(Object.values(Object.freeze(view))).toEqual(["[a: 1]"]);
  expect(Object.freeze(object)).toEqual(parse("[a: 1]"));
  expect(new Proxy(object, {}).to_js()).toEqual({ a: 1 });
});

test("behind a deep Proxy it works as a receiver, an argument and data, and keeps its environment", () => {
  const state = deepProxy({ doc, sum: parse("($a + 1)", 1, new TestEnv({ a: "2" })) });
  expect(state.doc.get(".prefs.editor").to_string()).toBe("vi");
  expect(state.sum.eval().to_int()).toBe(3);
  expect(doc.equals(state.doc)).toBe(true);
  expect(from_js([state.doc]).index(0)).toEqual(doc);
  expect(JSON.stringify(state.doc.get(".tabs"))).toBe("[2,4]");
  expect(refusal(() => lodash.cloneDeep(doc).type()).message).toContain("not a copy");
});

test.each([
  ["[a: [1, 2.0], b: nil]", '{"a":[1,2],"b":null}'],
  [
    '[u: "Hi $user", sum: ($a + 1), mixed: [1, k: 2]]',
    '{"u":"Hi $user","sum":"($a + 1)","mixed":"[1, k: 2]"}',
  ],
  ['[9007199254740993, {decimal}"0.10", nan, %nil:AQI=%]', '["9007199254740993","0.1","nan","AQI="]'],
  ["{time}0", '"1970-01-01T00:00:00.000Z"'],
  ["[{set}[1], {map}[a: 1], [404: x]]", '[[1],{"a":1},{"404":"x"}]'],
  ['[[1: a, "1": b], [[1]: c]]', '[[[1,"a"],["1","b"]],[[[1],"c"]]]'],
  ["[__proto__: [a: 1], toJSON: 1]", '{"__proto__":{"a":1},"toJSON":1}'],
])("JSON.stringify of %s", (text, json) => {
  expect(JSON.stringify(parse(text))).toBe(json);
});

test("an array gives its values to for…of, and nothing else is iterable", () => {
  expect([...doc.get(".prefs")].map(String)).toEqual(["vi", "1"]);
  expect(() => [...INT(1)]).toThrow("not iterable");
});

test("the console shows a small object whole, and abridges a large one", () => {
  const small = '[a: [1, x], t: {time}"1970-01-01T00:00:00Z", e: (f($a, k: 1)[0] + 1)]';
  expect(inspect(parse(small))).toBe(small);
  expect(inspect(from_js(Array(50_000).fill(1)))).toBe(`[${"1, ".repeat(100)}… 49900 more]`);
  let doubled = INT(1);
  for (let i = 0; i < 40; i++) doubled = SObject.ARRAY(null, [doubled, doubled]);
  for (const large of [doubled, from_js("x".repeat(1e5)), from_js(new Uint8Array(1e5))])
    expect(inspect(large).length).toBeLessThan(3000);
});

describe("a path as an array", () => {
  test("has keys that are never syntax, and positions", () => {
    expect(doc.get(["prefs", "a.b"])).toEqual(INT(1));
    expect(doc.get(["tabs", -1])).toEqual(INT(4));
    expect(doc.get([INT(404)]).to_string()).toBe("gone");
    expect(doc.get([])).toBe(doc);
    expect(parse("[]").set(["$a", "[0]"], 1).to_js()).toEqual({ $a: { "[0]": 1 } });
  });

  test("misses as the same address in text does", () => {
    expect(doc.get(["prefs", "x", 0])).toEqual(doc.get(".prefs.x[0]"));
    expect(doc.get(["tabs", 9])).toEqual(doc.get(".tabs[9]"));
    expect(doc.get(["tabs", 9], true)).toBeNull();
    expect(doc.set(["tabs", 9], 1)).toBeNull();
  });
});

test("set takes plain data, whose strings are data", () => {
  const changed = doc.set(".db", { url: "$HOME", ports: [INT(1), 2] });
  expect(changed.get(".db").to_text()).toBe("[url: '$HOME', ports: [1, 2]]");
  expect(doc.set(".tabs[0]", [0, false], true).get(".tabs").to_js()).toEqual([0, false, 4]);
  expect(refusal(() => doc.set(".a", { f() {} })).id).toBe("not_convertible");
});

test.each([
  [".pasword", "unknown key pasword; did you mean password?"],
  [["prefs", "edtor"], "at .prefs: unknown key edtor; did you mean editor?"],
  [".password.x", "at .password: no key x: a value of type string has none"],
  [".tabs[2]", "at .tabs: this array of length 2 has no element 2"],
  ["db.host", "db.host is not an address of keys and indices, such as .db.hosts[0]; did you mean .db.host?"],
])("need(%j) says what is missing", (address, message) => {
  expect(refusal(() => doc.need(address)).message).toBe(message);
});

test("need gives what is there, even a nil", () => {
  expect(parse("[a: [nil]]").need(".a[0]")).toEqual(SObject.NIL());
});

test.each(["to_int", "to_bool", "to_double", "to_bigint", "array_values", "binary_data"])(
  "%s of a missing part names the key",
  (method) => {
    const { message } = refusal(() => doc.get(".pasword.x[0]")[method]());
    expect(message).toContain("unknown key pasword; did you mean password?");
    expect(message).not.toContain("hunter2");
  },
);

test.each([
  () => doc.get(5),
  () => doc.get(["tabs", 0.5]),
  () => doc.get([undefined]),
  () => doc.get(".a", new StdEnv()),
  () => doc.get(".a", false, false),
  () => doc.set(".tabs[0]", [1], new StdEnv()),
  () => doc.resolve(new StdEnv()),
  () => doc.pack(new StdEnv()),
  () => doc.append(INT(1)),
  () => doc.insert(0, [INT(1)]),
  () => INT(1).to_int(5),
  () => parse("1", new StdEnv()),
  () => SObject.unpack("1", 1, null, "yes"),
  () => SObject.ARRAY([INT(1)]),
  () => new StdEnv().add_class(new ClassEnv(5)),
])("an argument of the wrong kind is refused: %s", (action) => {
  expect(refusal(action).id).toBe("bad_argument");
});

test.each([
  ["vref", 5, '"$a"'],
  ["vref", Promise.resolve(INT(1)), "$a"],
  ["vref_str", 5, '"$a"'],
  ["str", 5, '"$a"'],
  ["normalize", undefined, "a < b"],
])("a wrong result of %s is refused", (hook, result, text) => {
  const env = Object.assign(new TestEnv({ a: "1" }), { [hook]: () => result });
  expect(refusal(() => read(text).eval(env)).message).toContain(`the result of ${hook}() must be`);
});

function withClass(members) {
  const env = new TestEnv();
  env.add_class(Object.assign(new ClassEnv("c"), members));
  return env;
}

test.each([
  ["eval", "{c}1 + 1"],
  ["call", "{c}x.m()"],
])("a wrong result of a class's %s is refused", (hook, text) => {
  const env = withClass({ [hook]: () => false });
  expect(refusal(() => read(text).eval(env)).message).toBe(`the result of ${hook}() must be an SObject`);
});

test("a pack hook may print its object, and the console shows what it refuses", () => {
  const pack = (object) => {
    throw new SObjectError("no_point", `not a point: ${object}`);
  };
  const holder = read("[{c}1]", withClass({ pack }));
  expect(refusal(() => holder.pack()).message).toBe("at [0]: not a point: {c}1");
  expect(inspect(holder)).toBe("[{c}1]");
});

test("a call that fails within an address sets the error flag", () => {
  const env = withClass({ call: () => null });
  expect(refusal(() => read("[k: {c}1]").get(".k.m()", false, env)).id).toBe("call_failed");
  expect(env.error).toBe(true);
});
