import { expect, test } from "vitest";
import { explain } from "../../src/analyze/index.js";
import { evaluate, SObject } from "../../src/index.js";

const items = Array.from({ length: 1000 }, (_, i) => ({ sku: `s${i}`, price: i === 700 ? 99 : 1 + (i % 7) }));
const variables = {
  user: { age: 17, plan: "free", secret: "x" },
  paid: true,
  key: "plan",
  items,
  few: [1, 2],
};
const all = (step) => [step, ...step.children.flatMap(all)];

test.each([
  `$paid && $user.age >= 18 && $user.plan == free → false
  $paid → true
  $user.age >= 18 → false (decides)
    $user.age → 17
  $user.plan == free → skipped`,
  `let(a: $user.age * 2, b: 1 / $key, cases($a > 50, big, $a > 5, "a $key", small)) → "a plan"
  a: $user.age * 2 → 34
    $user.age → 17
  b: 1 / $key → skipped
  cases($a > 50, big, $a > 5, "a $key", small) → "a plan"
    $a > 50 → false
      $a → 34
    $a > 5 → true (decides)
      $a → 34
    "a $key" → "a plan"
      $key → "plan"`,
  `has($user.nick) || $user.$key * 2 > 1 || $paid → fails
  has($user.nick) → false
    $user.nick → missing
  $user.$key * 2 > 1 → fails
    $user.$key * 2 → fails: '*' does not apply to string and int; convert with string(), int() or float(), or add the $ of a variable
      $user.$key → "free"
        $key → "plan"
  $paid → skipped`,
  `$few.all($it < 2) ? 0 : {decimal}($few[0]) / 4 → 0.25
  $few.all($it < 2) → false (decides)
    $few → [1, 2]
    element 0: 1
      $it < 2 → true
        $it → 1
    element 1: 2 (decides)
      $it < 2 → false
        $it → 2
  {decimal}($few[0]) / 4 → 0.25
    {decimal}($few[0]) → 1
      $few[0] → 1`,
])("%s", (tree) => expect(String(explain(tree.split(" → ")[0], variables))).toBe(tree));

test("each step has its text, its place and its value", () => {
  const rule = '($user.age > 1 || $paid) && "${key}" == plan';
  const steps = all(explain(rule, variables));
  for (const { text, from, to } of steps) expect(rule.slice(from, to)).toBe(text);
  expect(steps.map(({ text, value, skipped }) => [text, skipped ? "skipped" : value]).slice(1)).toEqual([
    ["$user.age > 1 || $paid", true],
    ["$user.age > 1", true],
    ["$user.age", 17],
    ["1", 1],
    ["$paid", "skipped"],
    ['"${key}" == plan', true],
    ['"${key}"', "plan"],
    ["${key}", "plan"],
    ["plan", "plan"],
  ]);
  expect(JSON.stringify(steps[0])).not.toContain("secret");
});

test.each([
  "$items.any($it.price > 50)",
  "$items.all($it.price < 50)",
  "$items.find(x: $x.price > 50)",
  "$items.max_by($it.price)",
  "$items.min_by([(-$it.price), $it.sku])",
  "$items.map($it.price < 50).all()",
])("%s shows the element that decided", (rule) => {
  const why = explain(rule, variables);
  expect(why.children.filter(({ decisive }) => decisive).map(({ element }) => element.key)).toEqual([700]);
  expect(String(why)).toMatch(/element 700: .*\(decides\)/);
  expect(String(why).length).toBeLessThan(2000);
});

test("a long loop shows its rare outcome, its failure, and how much is left out", () => {
  const { children, omitted } = explain("$items.count($it.price > 50)", variables);
  expect([children.map(({ element }) => element?.key), omitted]).toEqual([
    [undefined, 0, 1, 2, 3, 4, 700, 999],
    993,
  ]);
  expect(explain("$items.map($it.price > 50 ? $it.no : 0)", variables).children.at(-1)).toMatchObject({
    element: { key: 700, value: items[700] },
    error: { id: "unknown_key" },
  });
});

test("a failure is that of evaluate, and what compile refuses is thrown", () => {
  const { error, value, children } = explain("1 + $nosuch");
  expect(() => evaluate("1 + $nosuch")).toThrow(error);
  expect([value, children.map((child) => child.error)]).toEqual([undefined, [undefined, error]]);
  expect(() => explain("1 +")).toThrow("expected a value");
  expect(() => explain("1", 5)).toThrow("the variables must be");
});

test("the rule runs once, and reads what evaluate reads", () => {
  const [explained, evaluated] = [explain, evaluate].map((run) => {
    const log = [];
    const functions = { f: (x) => log.push(x) };
    String(
      run("let(a: f($x), $a + $a + f($y.length())) > 0 || $z", (name) => log.push(name) && name, {
        functions,
      }),
    );
    return log;
  });
  expect(explained).toEqual(evaluated);
});

test("an SObject is explained by its text", () =>
  expect(String(explain(SObject.parse("($a+$a)"), { a: 1 }))).toBe("$a + $a → 2\n  $a → 1\n  $a → 1"));

test("data of any shape is shown on one short line", () => {
  const cycle = { map: new Map([[1, new Set([2n])]]), at: new Date(0), text: `\n\u202e${"x".repeat(1e5)}` };
  Object.assign(cycle, { cycle });
  expect(String(explain("$x", { x: cycle }))).toMatch(
    /^\$x → \[map: \[1: \[…\]\], at: 1970-01-01T00:00:00.000Z, text: "\\n\\u202Ex{58}…", … 1 more\]$/,
  );
});
