const CAPACITY = 1024;

/** A cache that empties when it is full, so that an input in which nothing repeats cannot make it grow. */
export class RecentCache<Key, Entry> {
  private readonly entries = new Map<Key, Entry>();

  get(key: Key): Entry | undefined {
    return this.entries.get(key);
  }

  /** Returns the entry. */
  keep(key: Key, entry: Entry): Entry {
    if (this.entries.size === CAPACITY) this.entries.clear();
    this.entries.set(key, entry);
    return entry;
  }
}
