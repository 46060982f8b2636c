import type { Declaration } from "../declarations/Declaration.js";
import type { FunctionOptions } from "../options.js";
import { COLLECTION_FUNCTIONS } from "./collections.js";
import { CONTROL_FUNCTIONS } from "./control.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { STRING_FUNCTIONS } from "./strings.js";
import { TIME_FUNCTIONS } from "./times.js";

/** The built-in functions, under the headings of docs/functions.md. */
export const FAMILIES: Readonly<Record<string, readonly Declaration[]>> = {
  "Names and choices": CONTROL_FUNCTIONS,
  "Lists and dictionaries": COLLECTION_FUNCTIONS,
  Text: STRING_FUNCTIONS,
  Numbers: NUMBER_FUNCTIONS,
  Times: TIME_FUNCTIONS,
};

export const BUILTINS: ReadonlyMap<string, Declaration> = new Map(
  Object.values(FAMILIES).flatMap((family) => family.map((declaration) => [declaration.name, declaration])),
);

export function functionNames({ functions }: FunctionOptions): string[] {
  return [...new Set([...Object.keys(functions ?? {}), ...BUILTINS.keys()])];
}
