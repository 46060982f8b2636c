import { functionNames } from "../../engine/functions/index.js";
import { extras } from "../../extras/index.js";
import { SObject, SObjectError } from "../../index.js";

export const COMMANDS: ReadonlyMap<string, string> = new Map([
  [".vars", "lists the variables"],
  [".help", "shows this, and .help round explains a function"],
  [".exit", "leaves, as Ctrl-D does"],
]);

/** A variable, the steps after it, and the start of a last key. */
const PATH_AT_END = /\$\{?(\w+)((?:\.[\w-]+|\[-?\d+\])*)\.([\w-]*)$/;

/** The ways to finish the word before the cursor, and that word. */
export function complete(line: string, variables: ReadonlyMap<string, unknown>): [string[], string] {
  const matching = (word: string, candidates: Iterable<string>): [string[], string] => [
    // A name with other characters could not be typed bare, and might hold controls.
    [...candidates]
      .filter((candidate) => candidate.startsWith(word) && /^[.\w-]+\(?$/.test(candidate))
      .sort(),
    word,
  ];
  if (/^\.\w*$/.test(line)) return matching(line, COMMANDS.keys());
  const variable = /\$\{?(\w*)$/.exec(line);
  if (variable !== null) return matching(variable[1], variables.keys());
  const path = PATH_AT_END.exec(line);
  const keys = path && matching(path[3], keysAt(variables.get(path[1]), path[2]));
  if (keys !== null && keys[0].length > 0) return keys;
  return matching(
    /\b\w*$/.exec(line)?.[0] ?? "",
    functionNames({ functions: extras }).map((name) => `${name}(`),
  );
}

function keysAt(variable: unknown, steps: string): string[] {
  try {
    const found = SObject.from_js(variable).get(`NIL${steps}`, true);
    return found?.type() === SObject.TYPE_ARRAY ? found.array_keys().map((key) => key.to_string()) : [];
  } catch (error) {
    // What has been typed so far need not be an address.
    if (error instanceof SObjectError) return [];
    throw error;
  }
}
