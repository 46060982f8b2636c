import { Expansion } from "../limits/Expansion.js";
import type { Limits } from "../limits/limits.js";
import { ArrayValue, Binary, Classed, Expr, type Value } from "../values.js";

/** Longer output may come from a few shared arrays, so the value has to be measured first. */
const UNMEASURED_BYTES = 16 * 1024 * 1024;

/**
 * Whether the value is sure to be within the limits and to hold no class with a hook. Most data is, and
 * the scan costs a fraction of the `rewrite` that it spares. In doubt the answer is false.
 */
export function isInert(value: Value, limits: Limits, hasHook: (className: string) => boolean): boolean {
  return new InertScan(value, limits).walk([value], hasHook);
}

/**
 * Decides `isInert` from the steps of a walk. It can walk by itself, but the fastest readers and writers would lose
 * a fifth of their speed to a second walk, so they report the steps of their own, and then call `finish`.
 */
export class InertScan {
  private hasFailed = false;
  private isFinished = false;
  private depth = 0;
  private elements = 0;
  /** Classes come in runs, so the last one without a hook is not asked about again. */
  private inertClass = "";
  private readonly expansion: Expansion;

  /** A reader has no root yet, and does not `enter`: it checks the depth itself, and shares no arrays. */
  constructor(
    root: Value,
    private readonly limits: Limits,
  ) {
    this.expansion = new Expansion(root, limits);
  }

  /** Whether a reader or a writer has shown the whole value, and it is inert. */
  get hasPassed(): boolean {
    return this.isFinished && !this.hasFailed;
  }

  finish(): void {
    this.isFinished = true;
  }

  /** Whether the walk may go into an array of so many values. A writer also tells how many bytes it has. */
  enter(count: number, bytes: number = 0): boolean {
    const { limits } = this;
    // `rewrite` counts an element twice if it is no primitive.
    this.elements += 2 * count;
    if (this.depth++ >= limits.depth || this.elements > limits.inputBytes || bytes > UNMEASURED_BYTES)
      this.hasFailed = true;
    else this.expansion.count(count);
    return !this.hasFailed;
  }

  leave(): void {
    this.depth--;
  }

  /** Whether the walk may pass over a value without entering it, which holds if it has no class and no parts. */
  skip(value: Value): boolean {
    if (typeof value === "object" && value !== null) {
      const hasParts =
        value instanceof ArrayValue ||
        value instanceof Expr ||
        (value instanceof Binary && value.id !== null);
      if (hasParts || value instanceof Classed) this.hasFailed = true;
    }
    return !this.hasFailed;
  }

  walk(items: readonly Value[], hasHook: (className: string) => boolean): boolean {
    for (let i = 0; i < items.length; i++) {
      let item = items[i];
      if (typeof item !== "object" || item === null) continue;
      if (item instanceof Classed) {
        if (item.className !== this.inertClass && hasHook(item.className)) return false;
        this.inertClass = item.className;
        item = item.value;
      }
      if (item instanceof ArrayValue) {
        const { keys, values } = item;
        const otherKeys = keys === null || keys.areStrings ? undefined : keys.list;
        if (!this.enter(otherKeys ? 2 * values.length : values.length)) return false;
        if (!this.walk(values, hasHook) || (otherKeys && !this.walk(otherKeys, hasHook))) return false;
        this.leave();
      } else if (!this.skip(item)) return false;
    }
    return true;
  }
}
