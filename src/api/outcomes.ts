import type { EnvHooks } from "../interpreter/EnvHooks.js";
import { SObjectError } from "../model/errors/SObjectError.js";
import { asLimitError } from "../model/limits/limits.js";
import { reportError } from "../serialize/report.js";

/** Failures that end the whole evaluation, even when they arise in one that a hook started. */
const FATAL = ["limit_exceeded", "reference_cycle"];

/** A bad argument that has a place arose in a hook, from the data that it was given. */
function isCallersMistake({ id, offset, address }: SObjectError): boolean {
  return id === "bad_argument" && offset === undefined && address === undefined;
}

/** Appendix D's way to fail: report the error to the environment, and give no result. */
export function reporting<Result>(hooks: EnvHooks, operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch (thrown) {
    const error = asLimitError(thrown);
    if (!(error instanceof SObjectError) || isCallersMistake(error)) throw error;
    if (hooks.active !== undefined && (hooks.active.strict || FATAL.includes(error.id))) throw error;
    reportError(hooks.env, error);
    return undefined;
  }
}
