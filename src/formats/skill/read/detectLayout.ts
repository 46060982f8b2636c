import { compareBytes } from "../../../model/compare.js";
import { newError, SObjectError } from "../../../model/errors/SObjectError.js";
import type { Limits } from "../../../model/limits/limits.js";
import { writeBinary } from "../../../serialize/binary/writeBinary.js";
import { documentOf } from "../document/documentOf.js";
import { LAYOUTS, type Layout } from "../model/fieldTypes.js";
import { unlessFaulty } from "../model/problems.js";
import { DeclarationReader } from "./DeclarationReader.js";
import { type Headers, readHeaders } from "./readHeaders.js";
import { checkInstanceTotal, readState } from "./readState.js";

interface Failure {
  readonly layout: Layout;
  readonly error: SObjectError;
  readonly progress: number;
}

/** Reads the headers in the `given` layout, or else in the one that fits. If both do and agree, it takes the `preferred`. */
export function detectLayout(
  bytes: Uint8Array,
  limits: Limits,
  given?: Layout,
  preferred: Layout = "v1",
): Headers {
  const readerFor = (layout: Layout): DeclarationReader => new DeclarationReader(bytes, layout, limits);
  if (given !== undefined) return readHeaders(readerFor(given));
  // Trying a layout in vain costs more than reading a small file.
  const certain = startsWithInstances(readerFor("v1"))
    ? unlessFaulty(() => readHeaders(readerFor("v1")))
    : undefined;
  if (certain !== undefined) return certain;
  const fits = fitting(LAYOUTS.map(readerFor), readHeaders, ({ progress }) => progress);
  if (fits.length === 1) return fits[0];
  // A limit says nothing about which layout is meant, so it must not decide.
  for (const headers of fits) checkInstanceTotal(headers);
  const [first, second] = fitting(fits, contentsOf, () => 0);
  if (second === undefined) return readHeaders(readerFor(first.layout));
  if (compareBytes(first.contents, second.contents) === 0) return readHeaders(readerFor(preferred));
  const reason = "the file is valid as v1 and as tr13, with different contents; name the layout";
  throw newError("ambiguous_layout", reason);
}

/** Where v1 counts the instances of the first type, tr13 names its supertype, and the first type can have none. */
function startsWithInstances(reader: DeclarationReader): boolean {
  const check = (): boolean => {
    reader.strings.addBlock(1);
    const [types, name, instances] = [reader.count(), reader.count(), reader.count()];
    return types > 0 && name > 0 && instances > 0;
  };
  return unlessFaulty(check) ?? false;
}

function contentsOf(headers: Headers): { layout: Layout; contents: Uint8Array } {
  const state = readState(headers);
  state.table.layout = undefined;
  return { layout: headers.layout, contents: writeBinary(documentOf(state)) };
}

/** The results in the layouts that fit. If none does, it throws the error of the one that came further. */
function fitting<Attempt extends { readonly layout: Layout }, Result>(
  attempts: readonly Attempt[],
  read: (attempt: Attempt) => Result,
  progressOf: (attempt: Attempt) => number,
): Result[] {
  const results: Result[] = [];
  const failures: Failure[] = [];
  for (const attempt of attempts) {
    try {
      results.push(read(attempt));
    } catch (error) {
      if (!(error instanceof SObjectError)) throw error;
      // Running off the end is what a wrong layout does by itself.
      const ranOff = error.id === "truncated" || error.args.limit === "inputBytes";
      const progress = progressOf(attempt) - (ranOff ? 0.5 : 0);
      failures.push({ layout: attempt.layout, error, progress });
    }
  }
  if (results.length > 0) return results;
  const [likelier, other] = failures.sort((left, right) => right.progress - left.progress);
  throw withOtherReading(likelier, other);
}

/** A damaged file does not tell its layout for sure, so the message has both readings. */
function withOtherReading({ error, layout }: Failure, other: Failure): SObjectError {
  if (error.reason === other.error.reason) return error;
  const { offset, address } = error;
  const reason = `as ${layout}, ${error.reason}; as ${other.layout}, ${other.error.reason}`;
  return new SObjectError(
    error.id,
    reason,
    { ...error.args, layout },
    { offset, ...(address && { address }) },
  );
}
