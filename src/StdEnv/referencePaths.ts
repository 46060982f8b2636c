import { type Path, pathOf } from "../address/Path.js";
import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { SObjectError } from "../model/errors/SObjectError.js";
import { Source } from "../model/errors/Source.js";
import { readText } from "../serialize/text/readText.js";

const BRACED_NAME = /^\{\s*([\p{L}\p{N}_-]+)\s*(?=[.[}])/u;

export interface ReferencePath {
  readonly variable: string;
  readonly path: Path;
}

/** Splits a reference name such as `{a.b[0]}` into a variable and a pure address. Undefined for any other name. */
export function splitReference(name: string, hooks: EnvHooks): ReferencePath | undefined {
  const match = BRACED_NAME.exec(name);
  if (match === null || !name.endsWith("}")) return undefined;
  const [head, variable] = match;
  const rest = name.slice(head.length, -1);
  if (rest === "") return { variable, path: [] };
  // References written in the name have been filled in. A '$' that is left came from data, and must stay data.
  if (rest.includes("$")) return undefined;
  hooks.active?.budget.step(rest.length);
  try {
    const path = pathOf(readText(new Source(`nil${rest}`), "expression", hooks), hooks.context());
    return path && { variable, path };
  } catch (error) {
    if (error instanceof SObjectError && error.id !== "limit_exceeded") return undefined;
    throw error;
  }
}
