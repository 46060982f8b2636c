import { environmentHint } from "../../engine/analysis/lints/index.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import { reworded } from "../reworded.js";
import type { Entry } from "../tree/Entry.js";

/** Says of an unknown variable what its writer may have expected it to be. `entry` is where it stands. */
export function withAdvice(error: unknown, entry?: Entry): unknown {
  if (!(error instanceof SObjectError) || error.id !== "unknown_variable") return error;
  const name = String(error.args.name);
  const advice =
    name === entry?.key && entry.replaced !== undefined
      ? "an entry does not see itself, but inherited() is the value that it replaces"
      : environmentHint(name);
  return advice === undefined ? error : reworded(error, { reason: `${error.reason}; ${advice}` });
}
