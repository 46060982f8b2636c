import { exactCopy } from "../../../model/arrays/ArrayBuilder.js";
import { listOf } from "../../../model/arrays/arrays.js";
import { Binary, type Value } from "../../../model/values.js";
import { BinaryReader, malformed } from "./BinaryReader.js";
import { countRun2024, intAt, readRun2024 } from "./numbers.js";
import { NULL_LABEL, Tag } from "./tags.js";

const NULL_BYTES = 8;

export class BinaryReader2024 extends BinaryReader {
  /** The values of all open sequences and dictionaries, so that each gets an array without spare room. */
  private readonly stack: Value[] = [];
  private stackSize = 0;

  protected value(depth: number): Value {
    const start = this.offset;
    const tag = this.byte();
    switch (tag) {
      case Tag.STRING:
        return this.string(this.length());
      case Tag.INTEGER: {
        const size = this.length();
        if (size === 0 || size > 4 || this.remaining < 4) return this.scanned(this.integer(size));
        return intAt(this.view, this.skip(size), size);
      }
      case Tag.FALSE:
        return false;
      case Tag.TRUE:
        return true;
      case Tag.DOUBLE:
        if (this.byte() !== 8) throw malformed("a double must have 8 bytes", start);
        return this.double();
      case Tag.SEQUENCE:
        return this.sequence(this.builder.enter(depth, start));
      case Tag.DICTIONARY:
        return this.dictionary(this.builder.enter(depth, start), start);
    }
    if (depth >= this.maxDepth || !this.isNullAt(start))
      return this.scanned(this.otherValue(tag, depth, start));
    this.offset = start + NULL_BYTES;
    return null;
  }

  /** The record `null()` is common enough to be told by its bytes. */
  private isNullAt(start: number): boolean {
    const { view } = this;
    return (
      start + NULL_BYTES <= this.bytes.length &&
      view.getUint32(start) >>> 8 === ((Tag.RECORD << 16) | (Tag.SYMBOL << 8) | 4) &&
      view.getInt32(start + 3) === NULL_LABEL &&
      view.getUint8(start + 7) === Tag.END
    );
  }

  /** Most lengths take one byte, and need no loop. */
  private length(): number {
    const length = this.bytes[this.offset];
    if (!(length < 0x80 && length < this.remaining)) return this.varint();
    this.offset++;
    return length;
  }

  private otherValue(tag: number, depth: number, start: number): Value {
    switch (tag) {
      case Tag.SYMBOL:
        return this.symbol(this.length());
      case Tag.BYTES:
        return new Binary(null, this.copy(this.varint()));
      case Tag.RECORD:
        return this.record(depth, start);
      case Tag.SET:
        return this.set(this.builder.enter(depth, start));
      case Tag.EMBEDDED:
        return this.builder.embedded(this.value(this.builder.enter(depth, start)));
      case Tag.ANNOTATION:
        return this.annotated(depth, start);
      default:
        throw this.strayByte(start);
    }
  }

  /** Moves past the tag if it comes next. */
  private takes(tag: number): boolean {
    if (this.bytes[this.offset] !== tag) return false;
    this.offset++;
    return true;
  }

  private record(depth: number, start: number): Value {
    if (this.takes(Tag.END)) throw malformed("a record has no label", start);
    const label = this.value(this.builder.enterPrefix(depth, start));
    const inner = this.builder.enterRecord(label, depth, start);
    const fields: Value[] = [];
    while (!this.takes(Tag.END)) fields.push(this.value(inner));
    return this.builder.record(label, fields, start);
  }

  private sequence(depth: number): Value {
    const first = this.stackSize;
    const count = countRun2024(this.view, this.offset);
    if (count > 0) {
      // An array that only ever holds numbers stores them unboxed.
      const numbers = new Array<number>(count);
      this.offset = readRun2024(this.view, this.offset, numbers);
      if (this.takes(Tag.END)) return listOf(numbers);
      for (let i = 0; i < count; i++) this.push(numbers[i]);
    }
    while (!this.takes(Tag.END)) this.push(this.value(depth));
    return listOf(this.popFrom(first));
  }

  private push(value: Value): void {
    this.stack[this.stackSize++] = value;
  }

  private popFrom(first: number): Value[] {
    const values = exactCopy(this.stack, first, this.stackSize);
    this.stackSize = first;
    return values;
  }

  private set(depth: number): Value {
    let count = 0;
    for (; !this.takes(Tag.END); count++) {
      const start = this.offset;
      this.builder.add(this.value(depth), start);
    }
    return this.builder.set(count);
  }

  private dictionary(depth: number, start: number): Value {
    const first = this.stackSize;
    while (!this.takes(Tag.END)) {
      const keyStart = this.offset;
      this.builder.add(this.value(depth), keyStart);
      if (this.takes(Tag.END)) throw malformed("the last key of a dictionary has no value", start);
      this.push(this.value(depth));
    }
    return this.dictionaryOf(this.popFrom(first));
  }

  private annotated(depth: number, start: number): Value {
    const inner = this.builder.enterPrefix(depth, start);
    const annotations: Value[] = [];
    do annotations.push(this.value(inner));
    while (this.takes(Tag.ANNOTATION));
    return this.builder.annotated(this.value(this.settings.annotations ? inner : depth), annotations);
  }
}
