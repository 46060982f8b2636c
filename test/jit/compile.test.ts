import { spawnSync } from "node:child_process";
import { afterEach, describe, expect, test, vi } from "vitest";
import { PreparedRule } from "../../src/engine/PreparedRule.js";
import { compile as closures, Env, SObject } from "../../src/index.js";
import { compile } from "../../src/jit/index.js";
import { refusal } from "../support/objects.js";

afterEach(() => vi.unstubAllGlobals());

/** Without the counter at its end. */
function sourceOf(rule) {
  let source = "";
  const construct = (target, args) => {
    source = args.at(-1);
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  expect(compile(rule).generated).toBe(true);
  vi.unstubAllGlobals();
  return source.replace(/\/\/ \d+$/, "");
}

test("a rule has the members of the engine's, and says that it is generated", () => {
  const rule = compile("$qty * $price > $limit");
  expect(rule({ qty: 2, price: 5, limit: 8 })).toBe(true);
  expect(rule.generated).toBe(true);
  expect(rule.variables).toEqual(["qty", "price", "limit"]);
  expect(rule.partial({ qty: 2, price: 5 }).to_text()).toBe("(10 > $limit)");
});

test.each([
  "$A.B * N + $A[B] > N",
  '$A == T ? "$A, ${B.A}" + T : default($B.$A, T)',
  "$A.filter(B: $B.A.in([T, T])).map($it.B + N).sum()",
  "let(A: $B.length(), [A: $A, T: ($B.reduce(B: N, $B + $it))])",
  "[T: N, A: N].$B",
])("rules of the shape %s have one source", (shape) => {
  const fill = (words) => shape.replace(/\b[ABNT]\b/g, (letter) => words[letter]);
  const plain = sourceOf(fill({ A: "a", B: "b", N: "1", T: '"t"' }));
  const T = String.raw`"\"'; */ \n } throw 1; // is a long text, of more than thirty-two characters"`;
  expect(sourceOf(fill({ A: "constructor", B: "__proto__", N: "-271828.0", T }))).toBe(plain);
  expect(plain).toContain("k0");
});

test("where generating code is forbidden, the closures run", () => {
  const script = `import { compile } from "simple-objects/jit";
    const rules = ["$l.map($it * 2).sum()", "$l[0]"].map(compile);
    console.log(JSON.stringify(rules.map((rule) => [rule.generated, rule({ l: [1, 2] })])));`;
  const flags = ["--disallow-code-generation-from-strings", "--input-type=module"];
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, "-e", script], { encoding: "utf8" });
  expect([stdout, stderr]).toEqual(["[[false,6],[false,1]]\n", ""]);
});

test("so do they for an environment without the standard operators", () => {
  const rule = compile("$a + 1", { env: new Env() });
  expect(rule.generated).toBe(false);
  expect(refusal(() => rule({ a: 1 })).id).toBe("bad_operands");
});

test("a key that Object.prototype gains is no key of the data, also in a rule that is warm", () => {
  const rule = compile(
    "[(has($admin)), (default($user.admin, no)), ($l.count(has($it.admin))), (has($user.$k))]",
  );
  const data = { user: {}, l: [{}, { admin: 1 }], k: "admin" };
  for (let i = 0; i < 20_000; i++) rule(data);
  try {
    Object.prototype.admin = true;
    expect(rule(data)).toEqual([false, "no", 1, false]);
    expect(rule({ ...data, admin: 0, user: { admin: "own" } })).toEqual([true, "own", 1, true]);
    expect(refusal(() => compile("$admin")({})).id).toBe("unknown_variable");
  } finally {
    delete Object.prototype.admin;
  }
});

test("a result has its own key __proto__", () => {
  for (const source of ["[__proto__: $a]", "[1].map([__proto__: $a])[0]"])
    expect(Object.entries(compile(source)({ a: 1 }))).toEqual([["__proto__", 1]]);
});

test("a proxy that refuses unknown keys serves as the variables", () => {
  const get = (target, key) => target[key] ?? expect.unreachable(`read ${String(key)}`);
  expect(
    compile("$port + $db.port")(new Proxy({ port: 1, db: new Proxy({ port: 2 }, { get }) }, { get })),
  ).toBe(3);
});

test.each([{}, Object.create(null), new (class Order {})()])(
  "generated code reads the variables in %o",
  (variables) => {
    const closuresRun = vi.spyOn(PreparedRule.prototype, "run");
    expect(compile("$a + $d.a")(Object.assign(variables, { a: 1, d: variables }))).toBe(2);
    expect(closuresRun).not.toHaveBeenCalled();
    closuresRun.mockRestore();
  },
);

test("an object that a result repeats counts toward the limit", () => {
  const rule = compile("$l.filter($it.a > 0)", { limits: { resultElements: 20 } });
  const big = { a: 1, more: Array(50).fill(0) };
  expect(rule({ l: [big, { ...big }] })).toHaveLength(2);
  expect(refusal(() => rule({ l: [big, big] })).id).toBe("limit_exceeded");
});

test("a rule may call itself from a getter, before and after it has needed the engine", () => {
  const rule = compile("$before + $big + $after", { limits: { steps: 50 } });
  const data = (depth) => ({
    get before() {
      return depth === 0 ? 1 : Number(rule(data(depth - 1)) - 2n ** 60n);
    },
    big: 2n ** 60n,
    get after() {
      return this.before;
    },
  });
  expect(rule(data(4))).toBe(2n ** 60n + 32n);
});

test("a rule may call itself, and runs again after a failure", () => {
  const functions = { total: (node) => rule(node) };
  const rule = compile("let(n: $n, $children.map(total($it) + $n).sum() + $n)", { functions });
  const leaf = { n: 1, children: [] };
  const tree = { n: 10, children: [leaf, { n: 100, children: [leaf] }] };
  expect(refusal(() => rule({ n: 1, children: [{}] })).id).toBe("unknown_variable");
  expect(rule(tree)).toBe(232);
});

describe("rules beyond the size that is generated", () => {
  const repeat = (count, part, separator) => Array.from({ length: count }, (_, i) => part(i)).join(separator);
  const lets = (count) => repeat(count, (i) => `v${i + 1}: ($a > 5 ? $v${i} : $v${i} + $v${i})`, ", ");

  test.each([
    ["a long sum", repeat(900, () => "$a", " + ")],
    ["deep brackets", `${"$a + (".repeat(450)}1${")".repeat(450)}`],
    ["deep conditionals", `${"$a > 5 ? 0 : (".repeat(300)}1${")".repeat(300)}`],
    ["a wide array", `[${repeat(3000, (i) => `($a + ${i})`, ", ")}].sum()`],
    ["arrays in arrays", `[${repeat(30, () => `[${repeat(30, () => "($a * 2)", ", ")}]`, ", ")}]`],
    ["many cases", `cases(${repeat(2000, (i) => `$a == ${2000 - i}, ${i}`, ", ")}, 0)`],
    ["names that double", `let(v0: $a, ${lets(30)}, $v30)`],
    ["many names", `let(v0: $a, ${lets(50)}, $v50)`],
    ["a long chain", `$l${".map($it + 1)".repeat(300)}.sum()`],
    ["deep loops", `${"$l.map(".repeat(200)}$it${").sum()".repeat(200)}`],
    ["a long template", `"${"$a ".repeat(1000)}"`],
    ["a long path", `default($a${".b".repeat(500)}, 0)`],
  ])("%s", (_, source) => {
    const rule = compile(source);
    expect(rule.generated).toBe(true);
    expect(rule({ a: 1, l: [1] })).toEqual(closures(source)({ a: 1, l: [1] }));
  });

  test("an expression that shares its parts", () => {
    let shared = SObject.parse("$a");
    for (let i = 0; i < 12; i++) shared = SObject.EXPR(SObject.EXPR_PLUS, shared, shared);
    expect(compile(shared)({ a: 1 })).toBe(2 ** 12);
  });
});
