import { ArrayValue, Binary, bare, Classed, isSymbolic, type Value, WholeFloat } from "../model/values.js";

/** The truth value of Appendix B. Undefined for an expression or a reference. */
export function truthOf(value: Value): boolean | undefined {
  const data = bare(value);
  if (typeof data === "boolean") return data;
  if (typeof data === "string") return data !== "" && !(isNumberClass(value) && /^[-+]?0*\.?0*$/.test(data));
  if (typeof data !== "object") return data !== 0;
  if (data instanceof ArrayValue) return data.values.length > 0;
  if (data instanceof WholeFloat) return data.number !== 0;
  if (data instanceof Binary) return data.bytes.length > 0;
  return isSymbolic(data) ? undefined : data !== null;
}

/** A decimal and a bigint are strings, but their zero is as false as any other. */
function isNumberClass(value: Value): boolean {
  return value instanceof Classed && (value.className === "decimal" || value.className === "bigint");
}
