import type { ClassEnv } from "../ClassEnv.js";
import type { Limits } from "../model/limits/limits.js";
import type { Operator } from "../model/operators.js";
import type { ArrayValue, Classed, Expr, Value } from "../model/values.js";
import type { Evaluation } from "./Evaluation.js";

/** A class of the library's own. It works on values, so that no SObject is made for each step. */
export interface NativeClass {
  /** Evaluates an expression whose first operand has this class and has been evaluated to `first`. */
  evaluate(expression: Expr, first: Value, evaluation: Evaluation): Value;
  /** Applies an operator to evaluated operands. Undefined if it does not apply. */
  operate(operator: Operator, operands: readonly Value[], evaluation: Evaluation): Value | undefined;
  /** Undefined if there is no such method, or the unevaluated arguments do not fit it. */
  call(target: Value, method: string, args: ArrayValue, evaluation: Evaluation): Value | undefined;
  /** The names that `call` knows, for messages. */
  readonly methods: readonly string[];
  /** Whether the class is a kind of number, which takes over an operator from a plain number on its left. */
  readonly isNumber?: boolean;
  pack?(value: Classed, limits: Limits): Value;
  unpack?(value: Classed, limits: Limits): Value;
  /** Converts a result to which an expression's class was applied. */
  cast?(value: Classed, limits: Limits): Value;
}

export const native = Symbol("native");

export function nativeClassOf(classEnv: ClassEnv | null): NativeClass | undefined {
  return (classEnv as { [native]?: NativeClass } | null)?.[native];
}
