import { EMPTY_ARRAY, listOf } from "../../model/arrays/arrays.js";
import { sharedKeys } from "../../model/arrays/shapes.js";
import { hexDigits } from "../../model/errors/printable.js";
import { locate, newError, type SObjectError } from "../../model/errors/SObjectError.js";
import type { Hooks } from "../../model/hooks/hooks.js";
import { type Limits, limitExceeded } from "../../model/limits/limits.js";
import { float } from "../../model/numbers.js";
import { OPERATORS, takesArguments } from "../../model/operators.js";
import { tryDecodeWithSurrogates } from "../../model/text/surrogates.js";
import { fromExtended } from "../../model/text/text.js";
import { tryDecodeUtf8 } from "../../model/text/utf8.js";
import {
  ArrayValue,
  type Bare,
  Binary,
  Expr,
  Reference,
  type Text,
  type Value,
  withClass,
} from "../../model/values.js";
import { ByteReader } from "../ByteReader.js";
import { Bits, bytesOfSize, isTypeByte, Kind, OPERATOR_BY_CONTROL_BYTE, Size } from "./layout.js";
import { floatAt, isNumberTypeByte, readNumberRun } from "./numbers.js";

/** Reads the binary serialization of section 4, running the unpack hooks. */
export function readBinary(bytes: Uint8Array, hooks: Hooks): Value {
  const reader = new BinaryReader(bytes, hooks);
  const value = reader.value(0);
  if (reader.remaining > 0) throw malformed("more bytes follow the object", reader.offset);
  return value;
}

/** A type byte and 64 bits. */
const LONGEST_NUMBER = 9;

function malformed(problem: string, offset: number): SObjectError {
  return newError("bad_binary", problem, { problem }, { offset });
}

export class BinaryReader extends ByteReader {
  protected readonly limits: Limits;
  readonly unpacksClassless: boolean;
  /** The keys of all open arrays. */
  private readonly keyStack: Value[] = [];
  private keyCount = 0;
  /** Each element takes two bytes at least. Counting them over all arrays bounds what nested ones can allocate. */
  protected elementsLeft: number;

  constructor(
    bytes: Uint8Array,
    private readonly hooks: Hooks,
    view?: DataView,
  ) {
    super(bytes, view);
    this.elementsLeft = bytes.length / 2;
    this.limits = hooks.limits;
    this.unpacksClassless = hooks.unpacksClassless;
  }

  value(depth: number): Value {
    const { bytes, offset } = this;
    if (this.unpacksClassless || offset + LONGEST_NUMBER > bytes.length) return this.anyValue(depth);
    // The most common objects, read without the checks and calls that the general way needs.
    switch (bytes[offset]) {
      case Bits.MARKER | Kind.STRING | Size.BITS_8: {
        const length = bytes[offset + 1];
        if (offset + 2 + length > bytes.length) break;
        this.offset = offset + 2 + length;
        return this.plainAt(offset + 2, length) ?? this.extendedAt(offset + 2, length, offset);
      }
      case Bits.MARKER | Kind.INT | Size.BITS_8:
        this.offset = offset + 2;
        return (bytes[offset + 1] << 24) >> 24;
      case Bits.MARKER | Kind.INT | Size.BITS_16:
        this.offset = offset + 3;
        return this.view.getInt16(offset + 1);
      case Bits.MARKER | Kind.INT | Size.BITS_32:
        this.offset = offset + 5;
        return this.view.getInt32(offset + 1);
      case Bits.MARKER | Kind.FLOAT | Size.BITS_16:
        this.offset = offset + 3;
        return float(this.view.getInt16(offset + 1) / 100);
      case Bits.MARKER | Kind.FLOAT | Size.BITS_64:
        this.offset = offset + 9;
        return float(this.view.getFloat64(offset + 1));
      case Bits.MARKER | Kind.NIL_OR_BOOL | Size.BITS_8:
      case Bits.MARKER | Kind.NIL_OR_BOOL | Size.BITS_16:
        this.offset = offset + 1;
        return bytes[offset] === (Bits.MARKER | Size.BITS_16);
      case Bits.MARKER | Kind.ARRAY | Size.BITS_8:
        if (depth >= this.limits.depth) break;
        this.offset = offset + 2;
        return this.array(bytes[offset + 1], depth + 1);
    }
    return this.anyValue(depth);
  }

  private anyValue(depth: number): Value {
    const start = this.offset;
    const typeByte = this.byte();
    const className = this.className(typeByte, start);
    const data = this.bare(typeByte, start, depth);
    return className === null && !this.unpacksClassless
      ? data
      : this.unpack(withClass(data, className), start);
  }

  private unpack(value: Value, start: number): Value {
    try {
      return this.hooks.unpack(value);
    } catch (error) {
      throw locate(error, { offset: start });
    }
  }

  /** Checks a type byte, and reads the class name that it may announce. */
  private className(typeByte: number, start: number): string | null {
    if (!isTypeByte(typeByte)) throw malformed(`0x${hexDigits(typeByte, 2)} is not a type byte`, start);
    return (typeByte & Bits.HAS_CLASS) === 0 ? null : this.name();
  }

  protected name(): string {
    const { bytes } = this;
    let end = this.offset;
    while (end < bytes.length && bytes[end] !== 0) end++;
    if (end === bytes.length) throw this.truncated(this.remaining + 1);
    const name = this.utf8(end - this.offset);
    this.offset++;
    return name;
  }

  private bare(typeByte: number, start: number, depth: number): Bare {
    const size = typeByte & Bits.SIZE_MASK;
    switch (typeByte & Bits.KIND_MASK) {
      case Kind.STRING:
        return this.text(size, start);
      case Kind.INT:
        return this.signed(bytesOfSize(size));
      case Kind.NIL_OR_BOOL:
        return size === Size.NONE ? null : size === Size.BITS_16;
      case Kind.FLOAT:
        return float(floatAt(this.view, this.skip(bytesOfSize(size)), size));
      case Kind.VREF:
        return new Reference(this.text(size, start));
    }
    if (depth >= this.limits.depth && !this.atPlainBytes(typeByte))
      throw limitExceeded("depth", this.limits, { offset: start });
    if ((typeByte & Bits.KIND_MASK) === Kind.ARRAY) return this.array(this.length(size, 2), depth + 1);
    if ((typeByte & Bits.KIND_MASK) === Kind.EXPR) return this.expression(depth);
    const id = this.value(depth + 1);
    return new Binary(id, this.copy(this.length(size, 1)));
  }

  /** A binary object whose id is NIL adds no level. */
  private atPlainBytes(typeByte: number): boolean {
    return (typeByte & Bits.KIND_MASK) === Kind.BINARY && this.bytes[this.offset] === Bits.MARKER;
  }

  /** A number of items that take at least `bytesEach` bytes. */
  private length(size: number, bytesEach: number): number {
    const length = this.unsigned(bytesOfSize(size));
    if (length * bytesEach <= this.remaining) return length;
    if (length > this.limits.inputBytes)
      throw limitExceeded("inputBytes", this.limits, { offset: this.offset - bytesOfSize(size) });
    throw this.truncated(length * bytesEach);
  }

  private text(size: number, start: number): Text {
    const length = this.length(size, 1);
    const at = this.skip(length);
    return this.plainAt(at, length) ?? this.extendedAt(at, length, start);
  }

  /** `start` is the offset of the object's type byte. */
  private extendedAt(at: number, length: number, start: number): Text {
    const extended = this.utf8At(at, length);
    if (extended.includes("\0")) throw malformed("a string holds U+0000", start);
    let text: Text | undefined;
    try {
      text = fromExtended(extended, this.limits);
    } catch (error) {
      throw locate(error, { offset: start });
    }
    if (text === undefined) throw malformed("a string holds an ESC that starts no valid sequence", start);
    return text;
  }

  /** Section 5.4.1 allows the halves of a surrogate pair to be encoded one by one. */
  protected override utf8At(start: number, count: number): string {
    const bytes = this.bytes.subarray(start, start + count);
    return tryDecodeUtf8(bytes) ?? tryDecodeWithSurrogates(bytes) ?? super.utf8At(start, count);
  }

  private array(length: number, depth: number): ArrayValue {
    if (length === 0) return EMPTY_ARRAY;
    this.elementsLeft -= length;
    if (this.elementsLeft < 0) throw this.truncated(Math.max(2 * length, this.remaining + 1));
    const { bytes, keyStack } = this;
    const numbers = this.unpacksClassless ? undefined : this.leadingNumbers(length);
    if (numbers?.length === length) return new ArrayValue(null, numbers);
    const values = new Array<Value>(length);
    let i = 0;
    if (numbers !== undefined) for (; i < numbers.length; i++) values[i] = numbers[i];
    for (; i < length && bytes[this.offset] === Bits.MARKER; i++) {
      this.offset++;
      values[i] = this.value(depth);
    }
    if (i === length) return new ArrayValue(null, values);
    const firstKey = this.keyCount;
    while (this.keyCount < firstKey + i) keyStack[this.keyCount++] = null;
    for (; i < length; i++) {
      let key: Value = null;
      if (bytes[this.offset] === Bits.MARKER) this.offset++;
      else key = this.value(depth);
      keyStack[this.keyCount++] = key;
      values[i] = this.value(depth);
    }
    this.keyCount = firstKey;
    return new ArrayValue(sharedKeys(keyStack, firstKey, firstKey + length), values);
  }

  /** The plain numbers that a list starts with, if any. An array that only ever holds numbers stores them unboxed. */
  protected leadingNumbers(length: number): number[] | undefined {
    if (this.bytes[this.offset] !== Bits.MARKER || !isNumberTypeByte(this.bytes[this.offset + 1]))
      return undefined;
    const numbers = new Array<number>(length);
    this.offset = readNumberRun(this.view, this.offset, this.bytes.length, numbers);
    return numbers;
  }

  private expression(depth: number): Expr {
    const control = this.byte();
    const operator = OPERATOR_BY_CONTROL_BYTE.get(control);
    if (operator === undefined)
      throw malformed(`0x${hexDigits(control, 2)} is not an expression control byte`, this.offset - 1);
    const operands = [this.value(depth + 1)];
    const start = this.offset;
    if (takesArguments(operator) && (this.bytes[start] & Bits.KIND_MASK) === Kind.ARRAY) {
      // No hook sees an argument array, which must stay one.
      const typeByte = this.byte();
      const className = this.className(typeByte, start);
      operands.push(withClass(this.array(this.length(typeByte & Bits.SIZE_MASK, 2), depth + 1), className));
    } else if (takesArguments(operator)) operands.push(listOf([this.value(depth + 1)]));
    while (operands.length < OPERATORS[operator].arity) operands.push(this.value(depth + 1));
    return new Expr(operator, operands);
  }
}
