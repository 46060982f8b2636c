import type { Value } from "../../model/values.js";

/** The kinds of Preserves values, in their total order. An annotated value ranks as the value itself. */
export const Kind = {
  BOOLEAN: 0,
  FLOAT: 1,
  DOUBLE: 2,
  INTEGER: 3,
  STRING: 4,
  BYTES: 5,
  SYMBOL: 6,
  RECORD: 7,
  SEQUENCE: 8,
  SET: 9,
  DICTIONARY: 10,
  EMBEDDED: 11,
  ANNOTATED: 12,
} as const;

type Kinds<Name extends keyof typeof Kind> = (typeof Kind)[Name];

/** A NaN is held as its bytes, since a JS number may lose the payload. */
export interface FloatAtom {
  readonly kind: Kinds<"FLOAT" | "DOUBLE">;
  readonly data: number | Uint8Array;
}

export type Atom =
  | { readonly kind: Kinds<"BOOLEAN">; readonly data: boolean }
  | FloatAtom
  | { readonly kind: Kinds<"INTEGER">; readonly data: number | bigint }
  | { readonly kind: Kinds<"STRING" | "SYMBOL">; readonly data: string }
  | { readonly kind: Kinds<"BYTES">; readonly data: Uint8Array };

export type CompoundKind = Kinds<"RECORD" | "SEQUENCE" | "SET" | "DICTIONARY" | "EMBEDDED" | "ANNOTATED">;

/**
 * The items of a record are its label and its fields, those of a dictionary its keys and values in turn,
 * and those of an annotated value the value and then its annotations.
 */
export interface Compound<Item> {
  readonly kind: CompoundKind;
  readonly items: readonly Item[];
}

/** The outermost level of a Preserves value. Its items are still objects, so writing builds no second tree. */
export type Term = Atom | Compound<Value>;

/** A whole Preserves value, sorted and without annotations. It is built only for what must be compared. */
export type Tree = Atom | Compound<Tree>;

export function isAtom<Item>(term: Atom | Compound<Item>): term is Atom {
  return term.kind < Kind.RECORD;
}
