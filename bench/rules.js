import assert from "node:assert/strict";
import { overEach } from "./measure.js";
import { ENGINES } from "./ruleEngines.js";
import { randomSource } from "./workloads.js";

// Each rule is written once, with `#` for a number that varies, and translated into each peer's syntax.

const SCALAR_RULES = {
  arithmetic: "($price * $qty - $discount) * (1.0 + $tax) + #.5",
  logic: '$age >= #.5 && $country == "DE" || $score > 90.5 && $country != "FR"',
  paths: '$user.address.city == "Lima" && $user.age > #.5 && $order.total < 500.5',
  eligibility: '$user.age >= #.5 && $country != "FR" && $order.total * (1.0 + $tax) > 100.5',
  conditional: "$score > #.5 ? $price * 0.9 : ($qty > 5.5 ? $price * 0.95 : $price)",
  strings: '$country == "DE" ? $first + " " + $last : $last + " #"',
};

/** Each over 20 records, with the loop that a programmer would write for it. */
const LIST_RULES = {
  "filter, map, sum": [
    "$items.filter($it.price > #.5).map($it.price * $it.qty).sum()",
    "let sum = 0; for (const it of data.items) if (it.price > #.5) sum += it.price * it.qty; return sum;",
  ],
  "filter, length": [
    '$items.filter($it.kind == "tea" && $it.qty < #).length()',
    'let count = 0; for (const it of data.items) if (it.kind === "tea" && it.qty < #) count++; return count;',
  ],
  "map, sum": [
    "$items.map($it.price * $it.qty + #).sum()",
    "let sum = 0; for (const it of data.items) sum += it.price * it.qty + #; return sum;",
  ],
  "filter, any": [
    '$items.filter($it.kind == "tea").any($it.price * $it.qty > #0)',
    'for (const it of data.items) if (it.kind === "tea" && it.price * it.qty > #0) return true; return false;',
  ],
  all: [
    "$items.all($it.price * $it.qty < #00)",
    "for (const it of data.items) if (!(it.price * it.qty < #00)) return false; return true;",
  ],
  any: [
    '$items.any($it.price < #.5 && $it.qty > 8 && $it.kind != "jam")',
    'for (const it of data.items) if (it.price < #.5 && it.qty > 8 && it.kind !== "jam") return true; return false;',
  ],
};

/** The peers that generate no code. */
const INTERPRETERS = ["cel-js", "subscript", "expr-eval-fork", "jexl"];
const LIST_ENGINES = ["ours", "jit", "json-logic-engine", "plain JS"];
const JIT_RACE = { ours: "jit", peers: ["json-logic-engine"], shown: ["plain JS"] };

function variableSets(count, scale) {
  const { next, below, pick, word } = randomSource(7);
  const sets = Array.from({ length: count }, () => ({
    price: below(10_000) / 100,
    qty: 1 + below(9),
    discount: below(5),
    tax: pick([0.07, 0.19]),
    age: 10 + below(60),
    score: next() * 100,
    country: pick(["DE", "FR", "PE"]),
    first: word(),
    last: word(),
    user: { age: 10 + below(60), address: { city: pick(["Lima", "Osaka"]) } },
    order: { total: next() * 1000 },
    items: Array.from({ length: 20 * scale }, () => ({
      kind: pick(["tea", "jam", "oat"]),
      price: below(5000) / 100,
      qty: 1 + below(9),
    })),
  }));
  return JSON.parse(JSON.stringify(sets));
}

/** At ten times the size, a scalar rule is ten copies of itself, of which none can be skipped. */
function scalarText(name, workload, number, scale) {
  const copies = Array.from({ length: scale }, (_, i) =>
    ENGINES[name].translate(SCALAR_RULES[workload].replace("#", number + i)),
  );
  return scale === 1 ? copies[0] : `[${copies.map((copy) => `(${copy})`).join(", ")}]`;
}

function compiled(name, workload, number, scale) {
  const engine = ENGINES[name];
  if (workload in SCALAR_RULES) return engine.compile(scalarText(name, workload, number, scale));
  const [rule, loop] = LIST_RULES[workload].map((text) => text.replace("#", number));
  return name === "plain JS" ? new Function("data", loop) : engine.compile(engine.translate(rule));
}

/** An app runs many rules, and an engine's inline caches see them all. */
function runManyRules(variables) {
  for (const name of Object.keys(ENGINES)) {
    for (const workload of Object.keys({ ...SCALAR_RULES, ...(LIST_ENGINES.includes(name) && LIST_RULES) })) {
      for (let number = 30; number < 50; number++) overEach(variables, compiled(name, workload, number, 1))();
    }
  }
}

/** `peers` and `shown` are names of engines. */
function row(name, rules, { ours = "ours", peers, shown = [] }, taskFor) {
  const prepare = (workload, scale) => {
    const variables = variableSets(200, rules === LIST_RULES ? scale : 1);
    runManyRules(variables);
    const expected = variables.map((set) => compiled(ours, workload, 18, scale)(set));
    const tasksOf = (names) =>
      names
        .filter((engine) => scale === 1 || engine !== "filtrex")
        .map((engine) => {
          const rule = compiled(engine, workload, 18, scale);
          assert.deepEqual(
            variables.map((set) => rule(set)),
            expected,
            engine,
          );
          return [engine, taskFor(engine, workload, scale, variables)];
        });
    return {
      ours: taskFor(ours, workload, scale, variables),
      peers: Object.fromEntries(tasksOf(peers)),
      shown: Object.fromEntries(tasksOf(shown)),
      calls: variables.length,
    };
  };
  return { name, workloads: Object.keys(rules), prepare };
}

function runCompiled(name, workload, scale, variables) {
  return overEach(variables, compiled(name, workload, 18, scale));
}

function runOnce(name, workload, scale, variables) {
  const { compile, once = (text, set) => compile(text)(set) } = ENGINES[name];
  const inputs = variables.map((set, number) => [
    Buffer.from(scalarText(name, workload, number, scale)).toString(),
    set,
  ]);
  return overEach(inputs, ([text, set]) => once(text, set));
}

export const ruleRows = [
  row(
    "compiled rule",
    SCALAR_RULES,
    { peers: INTERPRETERS, shown: ["cel-js", "filtrex", "json-logic-engine", "plain JS"] },
    runCompiled,
  ),
  row("compiled list rule", LIST_RULES, { peers: ["json-logic-engine"], shown: ["plain JS"] }, runCompiled),
  row("jit rule", SCALAR_RULES, JIT_RACE, runCompiled),
  row("jit list rule", LIST_RULES, JIT_RACE, runCompiled),
  row("jit, new expression, once", SCALAR_RULES, { ...JIT_RACE, shown: [] }, runOnce),
  row("new expression, once", SCALAR_RULES, { peers: [...INTERPRETERS, "filtrex"] }, runOnce),
];
