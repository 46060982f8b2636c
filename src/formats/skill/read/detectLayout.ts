import { compareBytes } from "../../../model/compare.js";
import { newError, SObjectError } from "../../../model/errors/SObjectError.js";
import type { Limits } from "../../../model/limits/limits.js";
import { writeBinary } from "../../../serialize/binary/writeBinary.js";
import { documentOf } from "../document/documentOf.js";
import { LAYOUTS, type Layout } from "../model/fieldTypes.js";
import { DeclarationReader } from "./DeclarationReader.js";
import { type Headers, readHeaders } from "./readHeaders.js";
import { checkInstanceTotal, readInstances } from "./readInstances.js";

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
  const fits = readEachThatFits(LAYOUTS.map(readerFor), readHeaders, ({ progress }) => progress);
  if (fits.length === 1) return fits[0];
  // A limit says nothing about which layout is meant, so it must not decide.
  for (const headers of fits) checkInstanceTotal(headers);
  const [first, second] = readEachThatFits(fits, contentsOf, () => 0);
  if (second === undefined) return readHeaders(readerFor(first.layout));
  if (compareBytes(first.contents, second.contents) === 0) return readHeaders(readerFor(preferred));
  const reason = "the file is valid as v1 and as tr13, with different contents; name the layout";
  throw newError("ambiguous_layout", reason);
}

function contentsOf(headers: Headers): { layout: Layout; contents: Uint8Array } {
  const store = readInstances(headers);
  store.table.layout = undefined;
  return { layout: headers.layout, contents: writeBinary(documentOf(store)) };
}

/** The results in the layouts that fit. If none does, it throws the error of the one that came further. */
function readEachThatFits<Candidate extends { readonly layout: Layout }, Result>(
  candidates: readonly Candidate[],
  read: (candidate: Candidate) => Result,
  progressOf: (candidate: Candidate) => number,
): Result[] {
  const results: Result[] = [];
  const failures: Failure[] = [];
  for (const candidate of candidates) {
    try {
      results.push(read(candidate));
    } catch (error) {
      if (!(error instanceof SObjectError)) throw error;
      // Running off the end is what a wrong layout does by itself.
      const ranOff = error.id === "truncated" || error.args.limit === "inputBytes";
      const progress = progressOf(candidate) - (ranOff ? 0.5 : 0);
      failures.push({ layout: candidate.layout, error, progress });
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
