import { BUILTINS } from "../functions/index.js";
import type { FunctionOptions } from "../options.js";
import { appFunctionOf } from "../runtime/appFunctions.js";
import type { Declaration } from "./Declaration.js";

/** The declarations behind those entries of the option `functions` that `asFunctions` made. */
export const declarationsOfFunctions = new WeakMap<object, Declaration>();

/** Undefined if there is no such function, or a plain function of the app has the name. */
export function declarationOf(name: string, options: FunctionOptions): Declaration | undefined {
  const given = appFunctionOf(options, name);
  return given === undefined ? BUILTINS.get(name) : declarationsOfFunctions.get(given);
}
