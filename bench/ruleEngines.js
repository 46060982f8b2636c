import { parse as parseCel } from "@marcbachmann/cel-js";
import { Parser } from "expr-eval-fork";
import { compileExpression, useDotAccessOperator } from "filtrex";
import jexl from "jexl";
import { LogicEngine } from "json-logic-engine";
import { compile, evaluate } from "simple-objects";
import { compile as generate } from "simple-objects/jit";
import subscript, { parse } from "subscript/justin";

// Each engine translates a rule of ours into its own syntax, and compiles that to a function of the variables.

const withoutDollars = (rule) => rule.replaceAll("$", "");
const withWords = (rule) => withoutDollars(rule).replaceAll("&&", "and").replaceAll("||", "or");
const exprEval = new Parser();
const logicEngine = new LogicEngine();

const LOGIC_OPERATORS = { "&&": "and", "||": "or", "?": "if", "==": "===", "!=": "!==" };
const LOGIC_LOOPS = { filter: "filter", map: "map", any: "some", all: "every" };

/** JsonLogic from the tree that subscript reads: `[operator, ...operands]`, `[undefined, constant]` or a name. */
function jsonLogicOf(node) {
  const path = pathOf(node);
  if (path !== undefined) return { var: path.replace(/^it\b\.?/, "") };
  const [operator, ...operands] = node;
  if (operator === undefined) return operands[0];
  if (operator === "[]") return operands[0].slice(1).map(jsonLogicOf);
  if (operator === "()")
    return operands.length === 1 ? jsonLogicOf(operands[0]) : jsonLogicOfCall(...operands);
  const logic = operands.map(jsonLogicOf);
  const joinsText = operator === "+" && logic.some((operand) => typeof operand === "string" || operand.cat);
  return { [joinsText ? "cat" : (LOGIC_OPERATORS[operator] ?? operator)]: logic };
}

function jsonLogicOfCall([, list, name], body) {
  const items = jsonLogicOf(list);
  if (name === "length") return { length: [items] };
  if (name === "sum") return { reduce: [items, { "+": [{ var: "accumulator" }, { var: "current" }] }, 0] };
  return { [LOGIC_LOOPS[name]]: [items, jsonLogicOf(body)] };
}

function pathOf(node) {
  if (typeof node === "string") return node;
  const start = node[0] === "." ? pathOf(node[1]) : undefined;
  return start && `${start}.${node[2]}`;
}

export const ENGINES = {
  ours: {
    translate: (rule) => rule,
    compile: (text) => compile(text),
    once: (text, variables) => evaluate(text, variables),
  },
  jit: { translate: (rule) => rule, compile: (text) => generate(text) },
  "cel-js": { translate: withoutDollars, compile: (text) => parseCel(text) },
  subscript: { translate: withoutDollars, compile: (text) => subscript(text) },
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
  "json-logic-engine": {
    translate: withoutDollars,
    compile: (text) => logicEngine.build(jsonLogicOf(parse(text))),
  },
  "plain JS": {
    translate: (rule) => rule.replaceAll(/\$(?!it\b)/g, "data.").replaceAll("$", ""),
    compile: (text) => new Function("data", `return ${text};`),
  },
};
