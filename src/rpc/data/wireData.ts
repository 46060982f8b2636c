import { Decimal } from "decimal.js";
import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { bigintValue } from "../../model/conventions.js";
import { SIGNIFICANT_DIGITS } from "../../model/decimals.js";
import { type Convert, fromJs, isPlainObject, notConvertible } from "../../model/js/fromJs.js";
import { toJs } from "../../model/js/toJs.js";
import { guarded, type Limits } from "../../model/limits/limits.js";
import type { Value } from "../../model/values.js";

/** Converts as `from_js` does, but so that `to_js` on the other side gives the same data. */
export function toWire(data: unknown, limits: Limits, convert?: Convert): Value {
  const replace = (part: unknown): unknown => faithful(part, limits);
  return guarded(() => fromJs(data, { limits, convert, offersConvert: true, replace }));
}

/** Plain JS data, in which expressions and references stay SObjects. */
export function fromWire(value: Value, hooks: EnvHooks): unknown {
  return guarded(() => toJs(value, { hooks, limits: hooks.limits, binding: hooks.binding }));
}

function faithful(data: unknown, limits: Limits): unknown {
  // Only an int beyond the safe range comes back as a bigint by itself.
  if (typeof data === "bigint") return Number.isSafeInteger(Number(data)) ? bigintValue(data, limits) : data;
  if (typeof data !== "object" || data === null || Array.isArray(data)) return data;
  if (isPlainObject(data)) return withoutUndefined(data);
  if (Decimal.isDecimal(data) && data.precision() > SIGNIFICANT_DIGITS)
    throw notConvertible(`a Decimal of more than ${SIGNIFICANT_DIGITS} significant digits`);
  return data;
}

/** As NIL, such a property would arrive as null and defeat the receiver's default. */
function withoutUndefined(record: object): object {
  if (!Object.values(record).includes(undefined)) return record;
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
}
