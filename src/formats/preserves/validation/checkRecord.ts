import { symbolName } from "../../../model/arrays/Keys.js";
import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import type { Value } from "../../../model/values.js";
import { withoutAnnotations } from "../mapping/classes.js";
import type { Mapping } from "../mapping/Mapping.js";
import { Kind, type Term } from "../terms.js";
import { isIri } from "./isIri.js";
import { isRfc3339 } from "./isRfc3339.js";

interface Convention {
  /** Completes "a record labelled … must have". */
  readonly expected: string;
  readonly kinds: readonly Term["kind"][];
  /** Gets the data of fields that are of those kinds. */
  readonly holds?: (...data: never[]) => boolean;
}

const CONVENTIONS: ReadonlyMap<string, Convention> = new Map<string, Convention>([
  ["null", { expected: "no fields", kinds: [] }],
  ["undefined", { expected: "no fields", kinds: [] }],
  ["mime", { expected: "a symbol and a byte string", kinds: [Kind.SYMBOL, Kind.BYTES] }],
  ["iri", { expected: "one string that is an IRI", kinds: [Kind.STRING], holds: isIri }],
  [
    "rfc3339",
    { expected: "one string that is an RFC 3339 date or time", kinds: [Kind.STRING], holds: isRfc3339 },
  ],
  [
    "unicode-normalization",
    {
      expected: "the symbol nfc, nfd, nfkc or nfkd and a string in that form",
      kinds: [Kind.SYMBOL, Kind.STRING],
      holds: (form: string, text: string) =>
        /^nfk?[cd]$/.test(form) && text.normalize(form.toUpperCase()) === text,
    },
  ],
  ...[8n, 16n, 32n, 64n].flatMap((bits): [string, Convention][] => [
    [`i${bits}`, machineWord(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n)],
    [`u${bits}`, machineWord(0n, 2n ** bits - 1n)],
  ]),
]);

function machineWord(least: bigint, greatest: bigint): Convention {
  return {
    expected: `one integer from ${least} to ${greatest}`,
    kinds: [Kind.INTEGER],
    holds: (integer: number | bigint) => integer >= least && integer <= greatest,
  };
}

/** The error for a conventional record that breaks its side conditions. Undefined for any other record. */
export function checkRecord(
  label: Value,
  fields: readonly Value[],
  mapping: Mapping,
): SObjectError | undefined {
  const name = symbolName(withoutAnnotations(label));
  const convention = name === undefined ? undefined : CONVENTIONS.get(name);
  if (convention === undefined || follows(convention, fields, mapping)) return undefined;
  const { expected } = convention;
  const reason = `a record labelled ${name} must have ${expected}`;
  return newError("invalid_record", reason, { label: name, expected });
}

function follows({ kinds, holds }: Convention, fields: readonly Value[], mapping: Mapping): boolean {
  if (fields.length !== kinds.length) return false;
  const data: unknown[] = [];
  for (const field of fields) {
    const term = mapping.termOf(withoutAnnotations(field));
    if (term.kind !== kinds[data.length] || !("data" in term)) return false;
    data.push(term.data);
  }
  return holds?.(...(data as never[])) ?? true;
}
