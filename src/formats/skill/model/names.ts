import { abridge } from "../../../model/errors/printable.js";
import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";

/** A file can use one string for any number of fields, so the work done on a name must be bounded. */
const MAX_NAME_LENGTH = 1024;
const LETTER = String.raw`(?:[A-Za-z_\u200c\u200d]|[^\0-\x7f\p{Cc}\p{Cf}\p{Cs}\p{Z}])`;

/** Section 4: as in C, with every printable character beyond ASCII as a letter. */
export const IDENTIFIER = String.raw`${LETTER}(?:${LETTER}|\d){0,${MAX_NAME_LENGTH}}`;
const TYPE_NAME = new RegExp(`^${IDENTIFIER}(?::${IDENTIFIER})*$`, "u");

/** The classes that mean something to this library or to one of its formats. */
const OUR_CLASSES = new Set(
  "bigint decimal dict ip map ref set skill symbol text time time_delta timebound xml".split(" "),
);
const ESCAPE_PREFIX = "skill:";

/** Section 6.3.2: names that differ only in case are the same. */
export function foldCase(name: string): string {
  return name.toLowerCase();
}

export function checkTypeName(name: string): void {
  if (name.length > MAX_NAME_LENGTH || !TYPE_NAME.test(name)) throw badName(name, "type");
}

/** A dot would pass for a shadowed field, a dollar sign for `$type`, and a JS object reorders keys of digits. */
export function checkFieldName(name: string): void {
  if (name.length > MAX_NAME_LENGTH || /^\d*$|^\$|[.\0]/.test(name)) throw badName(name, "field");
}

export function checkedCodingName(name: string): string {
  if (name.length > MAX_NAME_LENGTH || name.includes("\0")) throw badName(name, "coding");
  return name;
}

function badName(name: string, role: string): SObjectError {
  return newError("bad_name", `"${abridge(name)}" is not a legal ${role} name`, { name });
}

/** The class of a type's instances. */
export function classNameOf(typeName: string): string {
  return escapeName(typeName, OUR_CLASSES.has(typeName));
}

/** Prefixes a name that is taken, and one that would pass for a prefixed one. */
export function escapeName(name: string, isTaken: boolean): string {
  return isTaken || name.startsWith(ESCAPE_PREFIX) ? ESCAPE_PREFIX + name : name;
}

export function unescapeName(name: string): string {
  return name.startsWith(ESCAPE_PREFIX) ? name.slice(ESCAPE_PREFIX.length) : name;
}
