import { foreignTextOf } from "../../../model/conventions.js";
import { newError, SObjectError } from "../../../model/errors/SObjectError.js";
import { type Limits, limitExceeded } from "../../../model/limits/limits.js";
import type { Value } from "../../../model/values.js";
import { withSite } from "../model/errors.js";
import type { SkillReader } from "./SkillReader.js";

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
  return newError("bad_index", reason, { pool, index, size });
}

/** The strings of a file, each decoded when it is first asked for. Indices count from 1. */
export class StringPool {
  count = 0;
  private readonly blocks: StringBlock[] = [];
  private values: (Value | undefined)[] = [];
  private characters = 0;

  constructor(
    private readonly reader: SkillReader,
    private readonly limits: Limits,
  ) {}

  /** Moves the reader past a string block, of which it reads only the count and the last offset. */
  addBlock(block: number): void {
    const { reader } = this;
    const count = reader.boundedCount(4);
    if (count === 0) return;
    const offsetsAt = reader.skip(count * 4);
    const size = reader.view.getUint32(reader.offset - 4);
    this.blocks.push({ block, first: this.count + 1, count, offsetsAt, dataAt: reader.skip(size), size });
    this.count += count;
  }

  text(index: number): string {
    return foreignTextOf(this.values[index] ?? this.load(index)) as string;
  }

  /** The string as a document has it. The index 0 is null. */
  value(index: number): Value {
    if (index === 0) return null;
    const value = this.values[index] ?? this.load(index);
    this.spend(typeof value === "string" ? value.length : this.text(index).length);
    return value;
  }

  /** Counts each use, since one long string that many values share stands for more text than any output could hold. */
  spend(characters: number): void {
    const { limits } = this;
    this.characters += characters;
    if (this.characters > limits.inputBytes && this.characters > limits.resultChars)
      throw limitExceeded(limits.inputBytes > limits.resultChars ? "inputBytes" : "resultChars", limits);
  }

  /** Before the whole file is decoded: a faulty offset is refused even if its string is not used. */
  checkOffsets(): void {
    this.values = new Array(this.count + 1);
    for (const block of this.blocks)
      for (let i = 0, start = 0; i < block.count; i++) start = this.checkedEnd(block, i, start);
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

  private load(index: number): Value {
    if (!(index >= 1 && index <= this.count)) throw badIndex("strings", index, this.count);
    const block = this.blockOf(index);
    const start = this.endOf(block, index - block.first - 1);
    const size = this.checkedEnd(block, index - block.first, start) - start;
    this.values[index] = this.reader.textAt(block.dataAt + start, size);
    return this.values[index];
  }

  private endOf(block: StringBlock, position: number): number {
    return position < 0 ? 0 : this.reader.view.getUint32(block.offsetsAt + position * 4);
  }

  private checkedEnd(block: StringBlock, position: number, start: number): number {
    const end = this.endOf(block, position);
    if (end >= start && end <= block.size) return end;
    const reason = `string ${block.first + position} runs from ${start} to ${end} in ${block.size} bytes of string data`;
    throw withSite(
      newError("bad_binary", reason),
      { block: block.block },
      { offset: block.offsetsAt + position * 4 },
    );
  }

  private blockOf(index: number): StringBlock {
    let low = 0;
    let high = this.blocks.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.blocks[middle].first <= index) low = middle;
      else high = middle - 1;
    }
    return this.blocks[low];
  }
}
