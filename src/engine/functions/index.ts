import type { Declaration } from "../declarations/Declaration.js";
import type { FunctionOptions } from "../options.js";
import { BUCKET_FUNCTIONS } from "./bucket.js";
import { CONTROL_FUNCTIONS } from "./control.js";
import { CONVERSION_FUNCTIONS } from "./conversions.js";
import { DICTIONARY_FUNCTIONS } from "./dictionaries.js";
import { LIST_FUNCTIONS } from "./lists.js";
import { LOOP_FUNCTIONS } from "./loops.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { ORDER_FUNCTIONS } from "./ordering.js";
import { ROUNDING_FUNCTIONS } from "./rounding.js";
import { SET_FUNCTIONS } from "./sets.js";
import { STRING_FUNCTIONS } from "./strings.js";
import { TIME_FUNCTIONS } from "./times.js";

/** The built-in functions, under the headings of docs/functions.md. */
export const FAMILIES: Readonly<Record<string, readonly Declaration[]>> = {
  "Names and choices": CONTROL_FUNCTIONS,
  Loops: LOOP_FUNCTIONS,
  Lists: [...LIST_FUNCTIONS, ...SET_FUNCTIONS],
  Order: ORDER_FUNCTIONS,
  Dictionaries: DICTIONARY_FUNCTIONS,
  Text: STRING_FUNCTIONS,
  Numbers: [...NUMBER_FUNCTIONS, ...ROUNDING_FUNCTIONS],
  Kinds: CONVERSION_FUNCTIONS,
  Times: TIME_FUNCTIONS,
  Rollouts: BUCKET_FUNCTIONS,
};

export const BUILTINS: ReadonlyMap<string, Declaration> = new Map(
  Object.values(FAMILIES).flatMap((family) => family.map((declaration) => [declaration.name, declaration])),
);

export function functionNames({ functions }: FunctionOptions): string[] {
  return [...new Set([...Object.keys(functions ?? {}), ...BUILTINS.keys()])];
}
