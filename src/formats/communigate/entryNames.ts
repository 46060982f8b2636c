import { abridge } from "../../model/errors/printable.js";
import type { Value } from "../../model/values.js";
import type { WriteContext } from "../../serialize/WriteContext.js";
import { findRepeats } from "./findRepeats.js";
import { requiredString } from "./plainerForms.js";

/**
 * The name under which each entry of the dictionary entered last is written.
 * Undefined for an entry that is left out because a later one has its name.
 */
export function entryNames(keys: readonly Value[], context: WriteContext): (string | undefined)[] {
  const names = keys.map((key, position) => {
    context.moveTo(position);
    if (key === null) throw context.refusal("an array that mixes elements with and without keys");
    return requiredString(key, context, "key", "a key");
  });
  const kept: (string | undefined)[] = names;
  for (const [earlier] of findRepeats(names)) {
    context.moveTo(earlier);
    context.simplify(
      "repeated_key",
      `has unique keys, so only the last '${abridge(names[earlier])}' is kept`,
    );
    kept[earlier] = undefined;
  }
  return kept;
}
