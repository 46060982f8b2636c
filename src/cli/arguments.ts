import { takeStep } from "../address/Path.js";
import { purePath } from "../edit/changes.js";
import { Env, SObject, SObjectError } from "../index.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { nearest } from "../model/errors/nearest.js";
import { abridge } from "../model/errors/printable.js";
import { newError } from "../model/errors/SObjectError.js";
import { unwrap } from "../model/hooks/handle.js";
import { ArrayValue, bare } from "../model/values.js";
import { within } from "./failures.js";

/** A pure address. As in jq, a dot alone is the whole document, and a dot may stand before a first index. */
export function addressArgument(text: string): string {
  const address = text.trim() === "." ? "NIL" : text.replace(/^\.(?=\[)/, "");
  within("<address>", () => purePath(address, hooksOf(Env.get_default())));
  return address;
}

/** One object in Simple Objects text. `stringHint` tells how to pass the text as it is. */
export function valueArgument(text: string, name: string, stringHint: string): SObject {
  try {
    return SObject.parse(text);
  } catch (error) {
    if (!(error instanceof SObjectError)) throw error;
    const { id, reason, args, line, column, excerpt } = error;
    throw new SObjectError(id, `${reason}; ${stringHint}`, args, { file: name, line, column, excerpt });
  }
}

/** The error for an address that leads nowhere, with the key that was most likely meant. */
export function nothingAt(address: string, object: SObject, file?: string): SObjectError {
  const hooks = hooksOf(Env.get_default());
  const context = hooks.context();
  let current = unwrap(object);
  let suggestion: string | undefined;
  for (const step of purePath(address, hooks)) {
    const next = takeStep(current, step, context);
    if (next === undefined) {
      const data = bare(current);
      if (step.kind === "key" && typeof step.key === "string" && data instanceof ArrayValue)
        suggestion = nearest(step.key, data.keys?.list ?? []);
      break;
    }
    current = next;
  }
  const hint = suggestion === undefined ? "" : `; did you mean '${suggestion}'?`;
  return newError("nothing_found", `nothing found at ${abridge(address)}${hint}`, { suggestion }, { file });
}
