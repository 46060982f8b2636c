import { listOf } from "../../../model/arrays.js";
import { Binary, type Value } from "../../../model/values.js";
import { BinaryReader, malformed } from "./BinaryReader.js";
import { Tag } from "./tags.js";

export class BinaryReader2024 extends BinaryReader {
  protected value(depth: number): Value {
    const start = this.offset;
    switch (this.byte()) {
      case Tag.STRING:
        return this.string(this.varint());
      case Tag.SYMBOL:
        return this.symbol(this.varint());
      case Tag.INTEGER:
        return this.integer(this.varint());
      case Tag.BYTES:
        return new Binary(null, this.copy(this.varint()));
      case Tag.FALSE:
        return false;
      case Tag.TRUE:
        return true;
      case Tag.DOUBLE:
        if (this.byte() !== 8) throw malformed("a double must have 8 bytes", start);
        return this.double();
      case Tag.RECORD:
        return this.record(depth, start);
      case Tag.SEQUENCE:
        return this.sequence(this.builder.enter(depth, start));
      case Tag.SET:
        return this.set(this.builder.enter(depth, start));
      case Tag.DICTIONARY:
        return this.dictionary(this.builder.enter(depth, start), start);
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
    const values: Value[] = [];
    while (!this.takes(Tag.END)) values.push(this.value(depth));
    return listOf(values);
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
    const values: Value[] = [];
    while (!this.takes(Tag.END)) {
      const keyStart = this.offset;
      this.builder.add(this.value(depth), keyStart);
      if (this.takes(Tag.END)) throw malformed("the last key of a dictionary has no value", start);
      values.push(this.value(depth));
    }
    return this.builder.dictionary(values);
  }

  private annotated(depth: number, start: number): Value {
    const inner = this.builder.enterPrefix(depth, start);
    const annotations: Value[] = [];
    do annotations.push(this.value(inner));
    while (this.takes(Tag.ANNOTATION));
    return this.builder.annotated(this.value(this.settings.annotations ? inner : depth), annotations);
  }
}
