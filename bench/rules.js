import assert from "node:assert/strict";
import { parse as parseCel } from "@marcbachmann/cel-js";
import { Parser } from "expr-eval-fork";
import { compileExpression, useDotAccessOperator } from "filtrex";
import jexl from "jexl";
import { compile, evaluate } from "simple-objects";
import { overEach } from "./measure.js";
import { randomSource } from "./workloads.js";

// Each rule is written once, with `#` for a number that varies, and translated into each peer's syntax.

const RULES = {
  arithmetic: "($price * $qty - $discount) * (1.0 + $tax) + #.5",
  logic: '$age >= #.5 && $country == "DE" || $score > 90.5 && $country != "FR"',
  paths: '$user.address.city == "Lima" && $user.age > #.5 && $order.total < 500.5',
  conditional: "$score > #.5 ? $price * 0.9 : ($qty > 5.5 ? $price * 0.95 : $price)",
  strings: '$country == "DE" ? $first + " " + $last : $last + " #"',
};

const withoutDollars = (rule) => rule.replaceAll("$", "");
const withWords = (rule) => withoutDollars(rule).replaceAll("&&", "and").replaceAll("||", "or");
const exprEval = new Parser();

/** Each engine turns text into a function of the variables. */
const ENGINES = {
  ours: {
    translate: (rule) => rule,
    compile: (text) => compile(text),
    once: (text, variables) => evaluate(text, variables),
  },
  "cel-js": { translate: withoutDollars, compile: (text) => parseCel(text) },
  filtrex: {
    translate: (rule) => withWords(rule).replace(/(^|\()([^?(]+) \? ([^:]+) :/g, "$1if $2 then $3 else"),
    compile: (text) => compileExpression(text, { customProp: useDotAccessOperator }),
  },
  "expr-eval-fork": {
    translate: (rule) => withWords(rule).replace(/ \+ (?=")|(?<=") \+ /g, " || "),
    compile(text) {
      const expression = exprEval.parse(text);
      return (variables) => expression.evaluate(variables);
    },
  },
  jexl: {
    // Its && and || have the same precedence.
    translate: (rule) => withoutDollars(rule).replace(/\|\| (.*)/, "|| ($1)"),
    compile(text) {
      const expression = jexl.compile(text);
      return (variables) => expression.evalSync(variables);
    },
  },
};

function variableSets(count) {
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
  }));
  return JSON.parse(JSON.stringify(sets));
}

/** At ten times the size, a rule is ten copies of itself, of which none can be skipped. */
function ruleText(engine, workload, number, scale) {
  const copies = Array.from({ length: scale }, (_, i) =>
    engine.translate(RULES[workload].replace("#", number + i)),
  );
  return scale === 1 ? copies[0] : `[${copies.map((copy) => `(${copy})`).join(", ")}]`;
}

/** An app runs many rules, and the engine's inline caches see them all. */
function runManyRules(variables) {
  for (const engine of Object.values(ENGINES)) {
    for (const workload of Object.keys(RULES)) {
      for (let number = 0; number < 20; number++)
        overEach(variables, engine.compile(ruleText(engine, workload, number, 1)))();
    }
  }
}

function row(name, goal, taskFor) {
  const prepare = (workload, scale) => {
    const variables = variableSets(200);
    runManyRules(variables);
    const engines = Object.entries(ENGINES).filter(([engine]) => scale === 1 || engine !== "filtrex");
    const results = engines.map(([, engine]) =>
      variables.map((set) => engine.compile(ruleText(engine, workload, 18, scale))(set)),
    );
    for (const result of results) assert.deepEqual(result, results[0]);
    const { ours, ...peers } = Object.fromEntries(
      engines.map(([engineName, engine]) => [engineName, taskFor(engine, workload, scale, variables)]),
    );
    return { ours, peers, calls: variables.length };
  };
  return { name, goal, workloads: Object.keys(RULES), prepare };
}

export const ruleRows = [
  row("compiled rule", 2, (engine, workload, scale, variables) =>
    overEach(variables, engine.compile(ruleText(engine, workload, 18, scale))),
  ),
  row("new expression, once", 1, (engine, workload, scale, variables) => {
    const once = engine.once ?? ((text, set) => engine.compile(text)(set));
    const inputs = variables.map((set, number) => [
      Buffer.from(ruleText(engine, workload, number, scale)).toString(),
      set,
    ]);
    return overEach(inputs, ([text, set]) => once(text, set));
  }),
];
