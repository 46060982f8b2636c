import { Expansion } from "../../../model/limits/Expansion.js";
import type { Limits } from "../../../model/limits/limits.js";
import { Binary, type Value, WholeFloat } from "../../../model/values.js";

/** Longer output may come from a few shared arrays, so the object is measured first. */
const UNMEASURED_BYTES = 16 * 1024 * 1024;

/**
 * Watches the writing of an object that nothing has checked yet, for `writePlain`. It fails at the first
 * object that may have a hook or exceed a limit, and from then on the writer enters nothing more.
 */
export class Attempt {
  private hasFailed = false;
  private depth = 0;
  private readonly expansion: Expansion;

  constructor(
    root: Value,
    private readonly limits: Limits,
  ) {
    this.expansion = new Expansion(root, limits);
  }

  /** Whether the writer, which has so many bytes, may go into a sequence or a dictionary of `count` values. */
  enter(count: number, length: number): boolean {
    this.expansion.count(count);
    if (this.depth++ >= this.limits.depth || length > UNMEASURED_BYTES) this.hasFailed = true;
    return !this.hasFailed;
  }

  leave(): void {
    this.depth--;
  }

  /** Whether the writer may make a term of the value. */
  allows(value: Value): boolean {
    const isAtom =
      typeof value !== "object" ||
      value instanceof WholeFloat ||
      (value instanceof Binary && value.id === null);
    if (!isAtom) this.hasFailed = true;
    return !this.hasFailed;
  }

  /** Whether the output counts. An element takes a byte at least, and counts up to twice against the limit. */
  succeeded(length: number): boolean {
    return !this.hasFailed && 2 * length <= this.limits.inputBytes;
  }
}
