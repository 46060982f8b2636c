import type { FactsThen, MessageId } from "./messages.js";
import { printable } from "./printable.js";

/** Where a problem lies, as far as that is known. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
  offset?: number;
  address?: string;
  excerpt?: string;
}

/**
 * Every failure of this library. A class hook or a format fails by throwing one too.
 *
 * @example
 * throw new SObjectError("bad_colour", "a colour has six hex digits", { text });
 */
export class SObjectError extends Error {
  /** The message identifier, which stays the same from release to release. */
  readonly id: string;
  /** The facts of the message: names, types, a suggestion. */
  readonly args: Readonly<Record<string, unknown>>;
  /** The cause in one line, without the place. */
  readonly reason: string;
  /** The file that was read, if its name is known. */
  declare readonly file?: string;
  /** The line in text, from 1. */
  declare readonly line?: number;
  /** The column in text, in code points from 1. */
  declare readonly column?: number;
  /** The offset from 0: in UTF-16 units for text, in bytes for binary data and for undecodable text. */
  declare readonly offset?: number;
  /** The address of the subobject concerned, such as `.db.port`. */
  declare readonly address?: string;
  /** The source line, and a caret under it. */
  declare readonly excerpt?: string;

  /** Makes an error from an identifier, a cause, its facts and, where known, its place. */
  constructor(
    id: string,
    reason: string = id,
    args: Readonly<Record<string, unknown>> = {},
    place: Place = {},
  ) {
    const shown = printable(String(reason));
    super(compose(shown, place));
    this.name = "SObjectError";
    this.id = id;
    this.args = args;
    this.reason = shown;
    Object.assign(this, place);
  }
}

/** One of our own errors or warnings. The constructor takes any identifier, since an app has its own. */
export function newError<Id extends MessageId>(
  id: Id,
  reason: string,
  ...[args, place]: FactsThen<Id, [place?: Place]>
): SObjectError {
  return new SObjectError(id, reason, args as SObjectError["args"], place);
}

function compose(reason: string, { file, line, column, offset, address, excerpt }: Place): string {
  const where: string[] = [];
  if (line !== undefined) where.push(file ? `${file}:${line}:${column}` : `line ${line}, column ${column}`);
  else if (offset !== undefined) where.push(file ? `${file}, byte ${offset}` : `byte ${offset}`);
  else if (file) where.push(file);
  if (address !== undefined) where.push(`at ${address}`);
  const headline = where.length > 0 ? `${printable(where.join(", "))}: ${reason}` : reason;
  return excerpt ? `${headline}\n${excerpt}` : headline;
}

/**
 * Adds to an SObjectError those parts of a place that it lacks, and passes other errors through.
 * The innermost position wins, since it is the most exact.
 */
export function locate<Thrown>(error: Thrown, place: Place): Thrown {
  if (!(error instanceof SObjectError)) return error;
  const positioned = error.line !== undefined || error.offset !== undefined;
  const additions = positioned ? { file: place.file, address: place.address } : place;
  for (const [name, fact] of Object.entries(additions)) {
    if (fact !== undefined && error[name as keyof Place] === undefined)
      Object.assign(error, { [name]: fact });
  }
  const message = compose(error.reason, error);
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
  return error;
}

/** For a caller's mistake: an argument of the wrong kind, or out of range. */
export function badArgument(argument: string, expected: string): SObjectError {
  return newError("bad_argument", `${argument} must be ${expected}`, { argument, expected });
}
