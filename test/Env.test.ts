import { afterEach, describe, expect, test, vi } from "vitest";
import { json } from "../src/formats/json/index.js";
import { ClassEnv, Env, SObject, SObjectError, StdEnv } from "../src/index.js";
import { read, refusal, TestEnv, utf8 } from "./support/objects.js";

const initialDefault = Env.get_default();
afterEach(() => {
  Env.set_default(initialDefault);
  vi.restoreAllMocks();
});

/** An environment with one more class, made of the given hooks. */
function envWith(name, hooks, variables = {}) {
  const env = new TestEnv(variables);
  env.add_class(Object.assign(new ClassEnv(name), hooks));
  return env;
}

describe("D.1 a plain Env", () => {
  test("has the defaults of the specification", () => {
    const env = new Env();
    expect([Env.MSG_ERR, Env.MSG_WARN, Env.MSG_INFO, Env.MSG_DEBUG]).toEqual([1, 2, 3, 4]);
    expect([env.str(read("1")), env.vref("a"), env.vref_str("a"), env.find_class("time")]).toEqual([
      null,
      null,
      null,
      null,
    ]);
    expect([env.error, env.classEnv.size, env.normalize("e\u0301")]).toEqual([false, 0, "e\u0301"]);
    expect(env.message(Env.MSG_INFO, "id", {}, "text")).toBe(-1);
  });

  test("substitutes, but does no arithmetic and follows no paths", () => {
    const env = Object.assign(new Env(), { vref: (ref) => (ref === "a" ? read("5") : null) });
    expect(read('$a + 1 ? "$a" : ${a}').eval(env)).toEqual(read('5 + 1 ? "5" : ${a}'));
    expect(read("$a.quote($a)").eval(env)).toEqual(read("(5).quote($a)"));
  });

  test("finds a class by name, else the default class", () => {
    const [env, named, unnamed, empty] = [new Env(), new ClassEnv("c"), new ClassEnv(), new ClassEnv("")];
    env.add_class(named);
    expect(env.find_class("c")).toBe(named);
    expect(env.classEnv.get("c")).toBe(named);
    expect(env.find_class("constructor")).toBeNull();
    for (const fallback of [unnamed, empty]) {
      env.add_class(fallback);
      for (const name of ["other", "", null]) expect(env.find_class(name)).toBe(fallback);
    }
    expect(refusal(() => env.add_class({ name: "c" })).id).toBe("bad_argument");
  });
});

describe("references", () => {
  test("vref gets the reference string, with its delimiters and with inner references resolved", () => {
    const vref = vi.fn((ref) => (ref === "b" ? read("x") : null));
    read("[$a, $(a), ${a$b}, $<<a b>>]").resolve(true, Object.assign(new Env(), { vref }));
    expect(vref.mock.calls.flat()).toEqual(["a", "(a)", "b", "{ax}", "a b"]);
  });

  test("within a string, vref_str asks vref and then str, and its answer is data", () => {
    const env = new TestEnv({ a: "{m}5", b: "6" });
    env.str = (object) => (object.classname() === "m" ? `$${object.to_int()}\x1b\x02` : null);
    expect(read('"$a $b"').eval(env)).toEqual(SObject.STRING_raw("$5\x1b\x02 6"));
    expect([read("{m}1").str(env), read("1").str(env)]).toEqual(["$1\x1b\x02", "1"]);
    env.vref_str = (ref) => (ref === "a" ? "" : null);
    expect(read('["$a$b", $a]').resolve(true, env)).toEqual(read('["$b", {m}5]'));
  });

  test("a StdEnv asks for a path as a whole before it follows it", () => {
    expect(read("${a.b}").eval(new TestEnv({ a: "[b: 1]", "{a.b}": "2" }))).toEqual(read("2"));
    expect(read("${a.b[$i]}").eval(new TestEnv({ a: "[b: [7, 8]]", i: "1" }))).toEqual(read("8"));
  });
});

describe("messages", () => {
  test("by default, errors and warnings go to standard error, and only an error sets the flag", () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const env = new Env();
    for (const type of [Env.MSG_DEBUG, Env.MSG_INFO, Env.MSG_WARN])
      env.message(type, "id", {}, `text ${type}`);
    expect(env.error).toBe(false);
    env.message(Env.MSG_ERR, "id", {}, "text 1");
    expect(env.error).toBe(true);
    expect(log.mock.calls).toEqual([
      [expect.stringContaining("text 2")],
      [expect.stringContaining("text 1")],
    ]);
  });

  test.each([
    [0, 0],
    [-1, 1],
  ])("an override that returns %i leaves %i lines, and the flag is set all the same", (answer, lines) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    class ByMethod extends StdEnv {
      override message() {
        return answer;
      }
    }
    class ByField extends StdEnv {
      override message = () => answer;
    }
    const byLibrary = (env) => SObject.unpack("[", SObject.CTX_GENERAL, env);
    const byHook = (env) => env.message(Env.MSG_ERR, "id", {}, "text");
    for (const [env, fail] of [
      [new ByMethod(), byLibrary],
      [new ByMethod(), byHook],
      [new ByField(), byLibrary],
    ]) {
      log.mockClear();
      fail(env);
      expect([env.error, log.mock.calls.length]).toEqual([true, lines]);
    }
  });

  test("unpack reports once, with facts that are serializations, and parse reports nothing", () => {
    const env = new TestEnv();
    const { id, message } = refusal(() => SObject.parse("[10px]", SObject.CTX_GENERAL, env));
    expect([env.error, env.messages]).toEqual([false, []]);
    expect(SObject.unpack("[10px]", SObject.CTX_GENERAL, env)).toBeNull();
    expect(env.messages).toMatchObject([{ type: Env.MSG_ERR, id, text: message }]);
    const facts = Object.entries(env.messages[0].args).map(([name, fact]) => [
      name,
      SObject.parse(fact).to_js(),
    ]);
    expect(Object.fromEntries(facts)).toMatchObject({ line: 1, column: 2, text: "10px" });
    SObject.unpack("1", SObject.CTX_GENERAL, env);
    expect(env.error).toBe(true);
  });
});

describe("D.3.6 and D.4 the default and the standard environment", () => {
  test("STANDARD is a new StdEnv each time, and shares nothing", () => {
    const [first, second] = [Env.STANDARD(), Env.STANDARD()];
    first.limits.depth = 1;
    first.add_class(new ClassEnv("c"));
    expect(second).toBeInstanceOf(StdEnv);
    expect([second.limits.depth, second.classEnv.has("c"), second.find_class("time").name]).toEqual([
      1000,
      false,
      "time",
    ]);
  });

  test("the default one is a StdEnv, and serves objects that were made before it was set", () => {
    expect(Env.get_default()).toBeInstanceOf(StdEnv);
    const [object, env] = [SObject.parse("($a + 1)"), new TestEnv({ a: "1" })];
    Env.set_default(env);
    expect(Env.get_default()).toBe(env);
    expect(object.eval()).toEqual(read("2"));
    expect(refusal(() => Env.set_default(null)).id).toBe("bad_argument");
  });
});

describe("D.3.5 binding", () => {
  const bound = Object.assign(new TestEnv({ a: "1" }), { str: () => "bound" });
  const unpack = (source, envall) => SObject.unpack(source, SObject.CTX_GENERAL, bound, envall);

  test("reaches every part but nil, bool, int and float, and those too with envall", () => {
    const source = "[nil, true, 1, {c}1.5, a, %a:%, [], (1 + 2), $a]";
    const reached = (envall) =>
      unpack(source, envall)
        .array_values()
        .map((part) => part.str() === "bound");
    expect(reached()).toEqual([false, false, false, false, true, true, true, true, true]);
    expect(reached(true)).toEqual(new Array(9).fill(true));
  });

  test("survives access and modification, and yields to an environment that is given", () => {
    const document = unpack("[k: [$a]]");
    const changed = document.set(".j", read("2")).append(null, null).set_classname("c");
    for (const reference of [
      document.get(".k[0]"),
      changed.lookup(read("k")).slice(0, 1).index(0),
      document.to_js().k[0],
    ])
      expect(reference.eval()).toEqual(read("1"));
    expect(document.get(".k[0]").eval(new TestEnv({ a: "2" }))).toEqual(read("2"));
  });
});

describe("D.2 class environments", () => {
  test("have the defaults of the specification", () => {
    const [plain, object] = [new ClassEnv(), read("1 + 2")];
    expect(plain.pack(object)).toBe(object);
    expect(plain.unpack(object)).toBe(object);
    expect([plain.name, plain.eval(object), plain.call(object, read("m"), null)]).toEqual([
      null,
      null,
      SObject.NIL(),
    ]);
  });

  const shift = (step) => (object) => SObject.INT(object.to_int() + step, "c");
  test.each(["SER_TEXT", "SER_TEXT_PRETTY", "SER_BINARY"])(
    "pack and unpack reach nested objects in %s",
    (mode) => {
      const env = envWith("c", { pack: shift(1), unpack: shift(10) });
      const nested = (n) => read(`[{c}${n}: [{c}${n}], %{c}${n}:%, ({c}${n} + f({c}${n})), {d}0, 0]`);
      const bytes = nested(0).pack(SObject[mode], env);
      expect(read(bytes)).toEqual(nested(1));
      expect(read(bytes, env)).toEqual(nested(11));
    },
  );

  test("a hook gets the environment, and the default class gets whatever has no other", () => {
    const unpack = vi.fn((object) => object);
    const env = envWith(null, { unpack });
    read("[k: {d}1, {time}0]", env);
    expect(unpack.mock.calls.map(([object]) => object)).toEqual(
      ["k", "{d}1", "[k: {d}1, {time}0]"].map((source) => read(source)),
    );
    expect(unpack.mock.calls[0][1]).toBe(env);
  });

  test("hooks run around a format too", () => {
    const env = envWith("c", { pack: (object) => SObject.STRING_raw(`#${object.to_int()}`) });
    expect(utf8(read("[{c}1]").pack(json(), env))).toBe('["#1"]');
  });

  test("a hook fails by an SObjectError, which gets its place, and other exceptions pass", () => {
    const fail = (error) => () => {
      throw error();
    };
    const hook = fail(() => new SObjectError("bad_c", "no good"));
    const env = envWith("c", { pack: hook, unpack: hook });
    const object = read("[k: {c}1]");
    expect(refusal(() => read("[k: {c}1]", env))).toMatchObject({ id: "bad_c", line: 1, column: 5 });
    expect(refusal(() => read(object.pack(SObject.SER_BINARY), env))).toMatchObject({
      id: "bad_c",
      offset: 5,
    });
    expect(refusal(() => object.pack(SObject.SER_TEXT, env))).toMatchObject({ id: "bad_c", address: ".k" });
    expect(SObject.unpack("{c}1", SObject.CTX_GENERAL, env)).toBeNull();
    const buggy = envWith("c", { unpack: fail(() => new TypeError("a bug")) });
    expect(() => SObject.unpack("{c}1", SObject.CTX_GENERAL, buggy)).toThrow(TypeError);
    expect(refusal(() => read("{c}1", envWith("c", { unpack: () => 1 }))).id).toBe("bad_argument");
  });

  const VARIABLES = { c: "{c}1", a: "5", m: "go" };

  test("eval is chosen by the evaluated first operand, and gets the others as they are", () => {
    const hook = vi.fn(() => read("{d}done"));
    const env = envWith("c", { eval: hook }, VARIABLES);
    expect(
      ["$c + $a", "{e}($c + $a)", "$a + $c", "{c}($a + $a)"].map((source) => read(source).eval(env)),
    ).toEqual(["{d}done", "{e}done", "6", "{c}10"].map((source) => read(source)));
    expect(hook.mock.calls[0][0]).toEqual(read("{c}1 + $a"));
    expect(hook).toHaveBeenCalledTimes(2);
  });

  test("eval leaves the expression by returning it, and has the operands evaluated by returning null", () => {
    expect(read("$c + $a").eval(envWith("c", { eval: (same) => same }, VARIABLES))).toEqual(
      read("{c}1 + $a"),
    );
    expect(read("$c + $a").eval(envWith("c", {}, VARIABLES))).toEqual(read("{c}1 + 5"));
  });

  test("eval may hand over to the default class", () => {
    const env = envWith(
      "c",
      { eval: (expression, given) => given.find_class(null).eval(expression, given) },
      VARIABLES,
    );
    expect(read("$c + $a").eval(env)).toEqual(read("6"));
  });

  test("call gets the evaluated target and selector, and the arguments as they are", () => {
    const call = vi.fn((_object, _method, args) => args.index(0).eval());
    const env = envWith("c", { call }, VARIABLES);
    expect(read("{e}($c.$m($a, k: 2))").eval(env)).toEqual(read("{e}5"));
    expect(call.mock.calls[0].slice(0, 3)).toEqual([read("{c}1"), read("go"), read("[$a, k: 2]")]);
    expect(read("({c}1).go").call(read("[$a]"), env)).toEqual(read("5"));
    expect(read("[k: {c}1]").get(".k.go(7)", false, env)).toEqual(read("7"));
  });

  test("a call that returns null has failed, and sets the flag", () => {
    for (const run of [
      (env) => read("1 + $c.go()").eval(env),
      (env) => read("({c}1).go").call(read("[]"), env),
    ]) {
      const env = envWith("c", { call: () => null }, VARIABLES);
      expect([run(env), env.error]).toEqual([null, true]);
    }
  });

  test("the inherited call gives NIL", () => {
    const env = envWith("c", {}, VARIABLES);
    expect([read("$c.go()").eval(env), read("({c}1).go").call(read("[]"), env)]).toEqual([
      SObject.NIL(),
      SObject.NIL(),
    ]);
  });
});

describe("5.4.2 normalize", () => {
  const env = Object.assign(new TestEnv({ accent: "'\u0301'" }), {
    normalize: (text) => text.normalize("NFC"),
  });
  const [composed, decomposed] = ["\u00e9", "e\u0301"];

  test("reaches strings, keys, class names and references, in every serialization", () => {
    const spelled = (e) => `{${e}}["${e}": "${e}$<<${e}>>", $<<${e}>>]`;
    for (const input of [spelled(decomposed), read(spelled(decomposed)).pack(SObject.SER_BINARY)])
      expect(read(input, env)).toEqual(read(spelled(composed)));
    expect(SObject.parse(`{"${decomposed}": 1}`, json(), env).to_js()).toEqual({ [composed]: 1 });
    expect(SObject.STRING(decomposed, null, env).to_string()).toBe(composed);
  });

  test("holds in comparisons and for keys", () => {
    const [left, right] = [composed, decomposed].map((text) => SObject.STRING_raw(text));
    expect([left.equals(right), left.equals(right, env), left.equals(read('"e$accent"'), env)]).toEqual([
      false,
      true,
      true,
    ]);
    expect(SObject.ARRAY([right], [read("1")]).lookup(left, env)).toEqual(read("1"));
    expect(SObject.from_js({ [composed]: 1 }).get(`."${decomposed}"`, true, env)).toEqual(read("1"));
  });
});

test("unpack reports data that makes a hook misuse a factory, and does not throw", () => {
  const env = new TestEnv();
  env.add_class(
    new (class extends ClassEnv {
      override unpack(object) {
        return SObject.INT(Number(object.to_string()));
      }
    })("count"),
  );
  expect(SObject.unpack("[{count}many]", SObject.CTX_GENERAL, env)).toBeNull();
  expect(env.messages).toMatchObject([{ id: "bad_argument", args: { column: "2" } }]);
});
