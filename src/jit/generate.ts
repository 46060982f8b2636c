import type { Variables } from "../engine/options.js";
import type { PreparedRule } from "../engine/PreparedRule.js";
import type { Operand } from "../engine/runtime/operands.js";
import { resultOf } from "../engine/runtime/results.js";
import { asLimitError } from "../model/limits/limits.js";
import { type Code, joined, js, NUMBER_HELPERS } from "./Code.js";
import { Generator } from "./Generator.js";
import { Session } from "./Session.js";

export type RunRule = (variables?: Variables) => unknown;

const HELPERS = {
  ...NUMBER_HELPERS,
  isArray: Array.isArray,
  parentOf: Object.getPrototypeOf,
  root: Object.prototype,
  nothing: Object.freeze({}),
};

/** V8 shares what it has learnt of types among functions with one source, which would make every rule slow. */
let serialNumber = 0;
/** A browser reports each refusal, so it is asked only once. */
let isForbidden = false;

/** Undefined where code cannot be generated. `closures` runs what the generated code does not take. */
export function generate(prepared: PreparedRule, closures: RunRule): RunRule | undefined {
  const { planner, settings } = prepared;
  if (isForbidden || !planner.standard || prepared.steps > settings.limits.steps) return undefined;
  try {
    const session = new Session(prepared);
    const out = new Generator(planner, session);
    const source = sourceOf(prepared, out);
    const given = { ...HELPERS, prepared, closures, session, budget: session.run.budget };
    return instantiate(source)?.(given, out.constants);
  } catch (error) {
    // The stack of the caller was nearly used up.
    if (asLimitError(error) !== error) return undefined;
    throw error;
  }
}

function instantiate(source: Code): ((given: object, constants: readonly unknown[]) => RunRule) | undefined {
  try {
    return new Function("given", "constants", source) as ReturnType<typeof instantiate>;
  } catch (error) {
    if (error instanceof SyntaxError || asLimitError(error) !== error) throw error;
    isForbidden = true;
    return undefined;
  }
}

function sourceOf({ expression }: PreparedRule, out: Generator): Code {
  const { value } = out.write(expression);
  const plain = out.slow((run, operand: Operand) => resultOf(operand, run), value);
  const constants = out.constants.map((_, i) => js`k${i} = constants[${i}]`);
  const variables = Array.from({ length: out.variables }, (_, i) => js`v${i}`);
  const reset = out.charges ? js`else session.recharge();` : js``;
  return js`"use strict";
const { box, isInt, isArray, parentOf, root, nothing, prepared, closures, session, budget } = given;
const ${joined(constants)};
return (variables) => {
const data = variables === undefined ? nothing : variables;
if (typeof data !== "object" || data === null || session.isBusy) return closures(variables);
prepared.refuseBareWords(data);
let ${joined([js`result`, ...variables])};
session.isBusy = true;
try {
${joined(out.lines, js`\n`)}
result = typeof ${value} === "object" && ${value} !== null ? ${plain} : ${value};
} catch (error) { throw session.fail(error); }
session.isBusy = false;
if (session.isOpen) session.close(); ${reset}
return result;
};
// ${serialNumber++}`;
}
