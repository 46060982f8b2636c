import type { Variables } from "../engine/options.js";
import type { PreparedRule } from "../engine/PreparedRule.js";
import type { Operand } from "../engine/runtime/operands.js";
import { resultOf } from "../engine/runtime/results.js";
import { asLimitError } from "../model/limits/limits.js";
import { type Code, joined, js, MARK, NUMBER_HELPERS } from "./Code.js";
import { hasLiteralShape } from "./data.js";
import { Generator } from "./Generator.js";
import { plainResult } from "./results.js";
import { Session } from "./Session.js";

export type RunRule = (variables?: Variables) => unknown;

const HELPERS = {
  ...NUMBER_HELPERS,
  plainResult,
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
    const out = new Generator(prepared.expression, planner, session);
    const source = sourceOf(out);
    const given = { ...HELPERS, prepared, closures, session, room: session.room, limits: settings.limits };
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

/** `in` throws for variables that are no object, which is the quickest test of that. The closures then report them. */
function sourceOf(out: Generator): Code {
  const { value } = out.write(out.root);
  const plain = out.slow((run, operand: Operand) => resultOf(operand, run), value);
  const constants = out.constants.map((_, i) => js`k${i} = constants[${i}]`);
  const variables = Array.from({ length: out.variables }, (_, i) => js`v${i}`);
  return js`"use strict";
const { box, is, isSafeInteger, isArray, parentOf, root, nothing, prepared, closures, session, room, limits, plainResult } = given;
const ${joined(constants)};
${joined(out.functions, js`\n`)}
return (variables) => {
if (session.isOpen === true) return closures(variables);
const data = variables === undefined ? nothing : variables;
let ${joined([js`steps = 0, elements = 0, chars = 0, isLiteral = true, result`, ...variables])};
try { if (!(${hasLiteralShape(js`data`)})) { ${MARK} isLiteral = false; } } catch { return closures(variables); }
if (!isLiteral && (typeof data === "function" || data instanceof Map)) return closures(variables);
prepared.refuseBareWords(data);
try { rule: {
${joined(out.lines, js`\n`)}
result = typeof ${value} === "object" && ${value} !== null ? plainResult(${value}, limits) ?? ${plain} : ${value};
} } catch (error) { throw session.fail(error); }
if (session.isOpen === true) session.close();
return result;
};
// ${serialNumber++}`;
}
