import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { symbolName } from "../../model/arrays/Keys.js";
import { foreignTextOf } from "../../model/conventions.js";
import { locate, newError, type Place, type SObjectError } from "../../model/errors/SObjectError.js";
import { formatAddress } from "../../model/errors/Trail.js";
import { setOwn } from "../../model/js/toJs.js";
import { Op } from "../../model/operators.js";
import { describeType } from "../../model/types.js";
import { ArrayValue, bare, Classed, Expr, type Value } from "../../model/values.js";
import { fromWire } from "../data/wireData.js";

/** Each argument takes room on the stack. */
export const MAX_ARGUMENTS = 10_000;
/** An argument that is skipped, so that the method's default holds. */
export const UNDEFINED = new Classed("undefined", null);

export interface Call {
  readonly method: string;
  readonly args: readonly unknown[];
}

/** What a request holds. An error in the place of a call is its answer, as JSON-RPC wants it. */
export interface Calls {
  readonly calls: readonly (Call | SObjectError)[];
  readonly isBatch: boolean;
  /** For JSON-RPC, the id of each call. A notification has none. */
  readonly ids?: readonly (Value | undefined)[];
}

/** The calls of a batch, or undefined if the payload is no batch. */
export function batchOf(payload: Value): readonly Value[] | undefined {
  return payload instanceof ArrayValue && payload.keys === null ? payload.values : undefined;
}

/** Takes a call apart by its shape alone, so that nothing in it is evaluated. `path` leads to it in the payload. */
export function readCall(call: Value, path: readonly number[], hooks: EnvHooks): Call {
  const at = (...steps: number[]) => ({ address: formatAddress([...path, ...steps]) });
  if (!isExpression(call, Op.CALL))
    throw locate(badCall("a call such as nil.add(1, 2)", describeType(call)), at());
  const [callee, args] = call.operands;
  const method = methodOf(callee, (...steps) => at(0, ...steps));
  const array = bare(args) as ArrayValue;
  if (array.values.length > MAX_ARGUMENTS)
    throw locate(badCall(`at most ${MAX_ARGUMENTS} arguments`, String(array.values.length)), at(1));
  const positional: unknown[] = [];
  let named: Record<string, unknown> | undefined;
  for (const [i, value] of array.values.entries()) {
    try {
      const key = array.keyAt(i);
      const name = nameOf(key);
      if (key === null) positional.push(argumentOf(value, hooks));
      else if (name === undefined) throw badCall("a plain string as an argument's name", describeType(key));
      else {
        named ??= {};
        setOwn(named, name, argumentOf(value, hooks));
      }
    } catch (error) {
      throw locate(error, at(1, i));
    }
  }
  return { method, args: named ? [...positional, named] : positional };
}

/** `nil.math.add` names the method "math.add". */
function methodOf(callee: Value, at: (...steps: number[]) => Place): string {
  const names: string[] = [];
  let target = callee;
  for (; isExpression(target, Op.SEL); target = target.operands[0]) {
    const name = nameOf(target.operands[1]);
    if (name === undefined) {
      const found = describeType(target.operands[1]);
      throw locate(badCall("a plain string as the method's name", found), at(...names.map(() => 0), 1));
    }
    names.push(name);
  }
  if (target !== null || names.length === 0)
    throw locate(badCall("a method of nil, as in nil.add(1, 2)", describeType(callee)), at());
  return names.reverse().join(".");
}

function argumentOf(value: Value, hooks: EnvHooks): unknown {
  const skipped = value instanceof Classed && value.className === UNDEFINED.className && value.value === null;
  return skipped ? undefined : fromWire(value, hooks);
}

function isExpression(value: Value, operator: number): value is Expr {
  return value instanceof Expr && value.operator === operator;
}

function nameOf(value: Value): string | undefined {
  return foreignTextOf(value) ?? symbolName(value);
}

export function badCall(expected: string, found: string): SObjectError {
  return newError("bad_call", `expected ${expected}, found ${found}`, { expected, found });
}
