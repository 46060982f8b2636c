import { isIntNumber } from "../../model/numbers.js";
import { takesArguments } from "../../model/operators.js";
import { toExtended } from "../../model/text.js";
import {
  ArrayValue,
  Binary,
  bare,
  Classed,
  Expr,
  Reference,
  type Value,
  WholeFloat,
} from "../../model/values.js";
import { ByteWriter } from "../ByteWriter.js";
import { bytesOfSize, controlByte, HAS_CLASS, Kind, MARKER, Size } from "./layout.js";

const QUIET_NAN_32 = 0x7fc00000;

/** Writes the binary serialization of section 4 in its shortest exact form. The caller has bounded the depth. */
export function writeBinary(value: Value): Uint8Array {
  const writer = new BinaryWriter();
  writer.value(value);
  return writer.finish();
}

function sizeOfLength(length: number): number {
  if (length <= 0xff) return length === 0 ? Size.NONE : Size.BITS_8;
  if (length <= 0xffff) return Size.BITS_16;
  return length <= 0xffffffff ? Size.BITS_32 : Size.BITS_64;
}

function sizeOfInt(int: number): number {
  if (int >= -0x80 && int < 0x80) return int === 0 ? Size.NONE : Size.BITS_8;
  if (int >= -0x8000 && int < 0x8000) return Size.BITS_16;
  return int >= -0x80000000 && int < 0x80000000 ? Size.BITS_32 : Size.BITS_64;
}

class BinaryWriter extends ByteWriter {
  /** The class that the next type byte announces. */
  private className: string | null = null;

  value(value: Value): void {
    if (typeof value === "string") this.text(Kind.STRING, toExtended(value));
    else if (typeof value === "number") {
      if (isIntNumber(value)) this.sized(Kind.INT, sizeOfInt(value), value);
      else this.float(value);
    } else if (value instanceof ArrayValue) this.array(value);
    else if (value === null) this.header(Kind.NIL_OR_BOOL, Size.NONE);
    else if (typeof value === "boolean") this.header(Kind.NIL_OR_BOOL, value ? Size.BITS_16 : Size.BITS_8);
    else if (typeof value === "bigint") this.sized(Kind.INT, Size.BITS_64, value);
    else if (value instanceof WholeFloat) this.float(value.number);
    else if (value instanceof Classed) {
      this.className = value.className;
      this.value(value.value);
    } else if (value instanceof Binary) this.binary(value);
    else if (value instanceof Expr) this.expression(value);
    else if (value instanceof Reference) this.text(Kind.VREF, toExtended(value.name));
    else this.text(Kind.STRING, toExtended(value));
  }

  private header(kind: number, size: number): void {
    this.byte(MARKER | (this.className === null ? 0 : HAS_CLASS) | kind | size);
    if (this.className === null) return;
    this.utf8(this.className);
    this.byte(0);
    this.className = null;
  }

  private sized(kind: number, size: number, integer: number | bigint): void {
    this.header(kind, size);
    this.integer(integer, bytesOfSize(size));
  }

  private float(number: number): void {
    // `| 0` turns -0 into 0, so that -0 fails both tests and keeps its sign.
    const tenths = Math.round(number * 10) | 0;
    const hundredths = Math.round(number * 100) | 0;
    if (tenths >= -0x80 && tenths < 0x80 && Object.is(tenths / 10, number))
      this.sized(Kind.FLOAT, sizeOfInt(tenths), tenths);
    else if (hundredths >= -0x8000 && hundredths < 0x8000 && Object.is(hundredths / 100, number))
      this.sized(Kind.FLOAT, Size.BITS_16, hundredths);
    else if (Number.isNaN(number)) this.sized(Kind.FLOAT, Size.BITS_32, QUIET_NAN_32);
    else if (Math.fround(number) === number) {
      this.header(Kind.FLOAT, Size.BITS_32);
      this.float32(number);
    } else {
      this.header(Kind.FLOAT, Size.BITS_64);
      this.float64(number);
    }
  }

  /** The length in bytes is known only after encoding, so the text moves if it needs a wider length field. */
  private text(kind: number, extended: string): void {
    const typeByteAt = this.length;
    const guess = sizeOfLength(extended.length);
    this.sized(kind, guess, 0);
    const start = this.length;
    const lengthAt = start - bytesOfSize(guess);
    this.utf8(extended);
    const length = this.length - start;
    const size = sizeOfLength(length);
    if (size !== guess) {
      this.reserve(bytesOfSize(size));
      this.bytes.copyWithin(lengthAt + bytesOfSize(size), start, this.length);
      this.bytes[typeByteAt] += size - guess;
    }
    this.length = lengthAt;
    this.integer(length, bytesOfSize(size));
    this.length += length;
  }

  private binary({ id, bytes }: Binary): void {
    const size = sizeOfLength(bytes.length);
    this.header(Kind.BINARY, size);
    this.value(id);
    this.integer(bytes.length, bytesOfSize(size));
    this.append(bytes);
  }

  private array({ keys, values }: ArrayValue): void {
    this.sized(Kind.ARRAY, sizeOfLength(values.length), values.length);
    for (let i = 0; i < values.length; i++) {
      if (keys === null) this.byte(MARKER);
      else this.value(keys.list[i]);
      this.value(values[i]);
    }
  }

  private expression({ operator, operands }: Expr): void {
    this.header(Kind.EXPR, Size.NONE);
    this.byte(controlByte(operator));
    for (let i = 0; i < operands.length; i++) {
      this.value(i === 1 && takesArguments(operator) ? shortestArguments(operands[i]) : operands[i]);
    }
  }
}

/** The one-element form of section 4.3.7, where it loses nothing. */
function shortestArguments(args: Value): Value {
  if (!(args instanceof ArrayValue) || args.keys !== null || args.values.length !== 1) return args;
  return bare(args.values[0]) instanceof ArrayValue ? args : args.values[0];
}
