import { expect, test } from "vitest";
import { ClassEnv, Env, SObject } from "../src/index.js";
import { read, refusal, TestEnv } from "./support/objects.js";

const limited = (limits, variables) => {
  const env = new TestEnv(variables);
  Object.assign(env.limits, limits);
  return env;
};

test("limits have their documented defaults", () => {
  expect(new Env().limits).toEqual({
    depth: 1000,
    inputBytes: 2 ** 28,
    steps: 1e7,
    resultElements: 4e6,
    resultChars: 64e6,
    digits: 1e4,
  });
});

test.each([
  ["arrays", (n) => `${"[".repeat(n)}${"]".repeat(n)}`],
  ["keys", (n) => `${"[".repeat(n)}1${": 1]".repeat(n)}`],
  ["a sum", (n) => `1${" + 1".repeat(n)}`],
  ["a sum to the right", (n) => `${"1 + (".repeat(n - 1)}1 + 1${")".repeat(n - 1)}`],
  ["negations", (n) => `${"!".repeat(n)}1`],
  ["selections", (n) => `$a${".b".repeat(n)}`],
  ["calls", (n) => `${"f(".repeat(n)}1${")".repeat(n)}`],
  ["indexes", (n) => `${"$a[".repeat(n)}1${"]".repeat(n)}`],
  ["method calls", (n) => `${"$a.f(k: ".repeat(n - 1)}1${")".repeat(n - 1)}`],
  ["selectors", (n) => `${"$a.(".repeat(n - 1)}$a.b${")".repeat(n - 1)}`],
  ["conditionals", (n) => `${"$a ? ".repeat(n)}1${" : 2".repeat(n)}`],
  ["classed arrays", (n) => `${"{c}[(true): ".repeat(n)}1${"]".repeat(n)}`],
  ["references", (n) => `${"$<<a".repeat(n)}${">>".repeat(n)}`],
  ["parentheses", (n) => `${"(".repeat(n)}1${")".repeat(n)}`],
  ["comparisons", (n) => `${"1 < (".repeat(n)}1${")".repeat(n)}`],
  ["binary ids", (n) => `${"% ".repeat(n)}1${":% ".repeat(n)}`],
])("depth: 1,000 levels of %s work everywhere, and one more is refused", (_, nested) => {
  const env = new TestEnv();
  const object = read(nested(1000), env);
  for (const mode of [SObject.SER_BINARY, SObject.SER_TEXT, SObject.SER_TEXT_PRETTY])
    expect(SObject.parse(object.pack(mode), SObject.CTX_GENERAL, env).equals(object)).toBe(true);
  expect(object.resolve()).toBe(object);
  expect(SObject.NIL().get(object, false, env)).toBeInstanceOf(SObject);
  expect(object.eval()).toBeInstanceOf(SObject);
  expect(SObject.from_js(object.to_js()).to_string()).toEqual(expect.any(String));
  for (const depth of [1001, 100_000])
    expect(refusal(() => read(nested(depth), env)).args).toEqual({ limit: "depth", maximum: 1000 });
});

test.each(["$a + 1", "1 - $a", "$a * $a", "$a < $a", "$a == $a", "$a == $a +- 1", '"$a"'])(
  "depth: %s works on an array of 999 levels",
  (source) => {
    const env = new TestEnv({ a: `${"[".repeat(999)}1${"]".repeat(999)}` });
    const result = read(source).eval(env);
    expect(env.messages).toEqual([]);
    expect(result.type()).not.toBe(SObject.TYPE_EXPR);
  },
);

test("depth: text and binary hold 1,000 calls with classed arguments", () => {
  const text = `${"f(k: {c}(".repeat(999)}f()${"))".repeat(999)}`;
  expect(SObject.parse(read(text).pack(SObject.SER_BINARY)).to_text()).toBe(`(${text})`);
});

test("depth: an object that was built too deep is refused, not a stack overflow", () => {
  let deep = read("$a");
  for (let i = 0; i < 50_000; i++) deep = SObject.ARRAY(null, [deep]);
  const other = SObject.ARRAY(null, [deep]);
  for (const use of [
    () => deep.pack(),
    () => deep.to_js(),
    () => deep.to_string(),
    () => deep.resolve(),
    () => deep.compare(other),
  ])
    expect(refusal(use).args.limit).toBe("depth");
});

test("inputBytes counts bytes, also of a string", () => {
  const env = limited({ inputBytes: 4 });
  expect(read('"é"', env)).toEqual(SObject.STRING_raw("é"));
  for (const input of ['"éa"', Buffer.from("12345")])
    expect(refusal(() => read(input, env)).args.limit).toBe("inputBytes");
});

test("digits bounds a number in text", () => {
  const env = limited({ digits: 5 });
  expect(read("1.2345", env)).toEqual(SObject.FLOAT(1.2345));
  expect(refusal(() => read(`1.${"2".repeat(30)}`, env)).args.limit).toBe("digits");
});

/** Each variable uses the one before it twice. */
const doubling = (first, sign) =>
  Object.fromEntries(
    Array.from({ length: 41 }, (_, i) => [`v${i}`, i === 0 ? first : `$v${i - 1} ${sign} $v${i - 1}`]),
  );

test.each([
  ["steps", {}, `1${" + 1".repeat(900)}`, "1 + 1"],
  ["resultElements", doubling("[1]", "~"), "$v40", "$v3"],
  ["resultChars", doubling("a", "~"), "$v40", "$v3"],
])("%s ends one evaluation, and the next starts afresh", (limit, variables, heavy, light) => {
  const env = limited({ [limit]: 200 }, variables);
  expect(read(heavy).eval(env)).toBeNull();
  expect(env.messages).toMatchObject([
    { type: Env.MSG_ERR, id: "limit_exceeded", args: { limit, maximum: "200" } },
  ]);
  for (let i = 0; i < 100; i++) expect(read(light).eval(env)).not.toBeNull();
});

test("a hook that evaluates for ever is stopped", () => {
  const env = new TestEnv();
  env.add_class(Object.assign(new ClassEnv("c"), { call: () => read("({c}1).again()").eval(env) }));
  expect(read("({c}1).again()").eval(env)).toBeNull();
  expect(env.messages.map(({ id }) => id)).toEqual(["limit_exceeded"]);
});
