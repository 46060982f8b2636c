import { OPERATORS, type Operator } from "../../model/operators.js";

/** The parts of the type byte (section 4.1). */
export const enum Bits {
  MARKER = 0x80,
  HAS_CLASS = 0x40,
  KIND_MASK = 0x38,
  SIZE_MASK = 0x07,
}

/** The object types, in their place in the type byte. */
export const enum Kind {
  NIL_OR_BOOL = 0x00,
  INT = 0x08,
  FLOAT = 0x10,
  STRING = 0x18,
  BINARY = 0x20,
  ARRAY = 0x28,
  EXPR = 0x30,
  VREF = 0x38,
}

/** The storage sizes, by their bits. */
export const enum Size {
  NONE = 0,
  BITS_8 = 1,
  BITS_16 = 2,
  BITS_32 = 3,
  BITS_64 = 4,
}

export function bytesOfSize(size: number): number {
  return (1 << size) >> 1;
}

/** Whether this version of the specification defines the type byte. */
export function isTypeByte(byte: number): boolean {
  const kind = byte & Bits.KIND_MASK;
  const largest = kind === Kind.EXPR ? Size.NONE : kind === Kind.NIL_OR_BOOL ? Size.BITS_16 : Size.BITS_64;
  return byte >= Bits.MARKER && (byte & Bits.SIZE_MASK) <= largest;
}

/** The expression control byte of section 4.3.7. */
export function controlByte(operator: Operator): number {
  const { code, arity } = OPERATORS[operator];
  return (code << 2) | (arity - 1);
}

export const OPERATOR_BY_CONTROL_BYTE: ReadonlyMap<number, Operator> = new Map(
  Object.keys(OPERATORS).map((key) => [controlByte(Number(key) as Operator), Number(key) as Operator]),
);
