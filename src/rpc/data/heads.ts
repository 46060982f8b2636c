import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { nativeClassOf } from "../../interpreter/NativeClass.js";
import { encodeUtf8 } from "../../model/text/utf8.js";
import { Bits, Size } from "../../serialize/binary/layout.js";

/** The type bytes of plain data: `Bits.MARKER` and a `Kind`, to which a `Size` is added. */
export const enum Type {
  NIL = 0x80,
  FALSE = 0x81,
  TRUE = 0x82,
  INT = 0x88,
  FLOAT = 0x90,
  STRING = 0x98,
  BINARY = 0xa0,
  ARRAY = 0xa8,
}

/** How an object with a class starts: its type byte, the class name, and any further bytes. */
export function headOf(type: number, className: string, ...rest: number[]): Uint8Array {
  return Uint8Array.of(type | Bits.HAS_CLASS, ...encodeUtf8(className), 0, ...rest);
}

export const TIME_HEAD = headOf(Type.STRING | Size.BITS_8, "time");
export const BIGINT_HEAD = headOf(Type.STRING | Size.BITS_8, "bigint");
/** The most digits of a safe integer. */
export const SAFE_DIGITS = 16;
export const ZERO = 0x30;

/** Whether `time` or `bigint` is the library's own class, whose text is known without asking it. */
export function isStandard(className: "time" | "bigint", { env }: EnvHooks): boolean {
  return nativeClassOf(env.find_class(className))?.unpack !== undefined;
}
