import { foreignTextOf } from "../../../model/conventions.js";
import type { Value } from "../../../model/values.js";
import type { SkillWriter } from "./SkillWriter.js";

/** Gives out string indices, and writes the strings that each block adds. */
export class StringTable {
  private readonly indices = new Map<string, number>();
  private unwritten: string[] = [];
  private count = 0;

  /** Takes strings in the order given, repeated ones too. `areWritten` if the file has them already. */
  reserve(strings: readonly (string | undefined)[], areWritten: boolean): void {
    for (const text of strings) {
      this.count++;
      if (text !== undefined && !this.indices.has(text)) this.indices.set(text, this.count);
      if (!areWritten) this.unwritten.push(text as string);
    }
  }

  indexOf(text: string): number {
    const known = this.indices.get(text);
    if (known !== undefined) return known;
    this.unwritten.push(text);
    this.indices.set(text, ++this.count);
    return this.count;
  }

  /** The index of a checked value, which is 0 for null. */
  indexOfValue(value: Value): number {
    return value === null ? 0 : this.indexOf(foreignTextOf(value) as string);
  }

  /** Section 10.2.1. */
  writeBlock(output: SkillWriter): void {
    const { unwritten } = this;
    output.v64(unwritten.length);
    output.reserve(unwritten.length * 4);
    const offsetsAt = output.length;
    output.length += unwritten.length * 4;
    const dataAt = output.length;
    for (let i = 0; i < unwritten.length; i++) {
      output.utf8(unwritten[i]);
      output.view.setUint32(offsetsAt + i * 4, output.length - dataAt);
    }
    this.unwritten = [];
  }
}
