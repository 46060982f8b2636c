import { codeUnit } from "../../../model/v8.js";

/** Longer strings go to a Map, which hashes each only once however often it is used. */
const SHORT_STRING = 64;
const FIRST_SLOTS = 256;

/** Finds the index of a string. With many short strings, it is faster than a Map. */
export class StringIndex {
  /** By index. Indices count from 1, so that 0 marks a free slot. */
  protected texts: string[] = [""];
  /** Pairs of a hash and an index, with linear probing. */
  private slots = new Int32Array(FIRST_SLOTS);
  private readonly long = new Map<string, number>();
  /** Keeps anyone from choosing strings that collide. It has no effect on the indices. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  /** The first index of a string, which is added if it is new. */
  indexOf(text: string): number {
    const { texts, slots } = this;
    const { length } = text;
    if (length > SHORT_STRING) {
      if (!this.long.has(text)) this.long.set(text, texts.push(text) - 1);
      return this.long.get(text) as number;
    }
    let hash = this.seed;
    for (let i = 0; i < length; i++) {
      hash = Math.imul(hash ^ codeUnit(text, i), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = slots.length - 2;
    let at = hash & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask)
      if (slots[at] === hash && texts[slots[at + 1]] === text) return slots[at + 1];
    slots[at] = hash;
    slots[at + 1] = texts.push(text) - 1;
    if (texts.length * 4 > slots.length) this.grow();
    return texts.length - 1;
  }

  clear(): void {
    this.texts = [""];
    this.slots = this.slots.length > FIRST_SLOTS ? new Int32Array(FIRST_SLOTS) : this.slots.fill(0);
    if (this.long.size > 0) this.long.clear();
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 4);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = old[from] & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
