import type { Value } from "../values.js";

/** The values of a long array with a few replaced, which spares each `set` a copy of them all. */
export class Patch {
  readonly base: readonly Value[];
  private readonly count: number;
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

  /** A longer chain slows reading, and a shorter one copies the array more often. The root balances the two. */
  get hasRoom(): boolean {
    return this.count * this.count < this.base.length;
  }

  at(index: number): Value {
    for (let patch: Patch | undefined = this; patch !== undefined; patch = patch.older)
      if (patch.index === index) return patch.value;
    return this.base[index];
  }

  /** All values, in a new array. */
  apply(): Value[] {
    const chain: Patch[] = [];
    for (let patch: Patch | undefined = this; patch !== undefined; patch = patch.older) chain.push(patch);
    const values = this.base.slice();
    for (const { index, value } of chain.reverse()) values[index] = value;
    return values;
  }
}
