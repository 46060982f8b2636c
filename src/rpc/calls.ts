import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { symbolName } from "../model/arrays/Keys.js";
import { foreignText, foreignTextOf } from "../model/conventions.js";
import { locate, newError, type SObjectError } from "../model/errors/SObjectError.js";
import { formatAddress } from "../model/errors/Trail.js";
import { setOwn } from "../model/js/toJs.js";
import type { Limits } from "../model/limits/limits.js";
import { Op } from "../model/operators.js";
import { describeType } from "../model/types.js";
import { ArrayValue, bare, Classed, Expr, type Value } from "../model/values.js";
import { fromWire, toWire } from "./data/wireData.js";

/** Each argument takes room on the stack. */
const MAX_ARGUMENTS = 10_000;
/** An argument that is skipped, so that the method's default holds. */
const UNDEFINED = new Classed("undefined", null);

export interface Call {
  readonly method: string;
  readonly args: readonly unknown[];
}

/** The expression `nil.method(…)`. Errors have the argument's position as the start of their address. */
export function callExpression({ method, args }: Call, limits: Limits): Expr {
  const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
  const marked = given.map((argument) => (argument === undefined ? UNDEFINED : argument));
  return new Expr(Op.CALL, [new Expr(Op.SEL, [null, foreignText(method)]), toWire(marked, limits)]);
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
  if (!isExpression(callee, Op.SEL) || callee.operands[0] !== null)
    throw locate(badCall("a method of nil, as in nil.add(1, 2)", describeType(callee)), at(0));
  const method = nameOf(callee.operands[1]);
  if (method === undefined)
    throw locate(badCall("a plain string as the method's name", describeType(callee.operands[1])), at(0, 1));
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

function badCall(expected: string, found: string): SObjectError {
  return newError("bad_call", `expected ${expected}, found ${found}`, { expected, found });
}
