import { epochOf } from "../../model/conventions.js";
import { badArgument } from "../../model/errors/SObjectError.js";
import { Classed } from "../../model/values.js";
import type { FunctionOptions } from "../options.js";
import type { Builtin } from "./Builtin.js";
import { COLLECTION_FUNCTIONS } from "./collections.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { STRING_FUNCTIONS } from "./strings.js";

/** The functions of evaluated arguments. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({ ...NUMBER_FUNCTIONS, ...STRING_FUNCTIONS, ...COLLECTION_FUNCTIONS }),
);

/**
 * The functions that each evaluator supplies itself, with their number of arguments:
 * `has` and `default` forgive a missing operand, and `now` needs the clock.
 */
export const SPECIAL_FORMS: ReadonlyMap<string, { readonly count: number; readonly takes: string }> = new Map(
  [
    ["has", { count: 1, takes: "one variable, key or element" }],
    ["default", { count: 2, takes: "a value and its fallback" }],
    ["now", { count: 0, takes: "no arguments" }],
  ],
);

export function functionNames({ functions }: FunctionOptions): string[] {
  return [...Object.keys(functions ?? {}), ...BUILTINS.keys(), ...SPECIAL_FORMS.keys()];
}

export function readClock({ now = Date.now }: FunctionOptions): Classed {
  const milliseconds = epochOf(new Classed("time", Number(now())));
  if (milliseconds === undefined) throw badArgument("the result of the option now", "a Date or milliseconds");
  return new Classed("time", milliseconds);
}
