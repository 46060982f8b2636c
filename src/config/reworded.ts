import { type Place, SObjectError } from "../model/errors/SObjectError.js";

/** A copy of an error, with other words or facts, or another place. */
export function reworded(
  error: SObjectError,
  changes: Place & Partial<Pick<SObjectError, "reason" | "args">>,
): SObjectError {
  const { id, reason, args, file, line, column, offset, address, excerpt } = { ...error, ...changes };
  return new SObjectError(id, reason, args, { file, line, column, offset, address, excerpt });
}
