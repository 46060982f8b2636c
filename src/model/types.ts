import { isIntNumber } from "./numbers.js";
import { ArrayValue, Binary, bare, classOf, Expr, Reference, Template, type Value } from "./values.js";

/** The object types, numbered as in Appendix D. */
export const enum Type {
  NIL = 0,
  BOOL = 1,
  INT = 2,
  FLOAT = 3,
  STRING = 4,
  BINARY = 5,
  ARRAY = 6,
  EXPR = 7,
  VREF = 8,
}

const TYPE_NAMES = ["nil", "bool", "int", "float", "string", "binary", "array", "expr", "vref"];

export function typeOf(value: Value): number {
  const data = bare(value);
  if (typeof data === "string") return Type.STRING;
  if (typeof data === "number") return isIntNumber(data) ? Type.INT : Type.FLOAT;
  if (typeof data === "boolean") return Type.BOOL;
  if (typeof data === "bigint") return Type.INT;
  if (data === null) return Type.NIL;
  if (data instanceof ArrayValue) return Type.ARRAY;
  if (data instanceof Expr) return Type.EXPR;
  if (data instanceof Reference) return Type.VREF;
  if (data instanceof Template) return Type.STRING;
  return data instanceof Binary ? Type.BINARY : Type.FLOAT;
}

export function typeName(value: Value): string {
  return TYPE_NAMES[typeOf(value)];
}

/** The type and class as a message names them: `int`, `{time}int`. */
export function describeType(value: Value): string {
  const className = classOf(value);
  return className === null ? typeName(value) : `{${className}}${typeName(value)}`;
}
