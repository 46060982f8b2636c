import { EMPTY_ARRAY, listOf } from "../../model/arrays.js";
import type { Hooks } from "../../model/hooks.js";
import { type Limits, limitExceeded } from "../../model/limits.js";
import { float, isIntNumber } from "../../model/numbers.js";
import { OPERATORS, takesArguments } from "../../model/operators.js";
import { hexDigits } from "../../model/printable.js";
import { locate, SObjectError } from "../../model/SObjectError.js";
import { sharedKeys } from "../../model/shapes.js";
import { fromExtended } from "../../model/text.js";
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
import {
  bytesOfSize,
  HAS_CLASS,
  isTypeByte,
  KIND_MASK,
  Kind,
  MARKER,
  OPERATOR_BY_CONTROL_BYTE,
  SIZE_MASK,
  Size,
} from "./layout.js";
import { floatAt, intAt, isNumberTypeByte } from "./numbers.js";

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
  return new SObjectError("bad_binary", problem, { problem }, { offset });
}

class BinaryReader extends ByteReader {
  private readonly limits: Limits;
  private readonly unpacksClassless: boolean;
  /** The keys of all open arrays. */
  private readonly keyStack: Value[] = [];
  private keyCount = 0;
  /** Each element takes two bytes at least. Counting them over all arrays bounds what nested ones can allocate. */
  private elementsLeft: number;

  constructor(
    bytes: Uint8Array,
    private readonly hooks: Hooks,
  ) {
    super(bytes);
    this.elementsLeft = bytes.length / 2;
    this.limits = hooks.limits;
    this.unpacksClassless = hooks.unpacksClassless;
  }

  value(depth: number): Value {
    const { bytes, offset } = this;
    if (this.unpacksClassless || offset + LONGEST_NUMBER > bytes.length) return this.anyValue(depth);
    // The most common objects, read without the checks and calls that the general way needs.
    switch (bytes[offset]) {
      case MARKER | Kind.STRING | Size.BITS_8: {
        const length = bytes[offset + 1];
        const text = offset + 2 + length <= bytes.length ? this.shortAsciiAt(offset + 2, length) : undefined;
        if (text === undefined) break;
        this.offset = offset + 2 + length;
        return text;
      }
      case MARKER | Kind.INT | Size.BITS_8:
        this.offset = offset + 2;
        return (bytes[offset + 1] << 24) >> 24;
      case MARKER | Kind.INT | Size.BITS_16:
        this.offset = offset + 3;
        return this.view.getInt16(offset + 1);
      case MARKER | Kind.INT | Size.BITS_32:
        this.offset = offset + 5;
        return this.view.getInt32(offset + 1);
      case MARKER | Kind.FLOAT | Size.BITS_16:
        this.offset = offset + 3;
        return float(this.view.getInt16(offset + 1) / 100);
      case MARKER | Kind.FLOAT | Size.BITS_64:
        this.offset = offset + 9;
        return float(this.view.getFloat64(offset + 1));
      case MARKER | Kind.NIL_OR_BOOL | Size.BITS_8:
      case MARKER | Kind.NIL_OR_BOOL | Size.BITS_16:
        this.offset = offset + 1;
        return bytes[offset] === (MARKER | Size.BITS_16);
      case MARKER | Kind.ARRAY | Size.BITS_8:
        if (depth >= this.limits.depth) break;
        this.offset = offset + 2;
        return this.array(bytes[offset + 1], depth + 1);
    }
    return this.anyValue(depth);
  }

  private anyValue(depth: number): Value {
    const start = this.offset;
    const typeByte = this.byte();
    if ((typeByte & HAS_CLASS) === 0 && !this.unpacksClassless) return this.data(typeByte, start, depth);
    const value = this.unhooked(typeByte, start, depth);
    try {
      return this.hooks.unpack(value);
    } catch (error) {
      throw locate(error, { offset: start });
    }
  }

  private unhooked(typeByte: number, start: number, depth: number): Value {
    const className = isTypeByte(typeByte) && typeByte & HAS_CLASS ? this.className() : null;
    return withClass(this.data(typeByte, start, depth), className);
  }

  private className(): string {
    const end = this.bytes.indexOf(0, this.offset);
    if (end === -1) throw this.truncated(this.remaining + 1);
    const name = this.utf8(end - this.offset);
    this.offset++;
    return name;
  }

  private data(typeByte: number, start: number, depth: number): Bare {
    if (!isTypeByte(typeByte)) throw malformed(`0x${hexDigits(typeByte, 2)} is not a type byte`, start);
    const size = typeByte & SIZE_MASK;
    switch (typeByte & KIND_MASK) {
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
    if (depth >= this.limits.depth) throw limitExceeded("depth", this.limits, { offset: start });
    if ((typeByte & KIND_MASK) === Kind.ARRAY) return this.array(this.length(size, 2), depth + 1);
    if ((typeByte & KIND_MASK) === Kind.EXPR) return this.expression(depth);
    const id = this.value(depth + 1);
    return new Binary(id, this.copy(this.length(size, 1)));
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
    const extended = this.shortAsciiAt(at, length) ?? this.utf8At(at, length);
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
    for (; i < length && bytes[this.offset] === MARKER; i++) {
      this.offset++;
      values[i] = this.value(depth);
    }
    if (i === length) return new ArrayValue(null, values);
    const firstKey = this.keyCount;
    while (this.keyCount < firstKey + i) keyStack[this.keyCount++] = null;
    for (; i < length; i++) {
      let key: Value = null;
      if (bytes[this.offset] === MARKER) this.offset++;
      else key = this.value(depth);
      keyStack[this.keyCount++] = key;
      values[i] = this.value(depth);
    }
    this.keyCount = firstKey;
    return new ArrayValue(sharedKeys(keyStack, firstKey, firstKey + length), values);
  }

  /** The plain numbers that a list starts with, if any. An array that only ever holds numbers stores them unboxed. */
  private leadingNumbers(length: number): number[] | undefined {
    const { bytes, view } = this;
    if (bytes[this.offset] !== MARKER || !isNumberTypeByte(bytes[this.offset + 1])) return undefined;
    const numbers = new Array<number>(length);
    let count = 0;
    let at = this.offset;
    for (; count < length && bytes[at] === MARKER && isNumberTypeByte(bytes[at + 1]); count++) {
      const typeByte = bytes[at + 1];
      const size = typeByte & SIZE_MASK;
      const end = at + 2 + bytesOfSize(size);
      if (end > bytes.length) break;
      const isFloat = (typeByte & KIND_MASK) === Kind.FLOAT;
      const number = isFloat ? floatAt(view, at + 2, size) : intAt(view, at + 2, size);
      if (isIntNumber(number) === isFloat) break;
      numbers[count] = number;
      at = end;
    }
    this.offset = at;
    numbers.length = count;
    return numbers;
  }

  private expression(depth: number): Expr {
    const control = this.byte();
    const operator = OPERATOR_BY_CONTROL_BYTE.get(control);
    if (operator === undefined)
      throw malformed(`0x${hexDigits(control, 2)} is not an expression control byte`, this.offset - 1);
    const operands = [this.value(depth + 1)];
    if (takesArguments(operator)) operands.push(this.argumentArray(depth));
    while (operands.length < OPERATORS[operator].arity) operands.push(this.value(depth + 1));
    return new Expr(operator, operands);
  }

  /** No hook sees this array, which must stay one. */
  private argumentArray(depth: number): Value {
    const start = this.offset;
    if ((this.bytes[start] & KIND_MASK) !== Kind.ARRAY) return listOf([this.value(depth + 1)]);
    return this.unhooked(this.byte(), start, depth);
  }
}
