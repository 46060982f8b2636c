import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { prepareRule } from "../../src/engine/compile.js";
import { settingsOf } from "../../src/engine/options.js";
import { PreparedRule } from "../../src/engine/PreparedRule.js";
import { compile, evaluate, SObjectError } from "../../src/index.js";
import { QuietEnv } from "./rules.js";

// Every run makes an attempt. The set-up of the tests has loaded the source already.
vi.hoisted(() => vi.resetModules());
vi.mock("../../src/engine/attempt/pause.js", () => ({ PAUSE: 0 }));

const numRuns = Number(process.env.RUNS ?? 1500);

const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 30 }, { arbitrary: rare, weight: 1 });
const odd = fc.constantFrom(-0, 2 ** 53 - 1, 2 ** 53, 1e308, Number.NaN, Infinity, 2n, null, "1", true, [1]);
const number = mostly(fc.constantFrom(0, 1, 2, -3, 6, 0.5, -2.5), odd);
const text = mostly(fc.constantFrom("", "x", "y", "x".repeat(40), "x".repeat(40)), odd);
const fields = { a: number, b: number, s: text, t: text, on: mostly(fc.boolean(), odd) };
const row = fc.record({ ...fields, in: fc.record({ a: number }) });
const variables = fc.record({
  ...fields,
  in: fc.record({ a: number }),
  rows: fc.array(mostly(row, odd), { maxLength: 4 }),
  list: fc.array(number, { maxLength: 4 }),
});

const binary = (left, signs, right) =>
  fc.tuple(left, fc.constantFrom(...signs), right).map((parts) => `(${parts.join(" ")})`);
const choice = (test, branch) => fc.tuple(test, branch, branch).map(([a, b, c]) => `(${a} ? ${b} : ${c})`);

/** Operators on constants and on these paths. */
function plainRules(numbers, prefix) {
  const nested = (...choices) => fc.oneof({ maxDepth: 2 }, ...choices);
  const { test, value } = fc.letrec((tie) => ({
    number: nested(
      fc.constantFrom(...numbers, ...numbers, "$a", "0", "2", "2.0", "0.5", "(-1)"),
      binary(tie("number"), ["+", "-", "*", "/", "%"], tie("number")),
    ),
    text: nested(fc.constantFrom(`${prefix}s`, `${prefix}t`, '"x"'), binary(tie("text"), ["+"], tie("text"))),
    test: nested(
      binary(tie("number"), ["<", "<=", ">", ">=", "==", "!="], tie("number")),
      binary(tie("text"), ["==", "!=", "==", "<"], tie("text")),
      fc.constantFrom(`${prefix}on`, `(${prefix}on == false)`, `(${prefix}on != true)`, `(${prefix}s == 1)`),
      binary(tie("test"), ["&&", "||"], tie("test")),
      tie("test").map((operand) => `(!${operand})`),
    ),
    value: fc.oneof(
      tie("number"),
      tie("number"),
      tie("text"),
      tie("test"),
      choice(tie("test"), tie("number")),
    ),
  }));
  return { test, value };
}

const ofVariables = plainRules(["$b", "$in.a"], "$");
const ofRow = plainRules(["$it.a", "$it.b", "$it.in.a", "$n"], "$it.");
const ofNumber = plainRules(["$it", "$n"], "$");
const call = (names, argument) =>
  fc.tuple(fc.constantFrom(...names), argument).map(([name, body]) => `.${name}(${body})`);
const optional = (part) => fc.oneof(fc.constant(""), part);
const ending = ({ test }) =>
  fc.oneof(
    call(["any", "all", "find", "count"], test),
    fc.constantFrom("", ".sum()", ".length()", ".count()"),
  );
const term = fc.constantFrom("$it.a", "$it.b", "2", "2.0", "0.5");
const operation = fc.tuple(fc.constantFrom("+", "-", "*", "/", "%"), term).map((parts) => parts.join(" "));
const formula = fc
  .tuple(term, fc.array(operation, { minLength: 1, maxLength: 3 }))
  .map(([first, rest]) => [first, ...rest].join(" "));
const formulaTest = binary(binary(formula, ["<", ">=", "=="], term), ["&&", "||"], ofRow.test);
const chains = fc
  .oneof(
    fc.tuple(
      fc.constant("$rows"),
      optional(call(["filter"], formulaTest)),
      call(["map"], formula),
      fc.constantFrom("", ".sum()"),
    ),
    fc.tuple(fc.constant("$rows"), optional(call(["filter"], ofRow.test)), ending(ofRow)),
    fc.tuple(
      fc.constant("$rows"),
      optional(call(["filter"], ofRow.test)),
      call(["map"], ofRow.value),
      optional(call(["filter"], ofNumber.test)),
      ending(ofNumber),
    ),
    fc.tuple(
      fc.constant("$list"),
      call(["map"], ofNumber.value),
      call(["map"], ofNumber.value),
      ending(ofNumber),
    ),
  )
  .map((parts) => `let(n: 1.0 + 1, [$n, (${parts.join("")})])`);

function outcome(work) {
  try {
    return inspect(work(), { depth: 9 });
  } catch (error) {
    if (!(error instanceof SObjectError)) throw error;
    return `failed: ${error.message}`;
  }
}

/** Each function takes a rule's text and options, and gives what runs it. */
function checkAgreement(rules, attempting, closures) {
  let results = 0;
  const env = new QuietEnv();
  const limits = fc.oneof(
    { arbitrary: fc.constant({}), weight: 5 },
    { arbitrary: fc.record({ steps: fc.nat(40) }), weight: 1 },
    { arbitrary: fc.record({ resultElements: fc.nat(20) }), weight: 1 },
    { arbitrary: fc.record({ resultChars: fc.nat(4) }), weight: 1 },
  );
  const options = fc.record({ env: fc.constant(env), limits, strict: fc.boolean() });
  fc.assert(
    fc.property(
      rules,
      fc.array(variables, { minLength: 4, maxLength: 4 }),
      options,
      (source, sets, given) => {
        for (const data of sets) {
          const expected = outcome(() => closures(source, given)(data));
          expect(outcome(() => attempting(source, given)(data))).toBe(expected);
          if (!expected.startsWith("failed")) results++;
        }
      },
    ),
    { numRuns },
  );
  expect(results).toBeGreaterThan(2 * numRuns);
}

test("the first run makes an attempt, and what that has read is read again", () => {
  const reads = [];
  const data = new Proxy({ a: 1, b: 2n }, { get: (target, key) => reads.push(key) && target[key] });
  expect(compile("$a + $b")(data)).toBe(3);
  expect(reads).toEqual(["a", "b", "a", "b"]);
});

test("the attempt at a whole rule agrees with the closures", () => {
  checkAgreement(ofVariables.value, compile, (source, options) => (data) => evaluate(source, data, options));
});

test("the attempt at a chain agrees with the closures, in its charges and in the kinds of its numbers too", () => {
  const watched = (rule) => (data) =>
    rule.run(data, (operand, { budget }) => [operand, budget.steps, budget.elements, budget.chars]);
  checkAgreement(
    chains,
    (source, options) => watched(prepareRule(source, options)),
    (source, options) => watched(new PreparedRule(source, settingsOf(options, "js"))),
  );
});
