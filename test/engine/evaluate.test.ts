import { Decimal } from "decimal.js";
import { describe, expect, test } from "vitest";
import { ClassEnv, compile, evaluate, SObject, StdEnv } from "../../src/index.js";
import { casesOf } from "../support/cases.js";
import { read, refusal, TestEnv } from "../support/objects.js";

const variables = {
  price: 19.99,
  qty: 3,
  text: "$price",
  user: { name: "Ada", age: 36, tags: ["a", "b"], boss: null },
  items: [{ n: 1 }, { n: 5 }, { n: 12 }],
};

test.each(casesOf("engine", "js"))("%s", (_, [source, options = "{}"], expected) => {
  const run = () => evaluate(source, variables, JSON.parse(options));
  if (!expected.startsWith("error ")) expect(run()).toEqual(JSON.parse(expected));
  else expect(JSON.stringify(refusal(run).args)).toContain(expected.slice(6));
});

describe("variables", () => {
  test("are an object, a Map or a function", () => {
    for (const given of [
      { a: 2 },
      Object.assign(Object.create(null), { a: 2 }),
      new Map([["a", 2]]),
      (name) => (name === "a" ? 2 : undefined),
    ]) {
      expect(evaluate("$a + 1", given)).toBe(3);
      expect(refusal(() => evaluate("$b", given)).id).toBe("unknown_variable");
    }
  });

  test("are read on demand, and come back as they are", () => {
    const order = {
      total: 5,
      method() {},
      get secret() {
        throw new Error("read");
      },
    };
    order.self = order;
    const source = "[($o.self.total), ($o != nil), ($o ? 1 : 0), (keys($o).length()), ([$o].map($it.total))]";
    expect(evaluate(source, { o: order })).toEqual([5, true, 1, 4, [5]]);
    expect(evaluate("$l.filter($it.total > 1)", { l: [order] })[0]).toBe(order);
  });

  test("show only their own properties", () => {
    class Account {
      id = 1;
      get hidden() {
        return 2;
      }
    }
    const given = {
      a: new Account(),
      l: [1],
      s: "x",
      d: new Decimal(1),
      t: new Date(0),
      b: new Uint8Array(1),
      o: read("[1]"),
      m: new Map(),
    };
    expect(evaluate("$a.id", given)).toBe(1);
    for (const path of [
      "a.hidden",
      "a.constructor",
      "l.length",
      "l.0",
      "s.length",
      "d.constructor",
      "d.d",
      "t.getTime",
      "b.buffer",
      "o.values",
      "m.size",
    ]) {
      expect(refusal(() => evaluate(`$${path}`, given)).id).toBe("unknown_key");
      expect(refusal(() => evaluate(`\${${path}}`, given)).id).toBe("unknown_key");
    }
    expect(refusal(() => evaluate("toString()", {}, { functions: {} })).id).toBe("unknown_function");
  });

  test("are data, even if they are SObjects", () => {
    expect(evaluate("$x", { x: read('"$secret"'), secret: 1 })).toEqual(read('"$secret"'));
    expect(refusal(() => evaluate("$x + 1", { x: read("[$secret]"), secret: 1 })).id).toBe("bad_operands");
  });

  test("in a path are one key, never path syntax", () => {
    const given = { d: { "a.b": 1, a: { b: 2 } }, k: "a.b", l: [7, 8], i: 1 };
    expect(evaluate('"${d.$k} ${l[$i]} ${l[$i - 1]}"', given)).toBe("1 8 7");
  });

  test("fall back on the environment, whose answers are evaluated", () => {
    const env = new TestEnv({ double: "$n * 2", loop: "$loop", d: "[k: 1]" });
    expect(evaluate('[$double, "${d.k}"]', { n: 4 }, { env })).toEqual([8, "1"]);
    expect(refusal(() => evaluate("$loop", {}, { env })).id).toBe("reference_cycle");
    expect(refusal(() => evaluate("${d.j}", {}, { env })).id).toBe("unknown_key");
  });

  test.each([
    ["$x + 1", 2n ** 62n, 2n ** 62n + 1n],
    ["$x * 2", 10n ** 30n, 2n * 10n ** 30n],
    ['$x + "1d"', new Date(0), new Date(86_400_000)],
    ["$x * 3", new Decimal("0.1"), new Decimal("0.3")],
    ["$x.a", new Map([["a", undefined]]), null],
    ["$x.contains(2)", new Set([1, 2]), true],
    ["$x.length()", "a\0😀", 3],
    ["$x[1, -1]", [1, 2, 3], [2, 3]],
    ["$x[5]", [1], null],
    ["$x * 2", [1, 2], [2, 4]],
    ["$x == [a: [1.0]]", { a: [1] }, true],
    ['"$x"', new Date(0), "1970-01-01T00:00:00Z"],
  ])("%s with %o", (source, x, expected) => {
    expect(evaluate(source, { x })).toEqual(expected);
  });
});

describe("errors point at the place and name the cause", () => {
  test.each([
    ["1 + $pirce", "unknown_variable", 5, { name: "pirce", suggestion: "price" }],
    ['"Hi ${user.nmae}"', "unknown_key", 5, { suggestion: "name" }],
    ["$user.boss.age", "unknown_key", 11, { key: "age", type: "nil" }],
    ["$user.name.uper()", "unknown_function", 16, { suggestion: "upper" }],
    ["-abs(1)", "unknown_function", 5, { suggestion: "- abs" }],
    ["[1, ($user.name * 2)]", "bad_operands", 17, { types: ["string", "int"] }],
    ["$user[true]", "bad_operands", 6, { types: ["array", "bool"] }],
    ["upper(1)", "bad_call", 6, { name: "upper", types: ["int"] }],
    ["$qty > 1 && age == 18", "bare_word", 13, { suggestion: "$age" }],
    ['"on" != state', "bare_word", 9, { suggestion: "$state" }],
    ["$user.boss == null", "bare_word", 15, { suggestion: "nil" }],
    ["1 ? 2 : 3 ? 4 : 5", "chained_conditional", 11, {}],
    ["9223372036854775807 + 1", "overflow", 21, {}],
    ["1e308 * 10", "overflow", 7, {}],
    ["{decimal}($user.name)", "bad_decimal", 16, {}],
    ["$items.map($it.m)", "unknown_key", 15, { key: "m" }],
  ])("%s", (source, id, column, args) => {
    expect(refusal(() => evaluate(source, variables))).toMatchObject({ id, line: 1, column, args });
  });

  test("an SObject as the source shows the failing part", () => {
    expect(refusal(() => evaluate(read("1 + ($qty < a)"), variables)).excerpt).toContain("$qty < a");
  });

  test("a guard skips what would fail", () => {
    expect(evaluate("[(false && $typo), (true || nosuch()), (true ? 2 : $typo)]")).toEqual([false, true, 2]);
  });
});

describe("numbers", () => {
  test.each([
    ["7 / 2", 3.5, 3, new Decimal(3.5)],
    ["1 == 1.0", true, false, true],
    ["0.1 + 0.2", 0.1 + 0.2, 0.1 + 0.2, new Decimal("0.3")],
    ["9007199254740992 + 1", 2n ** 53n + 1n, 2n ** 53n + 1n, new Decimal("9007199254740993")],
    ["[0.1, 0.2].sum() == 0.3", false, false, true],
    ["round(2.5)", 3, 3, new Decimal(2)],
    ["{time}nil.create([year: (1969 + 1), yday: 1])", new Date(0), new Date(0), new Date(0)],
    ['{decimal}"0.125".round(1 + 1)', new Decimal("0.12"), new Decimal("0.12"), new Decimal("0.12")],
    ["[a, b, c][4 / 2]", "c", "c", "c"],
  ])("%s", (source, ...expected) => {
    expect(["js", "spec", "decimal"].map((numbers) => evaluate(source, {}, { numbers }))).toEqual(expected);
  });

  test("decimal mode refuses a literal that a float cannot hold", () => {
    const options = { numbers: "decimal" };
    expect(refusal(() => evaluate("0.12345678901234567890 * 2", {}, options)).args.suggestion).toBe(
      '{decimal}"0.12345678901234567890"',
    );
    expect(evaluate("0.10000000000000000000 * 2", {}, options)).toEqual(new Decimal("0.2"));
  });

  test("an unknown mode or limit is refused", () => {
    expect(refusal(() => evaluate("1", {}, { numbers: "float" })).id).toBe("bad_argument");
    expect(refusal(() => evaluate("1", {}, { limits: { step: 1 } })).id).toBe("bad_argument");
  });
});

describe("the app's functions", () => {
  const functions = {
    list: (...args) => args,
    upper: () => "mine",
    fail: () => {
      throw new RangeError("boom");
    },
  };

  test("take plain JS in either form, and named arguments last", () => {
    expect(
      evaluate("[(list(1, k: 2.0, [a])), ($qty.list()), (list()), (upper(a))]", variables, { functions }),
    ).toEqual([[1, ["a"], { k: 2 }], [3], [], "mine"]);
  });

  test("fail with the place and the cause", () => {
    expect(refusal(() => evaluate("1 + fail()", {}, { functions }))).toMatchObject({
      id: "function_failed",
      column: 9,
      cause: new RangeError("boom"),
    });
    expect(refusal(() => evaluate("f()", {}, { functions: { f: async () => 1 } })).id).toBe(
      "not_convertible",
    );
  });
});

describe("classes", () => {
  class Money extends ClassEnv {
    override name = "money";
    override call(object, method, args, env) {
      if (method.to_string() !== "abs") return super.call(object, method, args, env);
      return args.array_count() > 0 ? args.index(0).eval(env) : SObject.STRING_raw("class");
    }
    override eval(expression) {
      return expression.expr_type() === SObject.EXPR_PLUS ? SObject.STRING_raw("sum") : null;
    }
  }
  const env = new StdEnv();
  env.add_class(new Money());

  test.each([
    ["({money}-1).abs()", "class"],
    ["abs({money}-1)", "class"],
    ["({money}1).abs($qty + 1)", 4],
    ["({money}1.5).floor()", 1],
    ["{money}1 + $qty", "sum"],
    ["{money}[cents: 5].cents", 5],
    ['{decimal}"2.665".round(2)', new Decimal("2.66")],
    ["{time}nil.create([year: 2000, yday: $qty]).split([tz: 0]).mday", 3],
  ])("%s", (source, expected) => {
    expect(evaluate(source, variables, { env })).toEqual(expected);
  });

  test("an operator that the class declines is an error", () => {
    expect(refusal(() => evaluate("{money}1 * 2", {}, { env })).args.types).toEqual(["{money}int", "int"]);
  });
});

describe("limits", () => {
  const l = Array.from({ length: 100 }, (_, i) => i);

  test.each([
    ["$l.map($l.map($it + 1))", { steps: 5000 }, "steps"],
    ["$l.sort().sum()", { steps: 150 }, "steps"],
    ["$l.map($l)", { resultElements: 5000 }, "resultElements"],
    ["$l.join(',').split('')", { resultElements: 200 }, "resultElements"],
    ["$l.join(',').replace(',', $l.join(','))", { resultChars: 5000 }, "resultChars"],
    ["[[[1]]]", { depth: 2 }, "depth"],
    ["pow({bigint}'9', 100)", { digits: 50 }, "digits"],
  ])("%s", (source, limits, limit) => {
    expect(refusal(() => evaluate(source, { l }, { limits })).args.limit).toBe(limit);
    expect(() => evaluate(source, { l })).not.toThrow();
  });

  test("a rule that calls itself, or has failed, starts afresh", () => {
    const factorial = compile("$n < 2 ? 1 : again($n - 1) * $n", {
      functions: { again: (n) => factorial({ n }) },
    });
    expect([factorial({ n: 5 }), refusal(() => factorial({})).id, factorial({ n: 3 })]).toEqual([
      120,
      "unknown_variable",
      6,
    ]);
  });

  test("each run of a rule has its own budget", () => {
    const rule = compile("$l.sum()", { limits: { steps: 150 } });
    expect([rule({ l }), rule({ l })]).toEqual([4950, 4950]);
  });
});
