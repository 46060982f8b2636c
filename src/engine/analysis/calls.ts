import { arrayOf, keysOf, listOf } from "../../model/arrays/arrays.js";
import { Op } from "../../model/operators.js";
import { type ArrayValue, bare, Expr, type Value } from "../../model/values.js";
import { BUILTINS } from "../functions/index.js";
import type { FunctionOptions } from "../options.js";
import { appFunctionOf } from "../runtime/appFunctions.js";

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
  const values = [target, ...args.values];
  return args.keys === null ? listOf(values) : arrayOf([null, ...keysOf(args)], values);
}

/** Whether the call's second argument has a `$it` of its own. */
export function bindsItem({ name }: Call, options: FunctionOptions): boolean {
  return (
    typeof name === "string" &&
    BUILTINS.get(name)?.iterates === true &&
    appFunctionOf(options, name) === undefined
  );
}

/** `x.quote(…)` leaves its argument unevaluated. */
export function isQuote({ name, isMethod }: Call): boolean {
  return isMethod && name === "quote";
}
