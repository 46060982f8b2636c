import { foreignText } from "../../../model/conventions.js";
import { type Limits, limitExceeded } from "../../../model/limits.js";
import { SObjectError } from "../../../model/SObjectError.js";
import { tryDecodeUtf8 } from "../../../model/utf8.js";
import type { Value } from "../../../model/values.js";
import { situate } from "../model/problems.js";
import { SkillReader } from "./SkillReader.js";

interface StringBlock {
  readonly block: number;
  /** The index of its first string. */
  readonly first: number;
  readonly count: number;
  readonly offsetsAt: number;
  readonly dataAt: number;
  readonly size: number;
}

export function badIndex(pool: string, index: number, size: number): SObjectError {
  const reason = `the index ${index} is outside the pool of ${pool}, which has ${size}`;
  return new SObjectError("bad_index", reason, { pool, index, size });
}

/** The strings of a file, each decoded when it is first asked for. Indices count from 1. */
export class StringPool {
  count = 0;
  private readonly blocks: StringBlock[] = [];
  private readonly reader: SkillReader;
  private texts: (string | undefined)[] = [];
  /** Whether it is known that no string holds U+0000. */
  private arePlain = false;
  private readonly values = new Map<number, Value>();
  private characters = 0;

  constructor(
    bytes: Uint8Array,
    private readonly limits: Limits,
  ) {
    this.reader = new SkillReader(bytes);
  }

  /** Moves past a string block, of which it reads only the count and the last offset. */
  addBlock(reader: SkillReader, block: number): void {
    const count = reader.boundedCount(4);
    if (count === 0) return;
    const offsetsAt = reader.skip(count * 4);
    const size = reader.view.getUint32(reader.offset - 4);
    this.blocks.push({ block, first: this.count + 1, count, offsetsAt, dataAt: reader.skip(size), size });
    this.count += count;
  }

  text(index: number): string {
    const known = this.texts[index];
    if (known !== undefined) return known;
    if (!(index >= 1 && index <= this.count)) throw badIndex("strings", index, this.count);
    const block = this.blockOf(index);
    const start = this.endOf(block, index - block.first - 1);
    const end = this.checkedEnd(block, index - block.first, start);
    this.reader.offset = block.dataAt + start;
    const text = this.reader.utf8(end - start);
    this.texts[index] = text;
    return text;
  }

  /** The string as a document has it. The index 0 is null. */
  value(index: number): Value {
    if (index === 0) return null;
    const text = this.text(index);
    this.spend(text.length);
    if (this.arePlain || !text.includes("\0")) return text;
    if (!this.values.has(index)) this.values.set(index, foreignText(text));
    return this.values.get(index) as Value;
  }

  /** Counts each use, since one long string that many values share stands for more text than any output could hold. */
  spend(characters: number): void {
    const { limits } = this;
    this.characters += characters;
    if (this.characters > limits.inputBytes && this.characters > limits.resultChars)
      throw limitExceeded(limits.inputBytes > limits.resultChars ? "inputBytes" : "resultChars", limits);
  }

  /** Checks all offsets. A block of ASCII is decoded in one piece, which is far faster than string by string. */
  loadAll(): void {
    this.texts = new Array(this.count + 1);
    this.arePlain = true;
    for (const block of this.blocks) {
      const whole = tryDecodeUtf8(this.reader.bytes.subarray(block.dataAt, block.dataAt + block.size));
      if (whole === undefined || whole.includes("\0")) this.arePlain = false;
      const ascii = whole?.length === block.size ? whole : undefined;
      for (let i = 0, start = 0; i < block.count; i++) {
        const end = this.checkedEnd(block, i, start);
        if (ascii !== undefined) this.texts[block.first + i] = ascii.slice(start, end);
        start = end;
      }
    }
  }

  /** Every string in order. One that is no UTF-8 is undefined: it does harm only where it is used. */
  all(): (string | undefined)[] {
    return Array.from({ length: this.count }, (_, i) => {
      try {
        return this.text(i + 1);
      } catch (error) {
        if (error instanceof SObjectError && error.id === "bad_encoding") return undefined;
        throw error;
      }
    });
  }

  private endOf(block: StringBlock, position: number): number {
    return position < 0 ? 0 : this.reader.view.getUint32(block.offsetsAt + position * 4);
  }

  private checkedEnd(block: StringBlock, position: number, start: number): number {
    const end = this.endOf(block, position);
    if (end >= start && end <= block.size) return end;
    const reason = `string ${block.first + position} runs from ${start} to ${end} in ${block.size} bytes of string data`;
    throw situate(
      new SObjectError("bad_binary", reason),
      { block: block.block },
      { offset: block.offsetsAt + position * 4 },
    );
  }

  private blockOf(index: number): StringBlock {
    let [low, high] = [0, this.blocks.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.blocks[middle].first <= index) low = middle;
      else high = middle - 1;
    }
    return this.blocks[low];
  }
}
