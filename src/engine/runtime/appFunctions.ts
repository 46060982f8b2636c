import type { Evaluation } from "../../interpreter/Evaluation.js";
import type { ArrayValue } from "../../model/values.js";
import type { FunctionOptions } from "../options.js";
import { buildArray } from "./containers.js";
import { functionFailed } from "./instances.js";
import { type Operand, toOperand } from "./operands.js";
import { toPlain } from "./results.js";

export type AppFunction = (...args: unknown[]) => unknown;

export function appFunctionOf({ functions }: FunctionOptions, name: string): AppFunction | undefined {
  const found = functions !== undefined && Object.hasOwn(functions, name) ? functions[name] : undefined;
  return typeof found === "function" ? (found as AppFunction) : undefined;
}

/** Calls the app's function with plain JS. `call` holds the keys of the evaluated `args`. */
export function callAppFunction(
  name: string,
  callee: AppFunction,
  call: ArrayValue,
  args: readonly Operand[],
  evaluation: Evaluation,
): Operand {
  const { budget } = evaluation;
  const plain = (call.keys === null ? args : withNamedLast(call.keys.list, args, evaluation)).map(
    (argument) => toPlain(argument, evaluation, budget),
  );
  let result: unknown;
  try {
    result = callee(...plain);
  } catch (cause) {
    throw functionFailed(name, cause);
  }
  if (typeof result === "string") budget.buildChars(result.length);
  else if (Array.isArray(result)) budget.buildElements(result.length);
  return toOperand(result, evaluation);
}

function withNamedLast(
  keys: readonly unknown[],
  args: readonly Operand[],
  evaluation: Evaluation,
): Operand[] {
  const named = buildArray(
    keys.filter((key) => key !== null),
    args.filter((_, i) => keys[i] !== null),
    evaluation,
  );
  return [...args.filter((_, i) => keys[i] === null), named];
}
