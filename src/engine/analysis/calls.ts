import { arrayOf, keysOf, listOf } from "../../model/arrays/arrays.js";
import { Op } from "../../model/operators.js";
import { type ArrayValue, bare, classOf, Expr, type Value } from "../../model/values.js";
import type { Declaration } from "../declarations/Declaration.js";

/** A call in either form, seen as `name(args)`: the target of `x.f(y)` is the first argument. */
export interface Call {
  /** Unevaluated. It is a string unless the name is computed. */
  readonly name: Value;
  readonly args: ArrayValue;
  readonly isMethod: boolean;
}

export function callOf({ operands: [callee, args] }: Expr): Call {
  const method = bare(callee);
  const array = bare(args) as ArrayValue;
  if (!(method instanceof Expr) || method.operator !== Op.SEL)
    return { name: callee, args: array, isMethod: false };
  return { name: method.operands[1], args: withTarget(method.operands[0], array), isMethod: true };
}

export function withTarget(target: Value, args: ArrayValue): ArrayValue {
  const values = new Array<Value>(args.length + 1);
  values[0] = target;
  for (let i = 0; i < args.length; i++) values[i + 1] = args.values[i];
  return args.keys === null ? listOf(values) : arrayOf([null, ...keysOf(args)], values);
}

/** `x.quote(…)` leaves its argument unevaluated. */
export function isQuote({ name, isMethod }: Call): boolean {
  return isMethod && bare(name) === "quote";
}

/** Completes "f() takes …" for arguments that do not fit in number or keys. */
export function takesFor({ takes, signatures }: Declaration, args: ArrayValue): string {
  const takesNames = signatures.some(({ parameters }) =>
    parameters.some(({ keyed, binds, element }) => keyed || binds || element !== undefined),
  );
  return args.keys === null || takesNames ? takes : `${takes}, without names`;
}

/** Whether a function takes over the arguments that a decimal's method of the same name declines, as `round` does. */
export function extendsMethod(match: { declaration: Declaration } | undefined, target: Value): boolean {
  return match !== undefined && classOf(target) === "decimal";
}
