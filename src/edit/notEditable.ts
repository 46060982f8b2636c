import { newError, type Place, type SObjectError } from "../model/errors/SObjectError.js";

/** The refusal of an edit that would spoil more of the text than it is meant to change. */
export function notEditable(cause: string, place?: Place): SObjectError {
  return newError("not_editable", `cannot make this change and keep the rest: ${cause}`, { cause }, place);
}
