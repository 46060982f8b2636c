import { bigintOf, EMPTY_DICT, epochOf, foreignTextOf } from "../../model/conventions.js";
import { floatLiteral, isInt, isNumeric, toDouble } from "../../model/numbers.js";
import { ArrayValue, Binary, Classed, type Value } from "../../model/values.js";
import type { WriteContext } from "../../serialize/WriteContext.js";
import { instantText } from "../instants.js";
import {
  bytesAsString,
  refuseIfMixed,
  unevaluated,
  withoutClass,
  writeElements,
  writeEntries,
} from "../plainer.js";
import { dateLiteral } from "./dates.js";

/** A value that TOML can hold, not yet laid out. A string is the text of a string. */
export type Plain = string | { readonly literal: string } | Plain[] | Table;
export type Table = Map<string, Plain>;

/** Applies the third law, so that laying out the result cannot fail. */
export function toPlain(value: Value, context: WriteContext): Plain {
  const text = foreignTextOf(value);
  if (text !== undefined) return text;
  if (value === null) throw context.refusal("nil");
  if (typeof value === "boolean" || isInt(value)) return { literal: String(value) };
  if (isNumeric(value)) return { literal: floatLiteral(toDouble(value)) };
  if (value instanceof Binary) return bytesAsString(value, context);
  if (value instanceof Classed) return classedToPlain(value, context);
  if (!(value instanceof ArrayValue)) throw unevaluated(value, context);
  refuseIfMixed(value, context);
  const convert = (part: Value): Plain => toPlain(part, context);
  return value.keys ? new Map(writeEntries(value, context, convert)) : writeElements(value, context, convert);
}

function classedToPlain(classed: Classed, context: WriteContext): Plain {
  const milliseconds = epochOf(classed);
  if (milliseconds !== undefined) {
    const literal = instantText(milliseconds);
    if (literal === undefined) throw context.refusal("a time outside the years 0 to 9999");
    return { literal };
  }
  const literal = bigintOf(classed, context.limits)?.toString() ?? dateLiteral(classed);
  if (literal !== undefined) return { literal };
  const data = withoutClass(classed, context);
  return data === EMPTY_DICT ? new Map() : toPlain(data, context);
}
