import type { EnvHooks } from "../../interpreter/EnvHooks.js";
import { nativeClassOf } from "../../interpreter/NativeClass.js";
import { encodeUtf8 } from "../../model/text/utf8.js";
import { Bits, Kind, Size } from "../../serialize/binary/layout.js";

/** The type bytes of plain data. */
export const enum Type {
  NIL = Bits.MARKER,
  FALSE = Bits.MARKER | Size.BITS_8,
  TRUE = Bits.MARKER | Size.BITS_16,
  INT = Bits.MARKER | Kind.INT,
  FLOAT = Bits.MARKER | Kind.FLOAT,
  STRING = Bits.MARKER | Kind.STRING,
  BINARY = Bits.MARKER | Kind.BINARY,
  ARRAY = Bits.MARKER | Kind.ARRAY,
}

/** How an object with a class starts: its type byte, the class name, and any further bytes. */
export function headOf(type: number, className: string, ...rest: number[]): Uint8Array {
  return Uint8Array.of(type | Bits.HAS_CLASS, ...encodeUtf8(className), 0, ...rest);
}

export const TIME_HEAD = headOf(Type.STRING | Size.BITS_8, "time");

/** Whether the class `time` is the library's own, which writes ISO text. */
export function hasStandardTime({ env }: EnvHooks): boolean {
  return nativeClassOf(env.find_class("time"))?.pack !== undefined;
}
