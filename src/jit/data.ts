import { Field } from "../engine/plan/Field.js";
import { itemsOfList } from "../engine/runtime/containers.js";
import { toOperand } from "../engine/runtime/operands.js";
import { type Code, js, MARK, type Term } from "./Code.js";
import type { Writer } from "./Writer.js";

// The guards before a read of the app's data. They read none of it, so they run no getter.

/** The variables of a run. */
export const VARIABLES: Term = { value: js`data`, isLiteral: js`isLiteral` };

/** For an object. The first test teaches V8 its few shapes, after which the second costs nothing. */
export function hasLiteralShape(object: Code): Code {
  return js`"constructor" in ${object} && parentOf(${object}) === root`;
}

export function isLiteral({ value, isLiteral }: Term): Code {
  return isLiteral ?? js`typeof ${value} === "object" && ${value} !== null && ${hasLiteralShape(value)}`;
}

/** For data that must be an object, or else the rule fails. `in` throws for all else, which is the quickest test of that. */
export function expectObject(value: Code, out: Writer): Term & { readonly isLiteral: Code } {
  const isLiteral = out.variable(js`true`);
  out.line`try { if (!(${hasLiteralShape(value)})) { ${MARK} ${isLiteral} = false; } } catch { ${MARK} ${isLiteral} = false; }`;
  return { value, isLiteral };
}

/** V8 drops all of this for a constant key, while `Object.hasOwn` takes longer than most rules. */
export function owns(object: Term, key: Code): Code {
  return js`${isLiteral(object)} && ${key} in ${object.value} && !(${key} in root)`;
}

/** For a key that differs from run to run, which makes `in` slow. */
export function ownsAny(object: Term, key: Code): Code {
  return js`${isLiteral(object)} && Object.hasOwn(${object.value}, ${key})`;
}

export function lacks(object: Term, key: Code): Code {
  return js`${isLiteral(object)} && !(${key} in ${object.value})`;
}

/** Holds if the object has the key though it is no literal, and then its data is in `target`. That needs no session. */
export function readsField(object: Code, name: string, target: Code, out: Writer): Code {
  // The getter of an instance runs once, and in its turn.
  if (out.isTentative) return js`false`;
  const field = out.constant(new Field(name, object === VARIABLES.value, out.planner.settings));
  const found = out.variable();
  return js`((${found} = ${field}.read(${object}, ${field}.key)) !== undefined && (${target} = ${found}, true))`;
}

/** Holds if the variables have the name as an own key, and then its data is in `target`. */
export function readsVariable(name: string, target: Code, out: Writer): Code {
  const key = out.constant(name);
  return js`${owns(VARIABLES, key)} && (${target} = data[${key}], true) || ${readsField(VARIABLES.value, name, target, out)}`;
}

/** Makes an operand of the app's data in a variable. */
export function writeOperand(data: Code, out: Writer): void {
  const general = out.slow((run, found) => toOperand(found, run), data);
  out.line`if (typeof ${data} === "number") ${MARK} else if (typeof ${data} === "string") ${MARK}`;
  out.line`else if (isArray(${data}) || ${data} === true || ${data} === false || ${data} === null) ${MARK}`;
  out.line`else if (!(${isLiteral({ value: data })})) ${data} = ${general};`;
}

/** The elements of a list without a class, as data. Undefined for any other operand. */
export function listOf({ value }: Term, out: Writer): Code {
  return js`isArray(${value}) ? ${value} : ${out.constant(itemsOfList)}(${value})`;
}
