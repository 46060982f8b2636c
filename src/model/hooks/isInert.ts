import { Expansion } from "../limits/Expansion.js";
import type { Limits } from "../limits/limits.js";
import { ArrayValue, Binary, Classed, Expr, type Value } from "../values.js";

/**
 * Whether the value is sure to be within the limits and to hold no class with a hook. Most data is, and
 * this scan costs a fraction of the `rewrite` that it spares. In doubt the answer is false.
 */
export function isInert(value: Value, limits: Limits, hasHook: (className: string) => boolean): boolean {
  return new Scan(value, limits, hasHook).passes([value], 0);
}

class Scan {
  private readonly expansion: Expansion;
  private elements = 0;
  /** Classes come in runs, so the last one without a hook is not asked about again. */
  private inertClass = "";

  constructor(
    root: Value,
    private readonly limits: Limits,
    private readonly hasHook: (className: string) => boolean,
  ) {
    this.expansion = new Expansion(root, limits);
  }

  passes(items: readonly Value[], depth: number): boolean {
    // A writer counts an element twice if it is no primitive.
    this.elements += 2 * items.length;
    if (this.elements > this.limits.inputBytes) return false;
    this.expansion.count(items.length);
    for (let i = 0; i < items.length; i++) {
      let item = items[i];
      if (typeof item !== "object" || item === null) continue;
      if (item instanceof Classed) {
        if (item.className !== this.inertClass && this.hasHook(item.className)) return false;
        this.inertClass = item.className;
        item = item.value;
      }
      if (item instanceof ArrayValue) {
        const { keys } = item;
        if (depth >= this.limits.depth || !this.passes(item.values, depth + 1)) return false;
        if (keys !== null && !keys.areStrings && !this.passes(keys.list, depth + 1)) return false;
      } else if (item instanceof Expr || (item instanceof Binary && item.id !== null)) return false;
    }
    return true;
  }
}
