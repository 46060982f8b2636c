import { listOf } from "../../../model/arrays.js";
import { foreignText } from "../../../model/conventions.js";
import { SObjectError } from "../../../model/SObjectError.js";
import { tryDecodeUtf8 } from "../../../model/utf8.js";
import { Binary, type Value } from "../../../model/values.js";
import { ByteWriter } from "../../../serialize/ByteWriter.js";
import { symbolValue } from "../mapping/classes.js";
import { ieeeValue } from "../mapping/floats.js";
import { BinaryReader, malformed } from "./BinaryReader.js";
import { GREATEST_SMALL_INTEGER, Lead, LONG_LENGTH } from "./tags.js";

/** In place of a number of items: they run up to a closing byte (format C). */
const STREAMED = -1;

export class BinaryReader2018 extends BinaryReader {
  protected value(depth: number): Value {
    const start = this.offset;
    const lead = this.byte();
    const low = lead & 0x0f;
    let type = lead & 0xf0;
    let length = STREAMED;
    if (type === Lead.SMALL_INTEGER) return low > GREATEST_SMALL_INTEGER ? low - 16 : low;
    if (type === Lead.OPEN) type = low << 4;
    else if (type < Lead.INTEGER) return this.fixed(lead, start);
    else if (type <= Lead.DICTIONARY) length = low === LONG_LENGTH ? this.varint() : low;
    if (type > Lead.DICTIONARY) throw this.strayByte(start);
    if (type < Lead.SHORT_RECORD)
      return length === STREAMED ? this.chunked(type, start) : this.atom(type, length);
    if (type <= Lead.RECORD) return this.record(type, length, depth, start);
    const inner = this.builder.enter(depth, start);
    if (type === Lead.DICTIONARY) return this.dictionary(length, inner, start);
    if (type === Lead.SET) return this.set(length, inner);
    const values: Value[] = [];
    while (this.continues(type, length, values.length)) values.push(this.value(inner));
    return listOf(values);
  }

  /** Whether another item follows those that were read. It moves past the closing byte of a stream. */
  private continues(type: number, length: number, read: number): boolean {
    if (length !== STREAMED) return read < length;
    if (this.bytes[this.offset] !== (Lead.CLOSE | (type >> 4))) return true;
    this.offset++;
    return false;
  }

  private fixed(lead: number, start: number): Value {
    if (lead === Lead.FALSE || lead === Lead.TRUE) return lead === Lead.TRUE;
    if (lead === Lead.DOUBLE) return this.double();
    if (lead === Lead.FLOAT) return ieeeValue(this.copy(4));
    throw this.strayByte(start);
  }

  private atom(type: number, size: number): Value {
    if (type === Lead.STRING) return this.string(size);
    if (type === Lead.SYMBOL) return this.symbol(size);
    return type === Lead.INTEGER ? this.integer(size) : new Binary(null, this.copy(size));
  }

  private chunked(type: number, start: number): Value {
    if (type < Lead.STRING) throw malformed("a number or a boolean cannot be streamed", start);
    const joined = new ByteWriter(0);
    for (let empty = 0; this.continues(type, STREAMED, 0); ) {
      const chunkStart = this.offset;
      const lead = this.byte();
      if ((lead & 0xf0) !== Lead.BYTES) throw this.strayByte(chunkStart, "a byte string or the stream's end");
      const size = (lead & 0x0f) === LONG_LENGTH ? this.varint() : lead & 0x0f;
      empty = size === 0 ? empty + 1 : 0;
      if (empty > this.settings.maxEmptyChunks) throw this.tooManyEmptyChunks(chunkStart);
      joined.append(this.bytes.subarray(this.skip(size), this.offset));
    }
    if (type === Lead.BYTES) return new Binary(null, joined.finish());
    const text = tryDecodeUtf8(joined.finish());
    if (text !== undefined) return type === Lead.STRING ? foreignText(text) : symbolValue(text);
    const args = { encoding: "UTF-8", offset: start };
    throw new SObjectError("bad_encoding", "the chunks together are not valid UTF-8", args, {
      offset: start,
    });
  }

  private tooManyEmptyChunks(offset: number): SObjectError {
    const maximum = this.settings.maxEmptyChunks;
    const reason = `too many empty chunks follow each other: maxEmptyChunks is ${maximum}`;
    return new SObjectError("limit_exceeded", reason, { limit: "maxEmptyChunks", maximum }, { offset });
  }

  private record(type: number, length: number, depth: number, start: number): Value {
    const labels = type === Lead.RECORD ? 1 : 0;
    if (labels === 1 && !this.continues(type, length, 0)) throw malformed("a record has no label", start);
    const label =
      labels === 1 ? this.value(this.builder.enterPrefix(depth, start)) : this.shortLabel(type, start);
    const inner = this.builder.enterRecord(label, depth, start);
    const fields: Value[] = [];
    while (this.continues(type, length, labels + fields.length)) fields.push(this.value(inner));
    return this.builder.record(label, fields, start);
  }

  private shortLabel(type: number, start: number): Value {
    const number = (type - Lead.SHORT_RECORD) >> 4;
    const name = this.settings.shortLabels[number];
    if (typeof name === "string") return symbolValue(name);
    throw malformed(`the short label ${number} has no name; give it one in shortLabels`, start);
  }

  private set(length: number, depth: number): Value {
    let count = 0;
    for (; this.continues(Lead.SET, length, count); count++) {
      const start = this.offset;
      this.builder.add(this.value(depth), start);
    }
    return this.builder.set(count);
  }

  private dictionary(length: number, depth: number, start: number): Value {
    const values: Value[] = [];
    while (this.continues(Lead.DICTIONARY, length, 2 * values.length)) {
      const keyStart = this.offset;
      this.builder.add(this.value(depth), keyStart);
      if (!this.continues(Lead.DICTIONARY, length, 2 * values.length + 1))
        throw malformed("the last key of a dictionary has no value", start);
      values.push(this.value(depth));
    }
    return this.builder.dictionary(values);
  }
}
