import { Kind, type Term, type Tree } from "../terms.js";

/** The lead bytes of 2018. From `SMALL_INTEGER` on, the low four bits hold a number, a length or a stream's type. */
export const enum Lead {
  FALSE = 0x00,
  TRUE = 0x01,
  FLOAT = 0x02,
  DOUBLE = 0x03,
  SMALL_INTEGER = 0x10,
  OPEN = 0x20,
  CLOSE = 0x30,
  INTEGER = 0x40,
  STRING = 0x50,
  BYTES = 0x60,
  SYMBOL = 0x70,
  SHORT_RECORD = 0x80,
  RECORD = 0xb0,
  SEQUENCE = 0xc0,
  SET = 0xd0,
  DICTIONARY = 0xe0,
}

/** The low four bits of a lead byte. */
export const enum Low {
  LEAST_INTEGER = -3,
  GREATEST_INTEGER = 12,
  /** The length follows as a varint. */
  LONG_LENGTH = 0x0f,
}

/** The label of the record `null()`, as one big-endian word. */
export const NULL_LABEL = 0x6e756c6c;

/** The tags of 2024. */
export const enum Tag {
  FALSE = 0x80,
  TRUE = 0x81,
  END = 0x84,
  ANNOTATION = 0x85,
  EMBEDDED = 0x86,
  DOUBLE = 0x87,
  INTEGER = 0xb0,
  STRING = 0xb1,
  BYTES = 0xb2,
  SYMBOL = 0xb3,
  RECORD = 0xb4,
  SEQUENCE = 0xb5,
  SET = 0xb6,
  DICTIONARY = 0xb7,
}

/** The tag that starts a value in 2024. */
export function tagOf(term: Term | Tree): number {
  if (term.kind === Kind.BOOLEAN) return term.data ? Tag.TRUE : Tag.FALSE;
  if (term.kind === Kind.DOUBLE) return Tag.DOUBLE;
  // From integers to dictionaries, the tags run in the order of the kinds.
  return term.kind === Kind.EMBEDDED ? Tag.EMBEDDED : Tag.INTEGER + term.kind - Kind.INTEGER;
}
