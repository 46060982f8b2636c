import { foreignTextOf } from "../../../model/conventions.js";
import { LongKeyMap } from "../../../model/LongKeyMap.js";
import type { Value } from "../../../model/values.js";
import type { SkillWriter } from "./SkillWriter.js";

/** Gives out string indices, and writes the strings that each block adds. */
export class StringTable {
  /** By index. Indices count from 1. */
  private readonly texts: string[] = [""];
  private readonly indices = new LongKeyMap<string, number>();
  private firstUnwritten = 1;

  /** The first index of a string, which is added if it is new. */
  indexOf(text: string): number {
    const known = this.indices.get(text);
    if (known === undefined) this.indices.set(text, this.texts.length);
    return known ?? this.texts.push(text) - 1;
  }

  /** Takes strings in the order given, repeated and undecodable ones too. `areWritten` if the file has them already. */
  reserve(strings: readonly (string | undefined)[], areWritten: boolean): void {
    for (const text of strings) {
      const next = this.texts.length;
      if (text === undefined || this.indexOf(text) !== next) this.texts.push(text ?? "");
    }
    if (areWritten) this.firstUnwritten = this.texts.length;
  }

  /** The index of a checked value, which is 0 for null. */
  indexOfValue(value: Value): number {
    return value === null ? 0 : this.indexOf(foreignTextOf(value) as string);
  }

  /** Section 10.2.1. */
  writeBlock(output: SkillWriter): void {
    const { texts, firstUnwritten } = this;
    const count = texts.length - firstUnwritten;
    output.v64(count);
    output.reserve(count * 4);
    const offsetsAt = output.length;
    output.length += count * 4;
    const dataAt = output.length;
    for (let i = 0; i < count; i++) {
      output.utf8(texts[firstUnwritten + i]);
      output.view.setUint32(offsetsAt + i * 4, output.length - dataAt);
    }
    this.firstUnwritten = texts.length;
  }
}
