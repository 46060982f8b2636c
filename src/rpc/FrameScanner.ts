import { hexDigits } from "../model/errors/printable.js";
import { newError, type SObjectError } from "../model/errors/SObjectError.js";
import { type Limits, limitExceeded } from "../model/limits/limits.js";
import { OPERATORS } from "../model/operators.js";
import { Bits, bytesOfSize, isTypeByte, Kind, OPERATOR_BY_CONTROL_BYTE } from "../serialize/binary/layout.js";

const Expect = { TYPE_BYTE: 0, CLASS_NAME: 1, CONTROL_BYTE: 2, LENGTH: 3, DATA: 4, NOTHING: 5 } as const;

/**
 * Finds where one binary serialization ends, in chunks that may split anywhere. It looks at no byte twice
 * and builds nothing. Offsets in its errors count from the start of the object.
 */
export class FrameScanner {
  /** The bytes of the object that have been seen. */
  size = 0;
  private expected: number = Expect.TYPE_BYTE;
  private typeByte = 0;
  /** The bytes that the current length or data still lacks. */
  private lacking = 0;
  private length = 0;
  /** Objects that are announced and not yet begun. Arrays and expressions end with their last part, so a sum will do. */
  private awaited = 1;
  /** A binary object goes on after its id, so the sum starts afresh for that id. */
  private readonly openBinaries: { typeByte: number; awaited: number }[] = [];

  constructor(private readonly limits: Limits) {}

  /** Goes on at `start`. Returns the position after the object, or -1 if it continues in the next chunk. */
  scan(chunk: Uint8Array, start: number): number {
    let at = start;
    while (at < chunk.length && this.expected !== Expect.NOTHING) {
      const count = this.expected === Expect.DATA ? Math.min(this.lacking, chunk.length - at) : 1;
      this.checkRoom(count);
      this.size += count;
      if (this.expected === Expect.DATA) this.expectData(this.lacking - count);
      else this.take(chunk[at]);
      at += count;
    }
    return this.expected === Expect.NOTHING ? at : -1;
  }

  /** The error for a stream that ends here. */
  truncated(): SObjectError {
    const needed = Math.max(1, this.lacking + this.awaited);
    const reason = `the stream ends inside an object, ${this.size} ${this.size === 1 ? "byte" : "bytes"} after its start`;
    return newError("truncated", reason, { needed, remaining: 0 }, { offset: this.size });
  }

  private take(byte: number): void {
    if (this.expected === Expect.TYPE_BYTE) {
      if (!isTypeByte(byte)) throw this.malformed(byte, "a type byte");
      this.typeByte = byte;
      this.awaited--;
      if (byte & Bits.HAS_CLASS) this.expected = Expect.CLASS_NAME;
      else this.afterClass();
    } else if (this.expected === Expect.LENGTH) {
      this.length = this.length * 256 + byte;
      if (--this.lacking === 0) this.afterLength();
    } else if (this.expected === Expect.CONTROL_BYTE) {
      const operator = OPERATOR_BY_CONTROL_BYTE.get(byte);
      if (operator === undefined) throw this.malformed(byte, "an expression control byte");
      this.expectObjects(OPERATORS[operator].arity);
    } else if (byte === 0) this.afterClass();
  }

  private afterClass(): void {
    const { typeByte, limits } = this;
    const kind = typeByte & Bits.KIND_MASK;
    if (kind === Kind.NIL_OR_BOOL) this.expectObjects(0);
    else if (kind === Kind.INT || kind === Kind.FLOAT)
      this.expectData(bytesOfSize(typeByte & Bits.SIZE_MASK));
    else if (kind === Kind.EXPR) this.expected = Expect.CONTROL_BYTE;
    else if (kind !== Kind.BINARY) this.expectLength();
    else {
      if (this.openBinaries.length >= limits.depth)
        throw limitExceeded("depth", limits, { offset: this.size - 1 });
      this.openBinaries.push({ typeByte, awaited: this.awaited });
      this.awaited = 0;
      this.expectObjects(1);
    }
  }

  private expectLength(): void {
    this.length = 0;
    this.lacking = bytesOfSize(this.typeByte & Bits.SIZE_MASK);
    if (this.lacking === 0) this.afterLength();
    else this.expected = Expect.LENGTH;
  }

  private afterLength(): void {
    const isArray = (this.typeByte & Bits.KIND_MASK) === Kind.ARRAY;
    this.checkRoom(isArray ? 2 * this.length : this.length);
    if (isArray) this.expectObjects(2 * this.length);
    else this.expectData(this.length);
  }

  private expectData(count: number): void {
    this.lacking = count;
    if (count === 0) this.expectObjects(0);
    else this.expected = Expect.DATA;
  }

  private expectObjects(count: number): void {
    this.awaited += count;
    this.expected = this.awaited > 0 ? Expect.TYPE_BYTE : Expect.NOTHING;
    const binary = this.awaited === 0 ? this.openBinaries.pop() : undefined;
    if (binary === undefined) return;
    this.typeByte = binary.typeByte;
    this.awaited = binary.awaited;
    this.expectLength();
  }

  /** An object is refused as soon as it announces too much, not when that has arrived. */
  private checkRoom(count: number): void {
    if (this.size + count > this.limits.inputBytes)
      throw limitExceeded("inputBytes", this.limits, { offset: 0 });
  }

  private malformed(byte: number, expected: string): SObjectError {
    const problem = `0x${hexDigits(byte, 2)} is not ${expected}`;
    return newError("bad_binary", problem, { problem }, { offset: this.size - 1 });
  }
}
