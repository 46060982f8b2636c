import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { ClassEnv, compile, Env, evaluate, FunctionEnv, SObject, StdEnv } from "../../src/index.js";
import { read, refusal } from "../support/objects.js";

class Id {
  #value;
  constructor(value) {
    this.#value = value;
  }
  toJSON() {
    return `id-${this.#value}`;
  }
}

class Account {
  name = "ada";
  get banned() {
    return true;
  }
  toJSON() {
    return { name: this.name, banned: this.banned };
  }
}

class Listening extends StdEnv {
  heard = [];
  message(type, id, _args, text) {
    if (type === Env.MSG_WARN) this.heard.push({ id, text });
    return 0;
  }
}

const [a, b] = [new Id(1), new Id(2)];
const data = {
  a,
  b,
  twin: new Id(1),
  u: new Account(),
  p: Promise.resolve(1),
  rows: [
    { id: a, n: 1 },
    { id: b, n: 1 },
    { id: b, n: 2 },
  ],
  r: { 1: 5, 2: 8 },
  q: { tea: 1, jam: 10 },
  other: { jam: 3, tea: 4 },
  d: { a: { b: 1 }, "a.b": 2, "xa.b": 3, größe: 4, "€": 5 },
  k: "a.b",
  one: 1,
  two: 2,
};
const convert = (instance) => instance.toJSON();

describe("instances", () => {
  test.each([
    ["[($a ? 1 : 0), (!$a), ($a && $u), ([$a].all())]", [1, false, true, true]],
    ["[($a == $a), ($a != $a), ($a == nil), ($a == $u), ([$a] == [$a])]", [true, false, false, false, true]],
    ["$rows[0] == $rows[2]", false],
    ["($rows ~ $rows).map($it.n)", [1, 1, 2, 1, 1, 2]],
    ["[($rows.sort(-$it.n)[0, 2].map($it.n)), (${rows[1, 3]}.length())]", [[2, 1], 2]],
    ["($rows[0] ~ [n: 7]).id == $a", true],
    [
      "[($u.name), (has($u.constructor)), (has($u.toString)), (has($u.nothing))]",
      ["ada", false, false, false],
    ],
  ])("%s needs no convert, and draws no warning", (source, expected) => {
    expect(evaluate(source, data, { strict: true })).toEqual(expected);
  });

  test.each([
    ["$a == $twin", true],
    ["$a != $b", true],
    ["$rows[0] == $rows[1]", false],
    ["[$a].contains($b)", false],
    ['"$a"', "id-1"],
    ["$rows.map($it.id).join()", "id-1id-2id-2"],
    ["string($rows[0])", "id-11"],
    ["$a < $b", true],
    ["$u.banned", true],
  ])("%s is refused, and convert mends it", (source, expected) => {
    expect(refusal(() => evaluate(source, data)).reason).toMatch(/instance of (Id|Account).*option convert/);
    expect(evaluate(source, data, { convert })).toEqual(expected);
  });

  test.each(["$p", "$p ? 1 : 0", "has($p.x)", "[$p].length()", "$o == $o", "$l.any()", "later()"])(
    "a promise is refused in %s",
    (source) => {
      const options = { convert: () => 1, functions: { later: async () => 1 } };
      const variables = { p: data.p, o: { p: data.p }, l: [runInNewContext("Promise.resolve()")] };
      expect(refusal(() => evaluate(source, variables, options)).reason).toMatch(/Promise.*await/);
    },
  );

  test("so is a promise of the variables", () => {
    expect(refusal(() => evaluate("has($x)", data.p)).id).toBe("not_convertible");
  });

  test("convert is asked once in a run, also about the variables, and may decline or fail", () => {
    const asked = [];
    const rule = compile("[($u.name), ($u.banned), ($u == $u)]", {
      convert: (u) => asked.push(u) && u.toJSON(),
    });
    expect([rule(data), rule(data), asked.length]).toEqual([["ada", true, true], ["ada", true, true], 2]);
    expect(evaluate("$banned", new Account(), { convert })).toBe(true);
    expect(evaluate("$u", data, { convert: () => undefined })).toBe(data.u);
    expect(refusal(() => evaluate("$u", data, { convert: (u) => u.nothing() })).id).toBe("function_failed");
  });
});

test("a proxy that refuses the keys it lacks is read like its target, also by a warm rule", () => {
  const env = new Proxy(
    { PORT: 1 },
    {
      get(target, key) {
        if (!Object.hasOwn(target, key)) throw new ReferenceError(String(key));
        return target[key];
      },
    },
  );
  const rule = compile("[($env.PORT), (has($env.HOST)), ([$env].any($it.PORT == 1))]");
  for (let i = 0; i < 300; i++) rule({ env: { PORT: 1 } });
  expect(rule({ env })).toEqual([1, false, true]);
});

test("the containers, dates and bytes of another realm are what they are", () => {
  const foreign = runInNewContext(`new Map(Object.entries({
    s: new Set([1, 2]), m: new Map([["a", 1]]), t: new Date(5), y: new Uint8Array(3), o: { l: [1] } }))`);
  const source =
    "[($s.sum()), ($m.a), ($m.keys()), (int($t)), ($y.length()), ($o.l[0]), ($s == {set}[2, 1])]";
  expect(evaluate(source, foreign)).toEqual([3, 1, ["a"], 5, 3, 1, true]);
});

describe.each([
  ["$r.$two", 8],
  ["$r.map($it).$two", 8],
  ["$r.filter($it > 5).contains($two)", true],
  ["($r ~ [x: 1]).$two", 8],
  ["$d[$k]", 2],
  ['[($d["a"]["b"]), (has($d["no"])), (default($d["no"].x, 0))]', [1, false, 0]],
  ["\"${d['a.b']} ${d[$k]}\"", "2 2"],
  ["${d.$k}", 2],
  ["${d.x$k}", 3],
  ["has(${d$k})", false],
  ["[(${d.größe}), (${d.€})]", [4, 5]],
])("%s", (source, expected) => {
  test("selects a key", () => expect(evaluate(source, data, { strict: true })).toEqual(expected));

  test.each([
    ["r", "d"],
    ["two", "k"],
  ])("also after partial with $%s and $%s", (...names) => {
    const known = Object.fromEntries(names.map((name) => [name, data[name]]));
    expect(evaluate(compile(source).partial(known).to_text(), data, { strict: true })).toEqual(expected);
  });
});

test("data in a name never becomes a path, not even in the environment", () => {
  const env = new (class extends StdEnv {
    vref = (name) => (name === "secret" ? SObject.from_js({ pin: 1 }) : null);
  })();
  for (const [source, n] of [
    ["${$n}", "secret.pin"],
    ["$<<$n>>", "{secret.pin}"],
    ["${secret$n}", ".pin"],
  ]) {
    expect(refusal(() => evaluate(source, { n }, { env })).id).toBe("unknown_variable");
    expect(refusal(() => evaluate(compile(source).partial({ n }), { n }, { env })).id).toBe(
      "unknown_variable",
    );
  }
  expect(evaluate("${$n}", { n: "a.b", "a.b": 2, a: { b: 1 } })).toBe(2);
});

test("a key in brackets is an error if it is missing, and means nothing to SObject.eval", () => {
  expect(refusal(() => evaluate('$q["tee"]', data)).args.suggestion).toBe("tea");
  for (const source of ['[a: 1]["a"]', 'has([a: 1]["a"])'])
    expect(read(source).eval(new FunctionEnv()).type()).toBe(SObject.TYPE_EXPR);
});

describe.each([
  ["default($u.banned, false)", false, "inherited_key", /column 11: banned .* Account .*convert/],
  ["has(${u.banned})", false, "inherited_key", /banned/],
  ['$a == "id-1"', false, "opaque_instance", /convert/],
  ['"$q.tea"', "110.tea", "path_in_text", /write \$\{q\.tea\}/],
  ["$q * $other", { tea: 3, jam: 40 }, "keys_differ", /column 4: .* tea meets the key jam/],
  ["[$q] + [$other]", [{ tea: 4, jam: 14 }], "keys_differ", /tea/],
  ["[$q, $other].sum()", { tea: 4, jam: 14 }, "keys_differ", /tea/],
  ["$r[$one]", 8, "index_or_key", /key 1/],
  ["$r[$two]", null, "index_or_key", /key 2/],
  ["${r[1]}", 8, "index_or_key", /key 1/],
  ["[1: x, 2: y][$one]", "y", "index_or_key", /key 1/],
])("%s", (source, expected, id, text) => {
  const options = (env) => ({ env });

  test("keeps its value, and warns once for a compiled rule", () => {
    const env = new Listening();
    const rule = compile(source, options(env));
    expect([rule(data), rule(data)]).toEqual([expected, expected]);
    rule.partial(data);
    expect(env.heard).toEqual([{ id, text: expect.stringMatching(text) }]);
  });

  test("warns in partial too", () => {
    const env = new Listening();
    compile(source, options(env)).partial(data);
    expect(env.heard).toMatchObject([{ id }]);
  });

  test("is refused under strict, in every run", () => {
    const rule = compile(source, { strict: true });
    for (let i = 0; i < 2; i++) expect(refusal(() => rule(data))).toMatchObject({ id, line: 1 });
  });
});

test.each(['"$k.txt $q. Next"', "$q * $q", "$q * [1, 2]", "$q[1]", "[0: x, 1: y][1]", "$r[-1]"])(
  "%s draws no warning",
  (source) => expect(() => evaluate(source, data, { strict: true })).not.toThrow(),
);

test("a rule's text draws only its first 100 warnings", () => {
  const env = new Listening();
  compile(`[${Array(150).fill("(!1)").join(",\n")}]`, { env });
  expect(env.heard).toHaveLength(100);
  expect(env.heard[99].text).toMatch(/\b100\b/);
});

describe("strict equality", () => {
  const compare = (x, y, numbers = "js") =>
    evaluate("[($x == $y), ($y != $x)]", { x, y }, { strict: true, numbers });

  test.each([
    ["5", 5],
    [true, 1],
    [[], {}],
    [new Date(5), 5],
    ["a", ["a"]],
    [new Set([1]), [1]],
    [false, "false"],
  ])("refuses %j and %j", (x, y) => expect(refusal(() => compare(x, y)).reason).toMatch(/never equal/));

  test.each([
    [null, 5],
    ["a", null],
    [1, 1.5],
    [1, 2n ** 70n],
    [{}, { a: 1 }],
    ["a", "\0"],
    [[1], ["1"]],
  ])("compares %s and %s", (x, y) => expect(compare(x, y)).toEqual([false, true]));

  test("refuses an int and a float of one value, where those differ", () => {
    expect(refusal(() => evaluate("1 == 1.0", {}, { strict: true, numbers: "spec" })).reason).toMatch(
      /int and float/,
    );
    expect(compare(1, 1.5, "spec")).toEqual([false, true]);
  });
});

describe("options", () => {
  test("calls without any follow a change of the default environment", () => {
    const before = Env.get_default();
    const env = new Listening();
    expect(evaluate("1 + 1")).toBe(2);
    Env.set_default(env);
    try {
      expect(evaluate("(!1)")).toBe(false);
      expect(env.heard).toHaveLength(1);
    } finally {
      Env.set_default(before);
    }
  });

  test("an unknown one warns, with the nearest name", () => {
    const env = new Listening();
    expect(compile("7 / 2", { env, number: "spec" })()).toBe(3.5);
    expect(env.heard).toEqual([
      { id: "unknown_option", text: expect.stringMatching(/did you mean numbers/) },
    ]);
    expect(refusal(() => evaluate("1", {}, { strict: true, limit: {} })).id).toBe("unknown_option");
  });

  test.each([
    { now: new Date() },
    { functions: [] },
    { functions: { f: 1 } },
    { functions: () => 1 },
    { limits: 5 },
    { strict: "no" },
    { convert: {} },
    { env: {} },
    "decimal",
  ])("%o is of the wrong kind", (options) =>
    expect(refusal(() => evaluate("f()", {}, options)).id).toBe("bad_argument"),
  );

  test("an index from map is no option", () => {
    expect(["1", "2"].map(compile).map((rule) => rule())).toEqual([1, 2]);
  });
});

test("a word as a test is refused in each run whose variables have that name", () => {
  const env = new Listening();
  const rule = compile("is_admin || $age > 99", { env });
  expect(rule({ age: 3 })).toBe(true);
  expect(refusal(() => rule({ age: 3, is_admin: false })).id).toBe("bare_word");
  expect(refusal(() => rule.partial(new Map([["is_admin", false]]))).id).toBe("bare_word");
  expect(env.heard).toMatchObject([{ id: "bare_word" }]);
});

test("a function of the extras says what to import", () => {
  expect(refusal(() => evaluate('"a".in_cidr("b")')).reason).toMatch(
    /import \{ extras \} from "simple-objects\/extras"/,
  );
});

describe("what partial writes", () => {
  test.each([
    ["$x && $k", "($x && true)"],
    ["$a && $x || !$x", "((true && $x) || !$x)"],
    ["$x.filter($one)", "($x.filter(true))"],
    ["cases($x, 1, $k, 2, $typo)", "(cases($x, 1, 2))"],
    ["($one ? $k : $x) == $k", "true"],
    ["let(n: $two * 2, m: $x, $n + $m)", "(let(m: $x, (4 + $m)))"],
    ["$x + $delta", '($x + (nil.quote("1M")))'],
  ])("%s leaves %s", (source, remaining) => {
    const text = compile(source)
      .partial({ ...data, delta: "1M" })
      .to_text();
    expect(SObject.parse(text)).toEqual(SObject.parse(remaining));
    expect(() => compile(text, { strict: true })).not.toThrow();
  });

  test.each([
    ["nil.{set}quote(($a + $b))", read("($a + $b)")],
    ["nil.$quoting(($a + $b))", read("($a + $b)")],
    ["$l.$looping(a: $a + 1)", [2, 3]],
    ["$l.$looping($it + $a)", [6, 7]],
  ])("captures nothing in %s, whose method has no plain name", (source, expected) => {
    const rest = compile(source).partial({ a: 5, it: 7, quoting: "quote", looping: "map" });
    expect(evaluate(rest, { b: 2, l: [1, 2] })).toEqual(expected);
  });

  test("keeps the arguments that a method of the app's class may get", () => {
    class Bag extends ClassEnv {
      name = "bag";
      call = (_object, _method, args) => args.array_values()[0];
    }
    const env = new Listening();
    env.add_class(new Bag());
    expect(evaluate(compile("$x.any($two)", { env }).partial(data), { x: read("{bag}1") }, { env })).toBe(2);
  });
});
