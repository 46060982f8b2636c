import { foreignTextOf } from "../../../model/conventions.js";
import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import { float, isInt, isNumeric, magnitude, numberText } from "../../../model/numbers.js";
import { describeType } from "../../../model/types.js";
import { Classed, type Value } from "../../../model/values.js";
import type { BuiltIn } from "./fieldTypes.js";

/** Law 3: hears that a value is about to get a plainer form. */
export type Simplify = (kind: string, loss: string) => void;

export function badValue(expected: string, actual: string): SObjectError {
  return newError("bad_value", `expected ${expected}, but found ${actual}`, { expected, actual });
}

/** A number, a bool or a string as reading it from a field of this type would give it. */
export function conformScalar(ground: BuiltIn, value: Value, simplify: Simplify): Value {
  switch (ground) {
    case "string":
      if (value === null || foreignTextOf(value) !== undefined) return value;
      break;
    case "bool":
      if (typeof value === "boolean") return value;
      break;
    case "f32":
    case "f64":
      if (isNumeric(value)) return conformFloat(ground, value, magnitude(value), simplify);
      break;
    default:
      if (!isInt(value)) break;
      if (ground === "v64" || ground === "i64") return value;
      if (typeof value === "number" && value === wrapped(ground, value)) return value;
      throw badValue(ground, `${value}, which is out of its range`);
  }
  if (!(value instanceof Classed)) throw badValue(ground, describeType(value));
  const plain = conformScalar(ground, value.value, simplify);
  dropClass(value, simplify);
  return plain;
}

export function dropClass({ className }: Classed, simplify: Simplify): void {
  simplify("class", `has no classes on field values, so {${className}} is dropped`);
}

function wrapped(ground: BuiltIn, integer: number): number {
  if (ground === "i32") return integer | 0;
  return ground === "i16" ? (integer << 16) >> 16 : (integer << 24) >> 24;
}

function conformFloat(ground: BuiltIn, value: Value, exact: number | bigint, simplify: Simplify): Value {
  const stored = ground === "f32" ? Math.fround(Number(exact)) : Number(exact);
  if (!(stored < exact || stored > exact)) return isInt(value) ? float(stored) : value;
  if (!Number.isFinite(stored)) throw badValue(ground, `${numberText(exact)}, which is out of its range`);
  simplify("float", `rounds ${numberText(exact)} to the nearest ${ground}`);
  return float(stored);
}
