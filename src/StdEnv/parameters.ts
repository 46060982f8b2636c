import type { ArrayValue, Value } from "../model/values.js";

/**
 * Matches positional and named arguments to a method's parameters. One that is not given is undefined.
 * The whole result is undefined if the arguments do not fit.
 */
export function bindArguments(
  args: ArrayValue,
  parameters: readonly string[],
  required: number = 0,
): (Value | undefined)[] | undefined {
  const bound = new Array<Value | undefined>(parameters.length).fill(undefined);
  let positional = 0;
  for (let i = 0; i < args.values.length; i++) {
    const key = args.keyAt(i);
    const position = key === null ? positional++ : parameters.indexOf(key as string);
    if (position === -1 || position >= parameters.length || bound[position] !== undefined) return undefined;
    bound[position] = args.values[i];
  }
  return bound.slice(0, required).includes(undefined) ? undefined : bound;
}
