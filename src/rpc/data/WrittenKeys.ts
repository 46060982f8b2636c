import type { ByteWriter } from "../../serialize/ByteWriter.js";

const SLOTS = 1024;
/** Enough for a type byte, a length and 30 characters. */
const WORDS_PER_SLOT = 8;

/**
 * The bytes of keys, by their place in the data. The key in a place is mostly the one that was there before, and
 * copying its words takes a third of the time of encoding it. A collision only evicts.
 */
export class WrittenKeys {
  private readonly keys = new Array<string | undefined>(SLOTS).fill(undefined);
  private readonly words = new Int32Array(SLOTS * WORDS_PER_SLOT);

  /** The slot for a position in a record, from the slot of the key under which the record stands. */
  static slotOf(outerSlot: number, position: number): number {
    return (outerSlot * 37 + 53 + position) & (SLOTS - 1);
  }

  /** False, with nothing written, unless the slot holds this key. */
  copy(slot: number, key: string, writer: ByteWriter): boolean {
    if (this.keys[slot] !== key) return false;
    writer.reserve(4 * WORDS_PER_SLOT);
    const { view, length } = writer;
    const end = length + 2 + key.length;
    for (let at = length, word = slot * WORDS_PER_SLOT; at < end; at += 4)
      view.setInt32(at, this.words[word++], true);
    writer.length = end;
    return true;
  }

  /** Remembers the ASCII key that has just been written. */
  keep(slot: number, key: string, writer: ByteWriter): void {
    if (2 + key.length > 4 * WORDS_PER_SLOT) return;
    writer.reserve(3);
    const { view, length } = writer;
    for (let at = length - 2 - key.length, word = slot * WORDS_PER_SLOT; at < length; at += 4)
      this.words[word++] = view.getInt32(at, true);
    this.keys[slot] = key;
  }
}
