import { checkDepth, type Limits } from "./limits/limits.js";
import { ArrayValue, bare, isSymbolic, Template, type Value } from "./values.js";

const SHORT_LENGTH = 8;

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
    // Millions of entries would cost far more than looking through a short, flat array again.
    if (keys.length > 0 || data.values.length > SHORT_LENGTH || data.values.some(isArray))
      constantArrays.set(data, constant);
  }
  return constant;
}

function isArray(value: Value): boolean {
  return bare(value) instanceof ArrayValue;
}
