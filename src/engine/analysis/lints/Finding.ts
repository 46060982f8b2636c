import type { MessageId, Messages } from "../../../model/errors/messages.js";
import { SObjectError } from "../../../model/errors/SObjectError.js";
import type { Source } from "../../../model/errors/Source.js";
import { repairOf } from "../../../serialize/text/hints.js";
import type { Span } from "../../../serialize/text/SyntaxNode.js";

/** A change that mends a problem: `text` replaces what stands between two offsets. */
export interface Fix {
  /** The offset of the first character to replace. */
  readonly from: number;
  /** The offset after the last one. */
  readonly to: number;
  /** What stands there instead. */
  readonly text: string;
}

/** Something in a text that is wrong, or seldom what its writer meant. */
export interface Finding {
  readonly id: string;
  /** An error refuses the text. */
  readonly severity: "error" | "warning";
  /** The cause and how to mend it, without the place. */
  readonly message: string;
  readonly from: number;
  readonly to: number;
  readonly fix?: Fix;
  readonly facts: Readonly<Record<string, unknown>>;
  /** The warning becomes an error if the variables have this name. */
  readonly refusedWith?: string;
}

/** A warning about a stretch of text. `replacement` mends it, in place of that stretch. */
export function warning<Id extends MessageId>(
  id: Id,
  message: string,
  facts: Messages[Id],
  { start: from, end: to }: Span,
  replacement?: string,
): Finding {
  const finding: Finding = { id, severity: "warning", message, from, to, facts };
  return replacement === undefined ? finding : { ...finding, fix: { from, to, text: replacement } };
}

export function asRefusal(finding: Finding): Finding {
  return { ...finding, severity: "error" };
}

/** The finding as it is thrown, or sent to the environment. Without a source it has no place. */
export function errorOf({ id, message, facts, from }: Finding, source: Source | undefined): SObjectError {
  return new SObjectError(id, message, facts, source?.place(from));
}

/** The error that reading `text` threw, as a finding. It covers its repair, or else the token at its place. */
export function findingOf(error: SObjectError, text: string): Finding {
  const { id, reason: message, args: facts, offset: at = 0 } = error;
  const repair = repairOf(error);
  const token = /^(?:\$?[\w-]+|\\.|\?[?.]|=>|\S)/u.exec(text.slice(at, at + 80))?.[0] ?? "";
  const finding: Finding = { id, severity: "error", message, from: at, to: at + token.length, facts };
  if (repair === undefined) return finding;
  const { start: from, end: to } = repair;
  return { ...finding, from, to, fix: { from, to, text: repair.text } };
}
