import { listOf } from "../../../model/arrays/arrays.js";
import { foreignText } from "../../../model/conventions.js";
import { newError, type SObjectError } from "../../../model/errors/SObjectError.js";
import { tryDecodeUtf8 } from "../../../model/text/utf8.js";
import { Binary, type Value } from "../../../model/values.js";
import { ByteWriter } from "../../../serialize/ByteWriter.js";
import { symbolValue } from "../mapping/classes.js";
import { ieeeValue } from "../mapping/floats.js";
import { BinaryReader, malformed } from "./BinaryReader.js";
import { intAt, readRun2018, smallInteger } from "./numbers.js";
import { Lead, Low, NULL_LABEL } from "./tags.js";

/** In place of a number of items: they run up to a closing byte (format C). */
const STREAMED = -1;
const NULL_BYTES = 6;

export class BinaryReader2018 extends BinaryReader {
  /** Each item takes a byte at least. Counting them over all compounds bounds what nested ones can allocate. */
  private itemsLeft = this.bytes.length;

  /** The most common values are read here, without the checks and calls that the general way needs. */
  protected value(depth: number): Value {
    const { bytes, offset } = this;
    const lead = offset < bytes.length ? bytes[offset] : Lead.CLOSE;
    const low = lead & 0x0f;
    switch (lead >> 4) {
      case Lead.STRING >> 4:
        return this.string(this.length(low));
      case Lead.SMALL_INTEGER >> 4:
        this.offset = offset + 1;
        return smallInteger(low);
      case Lead.INTEGER >> 4:
        if (low === 0 || low > 4 || offset + 5 > bytes.length) break;
        this.offset = offset + 1 + low;
        return intAt(this.view, offset + 1, low);
      case Lead.FALSE >> 4:
        if (lead === Lead.FLOAT || lead > Lead.DOUBLE) break;
        this.offset = offset + 1;
        return lead === Lead.DOUBLE ? this.double() : lead === Lead.TRUE;
      case Lead.SEQUENCE >> 4:
        return this.sequence(this.length(low), this.builder.enter(depth, offset));
      case Lead.DICTIONARY >> 4:
        return this.dictionary(this.length(low), this.builder.enter(depth, offset), offset);
      case Lead.RECORD >> 4:
        if (depth >= this.maxDepth || !this.isAtNull()) break;
        this.offset = offset + NULL_BYTES;
        return null;
    }
    return this.scanned(this.otherValue(depth));
  }

  /** Moves past the lead byte, and past the length if that does not fit its low bits. */
  private length(low: number): number {
    this.offset++;
    return low === Low.LONG_LENGTH ? this.varint() : low;
  }

  private isAtNull(): boolean {
    const { view, offset } = this;
    return (
      this.remaining >= NULL_BYTES &&
      view.getUint16(offset) === (((Lead.RECORD | 1) << 8) | Lead.SYMBOL | 4) &&
      view.getInt32(offset + 2) === NULL_LABEL
    );
  }

  private otherValue(depth: number): Value {
    const start = this.offset;
    const lead = this.byte();
    const low = lead & 0x0f;
    let type = lead & 0xf0;
    let length = STREAMED;
    if (type === Lead.OPEN) type = low << 4;
    else if (type < Lead.INTEGER) return this.fixed(lead, start);
    else if (type <= Lead.DICTIONARY) length = low === Low.LONG_LENGTH ? this.varint() : low;
    if (type > Lead.DICTIONARY) throw this.strayByte(start);
    if (type < Lead.SHORT_RECORD)
      return length === STREAMED ? this.chunked(type, start) : this.atom(type, length);
    if (type <= Lead.RECORD) return this.record(type, length, depth, start);
    const inner = this.builder.enter(depth, start);
    if (type === Lead.DICTIONARY) return this.dictionary(length, inner, start);
    return type === Lead.SET ? this.set(length, inner) : this.sequence(length, inner);
  }

  /** Whether room for so many items may be made in advance. If not, they are streamed or the input ends early. */
  private claims(length: number): boolean {
    if (length === STREAMED || length > this.itemsLeft) return false;
    this.itemsLeft -= length;
    return true;
  }

  private sequence(length: number, depth: number): Value {
    if (!this.claims(length)) {
      const grown: Value[] = [];
      while (this.continues(Lead.SEQUENCE, length, grown.length)) grown.push(this.value(depth));
      return listOf(grown);
    }
    const numbers = this.leadingNumbers(length);
    if (numbers?.length === length) return listOf(numbers);
    const values = new Array<Value>(length);
    let i = 0;
    if (numbers !== undefined) for (; i < numbers.length; i++) values[i] = numbers[i];
    for (; i < length; i++) values[i] = this.value(depth);
    return listOf(values);
  }

  /** An array that only ever holds numbers stores them unboxed. */
  private leadingNumbers(length: number): number[] | undefined {
    if (length === 0 || this.bytes[this.offset] >= Lead.STRING) return undefined;
    const numbers = new Array<number>(length);
    this.offset = readRun2018(this.view, this.offset, numbers);
    return numbers;
  }

  /** Whether another item follows those that were read. It moves past the closing byte of a stream. */
  private continues(type: number, length: number, read: number): boolean {
    if (length !== STREAMED) return read < length;
    if (this.bytes[this.offset] !== (Lead.CLOSE | (type >> 4))) return true;
    this.offset++;
    return false;
  }

  private fixed(lead: number, start: number): Value {
    if (lead === Lead.FLOAT) return ieeeValue(this.copy(4));
    throw this.strayByte(start);
  }

  private atom(type: number, size: number): Value {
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
      const size = (lead & 0x0f) === Low.LONG_LENGTH ? this.varint() : lead & 0x0f;
      empty = size === 0 ? empty + 1 : 0;
      if (empty > this.settings.maxEmptyChunks) throw this.tooManyEmptyChunks(chunkStart);
      joined.append(this.bytes.subarray(this.skip(size), this.offset));
    }
    if (type === Lead.BYTES) return new Binary(null, joined.finish());
    const text = tryDecodeUtf8(joined.finish());
    if (text !== undefined) return type === Lead.STRING ? foreignText(text) : symbolValue(text);
    const args = { encoding: "UTF-8", offset: start };
    throw newError("bad_encoding", "the chunks together are not valid UTF-8", args, {
      offset: start,
    });
  }

  private tooManyEmptyChunks(offset: number): SObjectError {
    const maximum = this.settings.maxEmptyChunks;
    const reason = `too many empty chunks follow each other: maxEmptyChunks is ${maximum}`;
    return newError("limit_exceeded", reason, { limit: "maxEmptyChunks", maximum }, { offset });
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
    const values = new Array<Value>(this.claims(length) ? length >> 1 : 0);
    for (let i = 0; this.continues(Lead.DICTIONARY, length, 2 * i); i++) {
      const keyStart = this.offset;
      this.builder.add(this.value(depth), keyStart);
      if (!this.continues(Lead.DICTIONARY, length, 2 * i + 1))
        throw malformed("the last key of a dictionary has no value", start);
      values[i] = this.value(depth);
    }
    return this.dictionaryOf(values);
  }
}
