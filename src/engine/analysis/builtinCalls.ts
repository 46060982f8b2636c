import { Op } from "../../model/operators.js";
import { Expr, type Value } from "../../model/values.js";
import { BUILTINS } from "../functions/index.js";
import type { FunctionOptions } from "../options.js";
import { callOf } from "./calls.js";
import { type Argument, type Binding, matchCall } from "./scopes.js";

/** The call of a built-in function whose first argument has no key, so that it can be a link in a chain. */
export interface BuiltinCall {
  readonly expression: Expr;
  readonly name: string;
  readonly args: readonly Argument[];
}

export function builtinCallOf(
  expression: Value,
  options: FunctionOptions,
  scope: Binding | undefined,
): BuiltinCall | undefined {
  if (!(expression instanceof Expr) || expression.operator !== Op.CALL) return undefined;
  const match = matchCall(callOf(expression), options, scope);
  if (match === undefined || match.args[0]?.key !== null) return undefined;
  const { name } = match.declaration;
  return match.declaration === BUILTINS.get(name) ? { expression, name, args: match.args } : undefined;
}

/** Whether it makes a list of a list, element by element. */
export function isStage({ name }: BuiltinCall): boolean {
  return name === "filter" || name === "map";
}
