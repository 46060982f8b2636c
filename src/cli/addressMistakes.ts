import { type Path, takeStep } from "../address/Path.js";
import { Env, type SObjectError } from "../index.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { nearest } from "../model/errors/nearest.js";
import { abridge } from "../model/errors/printable.js";
import { newError } from "../model/errors/SObjectError.js";
import { isInt } from "../model/numbers.js";
import { quote } from "../model/text/spelling.js";
import { ArrayValue, bare, classOf, type Value } from "../model/values.js";

/** The error for an address that leads nowhere, with what was most likely meant. */
export function nothingAt(address: string, document: Value, path: Path, file?: string): SObjectError {
  const { value, rest } = followAsFarAsPossible(document, path).at(-1) as Stop;
  const [step] = rest;
  const data = bare(value);
  const key = step?.kind === "key" ? step.key : undefined;
  const suggestion =
    (addressMistake(document, path)?.args.suggestion as string | undefined) ??
    (typeof key === "string" && data instanceof ArrayValue ? nearest(key, data.keys?.list ?? []) : undefined);
  const hint = suggestion === undefined ? "" : `; did you mean '${suggestion}'?`;
  return newError("nothing_found", `nothing found at ${abridge(address)}${hint}`, { suggestion }, { file });
}

/** A file of several values is a list, so a key at the start of an address cannot be meant for it. */
export function requirePosition(address: string, [step]: Path, file: string): void {
  if (step?.kind !== "key") return;
  const suggestion = `[0]${abridge(address)}`;
  const reason = `the file is read as a list of its values or documents; for the first, write '${suggestion}'`;
  throw newError("nothing_found", reason, { suggestion }, { file });
}

/** The warning for a path that leads to nothing yet, and looks as if it was meant to lead to something. */
export function addressMistake(document: Value, path: Path): SObjectError | undefined {
  const stops = followAsFarAsPossible(document, path);
  const { value, rest } = stops.at(-1) as Stop;
  const [step] = rest;
  if (step === undefined) return undefined;
  const data = bare(value);
  const isList = data instanceof ArrayValue && data.keys === null && classOf(value) !== "dict";
  if (isList && step.kind === "key" && isInt(step.key)) {
    const suggestion = `[${step.key}]`;
    const reason = `.${step.key} is a key, but this is a list; an element is selected with ${suggestion}`;
    return newError("key_in_list", reason, { suggestion });
  }
  const dotted = stops.map(dottedKeyAt).findLast((key) => key !== undefined);
  if (dotted === undefined) return undefined;
  const suggestion = `.${abridge(quote(dotted, "unicode"))}`;
  const reason = `the address passes the key ${suggestion.slice(1)}, since each dot starts a key; to select it, write ${suggestion}`;
  return newError("dotted_key", reason, { suggestion });
}

/** A value on the way, and the steps from there. */
interface Stop {
  readonly value: Value;
  readonly rest: Path;
}

function followAsFarAsPossible(document: Value, path: Path): Stop[] {
  const context = hooksOf(Env.get_default()).context();
  const stops: Stop[] = [];
  for (let value: Value | undefined = document; value !== undefined; ) {
    const rest = path.slice(stops.length);
    stops.push({ value, rest });
    value = rest.length > 0 ? takeStep(value, rest[0], context) : undefined;
  }
  return stops;
}

/** The key of this value that two or more of the next keys spell, with dots between them. */
function dottedKeyAt({ value, rest }: Stop): string | undefined {
  const context = hooksOf(Env.get_default()).context();
  const names: string[] = [];
  for (const step of rest) {
    const name = step.kind === "key" ? bare(step.key) : null;
    if (typeof name !== "string" && !isInt(name)) break;
    const key = [...names, name].join(".");
    if (names.push(String(name)) > 1 && takeStep(value, { kind: "key", key }, context) !== undefined)
      return key;
  }
  return undefined;
}
