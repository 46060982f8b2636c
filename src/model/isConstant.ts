import { checkDepth, type Limits } from "./limits.js";
import { ArrayValue, bare, isSymbolic, Template, type Value } from "./values.js";

/** Remembered, so that asking at every level of a deep or shared array takes linear time. */
const constantArrays = new WeakMap<ArrayValue, boolean>();

/** Whether a value is free of references and expressions, to the bottom. */
export function isConstant(value: Value, limits: Limits, depth: number = 0): boolean {
  if (typeof value !== "object" || value === null) return true;
  const data = bare(value);
  if (!(data instanceof ArrayValue)) return !isSymbolic(data) && !(data instanceof Template);
  let constant = constantArrays.get(data);
  if (constant === undefined) {
    checkDepth(depth, limits);
    constant = true;
    const keys = data.keys === null || data.keys.areStrings ? [] : data.keys.list;
    for (let i = 0; constant && i < data.values.length; i++) {
      constant =
        isConstant(data.values[i], limits, depth + 1) &&
        (i >= keys.length || isConstant(keys[i], limits, depth + 1));
    }
    constantArrays.set(data, constant);
  }
  return constant;
}
