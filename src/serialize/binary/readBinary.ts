import { listOf } from "../../model/arrays.js";
import type { Hooks } from "../../model/hooks.js";
import { type Limits, limitExceeded } from "../../model/limits.js";
import { float } from "../../model/numbers.js";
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

/** Reads the binary serialization of section 4, running the unpack hooks. */
export function readBinary(bytes: Uint8Array, hooks: Hooks): Value {
  const reader = new BinaryReader(bytes, hooks);
  const value = reader.value(0);
  if (reader.remaining > 0) throw malformed("more bytes follow the object", reader.offset);
  return value;
}

function malformed(problem: string, offset: number): SObjectError {
  return new SObjectError("bad_binary", problem, { problem }, { offset });
}

class BinaryReader extends ByteReader {
  private readonly limits: Limits;
  private readonly unpacksClassless: boolean;
  /** The keys of all open arrays. */
  private readonly keyStack: Value[] = [];
  private keyCount = 0;

  constructor(
    bytes: Uint8Array,
    private readonly hooks: Hooks,
  ) {
    super(bytes);
    this.limits = hooks.limits;
    this.unpacksClassless = hooks.unpacksClassless;
  }

  value(depth: number): Value {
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
        return float(this.floatNumber(size));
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

  private floatNumber(size: number): number {
    if (size === Size.BITS_64) return this.float64();
    if (size === Size.BITS_32) return this.float32();
    return (this.signed(bytesOfSize(size)) as number) / (size === Size.BITS_8 ? 10 : 100);
  }

  private text(size: number, start: number): Text {
    const extended = this.utf8(this.length(size, 1));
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
    const values: Value[] = [];
    const firstKey = this.keyCount;
    for (let i = 0; i < length; i++) {
      let key: Value = null;
      if (this.bytes[this.offset] === MARKER) this.offset++;
      else key = this.value(depth);
      this.keyStack[this.keyCount++] = key;
      values.push(this.value(depth));
    }
    this.keyCount = firstKey;
    return new ArrayValue(sharedKeys(this.keyStack, firstKey, firstKey + length), values);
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
