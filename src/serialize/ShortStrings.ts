/** Strings up to this many bytes are remembered. Four words of 32 bits identify one. */
export const SHORT_STRING_BYTES = 16;

/** Keys recur at greater lengths too, for which four more words are compared. */
export const LONGEST_SHORT_STRING = 32;

const WORDS_PER_SLOT = 5;
const MIDDLE_WORDS = 4;

/**
 * Short strings by their bytes. Keys and enumerated values recur, and finding one here takes a few
 * comparisons, makes no garbage, and lets all occurrences share one string. A collision only evicts.
 */
export class ShortStrings {
  private readonly signatures: Int32Array;
  private middles: Int32Array | undefined = undefined;
  private readonly strings: (string | undefined)[];
  private readonly shift: number;
  private missedSlot = 0;

  constructor(slotBits: number) {
    this.signatures = new Int32Array(WORDS_PER_SLOT << slotBits);
    this.strings = new Array(1 << slotBits).fill(undefined);
    this.shift = 32 - slotBits;
  }

  /** The string of 1 to 16 bytes, if it is known. If not, `keep` may follow to have it remembered. */
  find(view: DataView, start: number, length: number): string | undefined {
    const end = start + length;
    // The words overlap, so that they cover every byte and nothing beyond.
    const head =
      length >= 4
        ? view.getInt32(start, true)
        : view.getUint8(start) | (view.getUint8(start + (length >> 1)) << 8);
    const tail = length >= 4 ? view.getInt32(end - 4, true) : view.getUint8(end - 1);
    const second = length > 8 ? view.getInt32(start + 4, true) : 0;
    const third = length > 8 ? view.getInt32(end - 8, true) : 0;
    const slot = Math.imul(Math.imul(head ^ length, 0x9e3779b1) + tail + second, 0x85ebca6b) >>> this.shift;
    const { signatures } = this;
    const at = slot * WORDS_PER_SLOT;
    if (
      signatures[at] === head &&
      signatures[at + 1] === tail &&
      signatures[at + 2] === second &&
      signatures[at + 3] === third &&
      signatures[at + 4] === length
    ) {
      this.missedSlot = slot;
      return this.strings[slot];
    }
    signatures[at] = head;
    signatures[at + 1] = tail;
    signatures[at + 2] = second;
    signatures[at + 3] = third;
    signatures[at + 4] = length;
    this.strings[slot] = undefined;
    this.missedSlot = slot;
    return undefined;
  }

  /** Likewise for 1 to 32 bytes. It stands apart, so that V8 can inline `find` for those who need only that. */
  findLonger(view: DataView, start: number, length: number): string | undefined {
    const found = this.find(view, start, length);
    if (length <= SHORT_STRING_BYTES) return found;
    this.compareMiddle(view, start, start + length, this.missedSlot);
    return this.strings[this.missedSlot];
  }

  /** Remembers the string that `find` has just missed. */
  keep(text: string): void {
    this.strings[this.missedSlot] = text;
  }

  /** Puts the bytes between the first and the last eight into the slot, and evicts its string if they differ. */
  private compareMiddle(view: DataView, start: number, end: number, slot: number): void {
    this.middles ??= new Int32Array(MIDDLE_WORDS * this.strings.length);
    for (let at = start + 8, word = slot * MIDDLE_WORDS; at < end - 8; at += 4, word++) {
      if (this.middles[word] === view.getInt32(at, true)) continue;
      this.middles[word] = view.getInt32(at, true);
      this.strings[slot] = undefined;
    }
  }
}
