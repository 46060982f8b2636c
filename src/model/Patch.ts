import type { Value } from "./values.js";

/** A longer chain would slow reading, and a shorter one would copy the array more often. */
export const MAX_PATCHES = 32;

/** The values of a long array with a few replaced, which spares each `set` a copy of them all. */
export class Patch {
  readonly base: readonly Value[];
  readonly count: number;
  private readonly older: Patch | undefined;

  constructor(
    original: readonly Value[] | Patch,
    private readonly index: number,
    private readonly value: Value,
  ) {
    this.older = original instanceof Patch ? original : undefined;
    this.base = original instanceof Patch ? original.base : original;
    this.count = (this.older?.count ?? 0) + 1;
  }

  at(index: number): Value {
    for (let patch: Patch | undefined = this; patch !== undefined; patch = patch.older)
      if (patch.index === index) return patch.value;
    return this.base[index];
  }

  /** All values, in a new array. */
  apply(): Value[] {
    const values = this.older === undefined ? this.base.slice() : this.older.apply();
    values[this.index] = this.value;
    return values;
  }
}
