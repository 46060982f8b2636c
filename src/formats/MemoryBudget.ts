import { newError } from "../model/errors/SObjectError.js";
import type { Limits } from "../model/limits/limits.js";

const MIB = 2 ** 20;
const BYTES_PER_ELEMENT = 256;
/** Any heap has room for this, so small texts never ask for its size. */
const HARMLESS = 16 * MIB;
/** V8 counts its young generation as heap, and the program needs some too. */
const RESERVED = 80 * MIB;
/** The charges are estimates. */
const USABLE = 0.85;

/**
 * The parsers of YAML and TOML keep up to two kilobytes for a value, so a text far below `limits.inputBytes` could
 * exhaust the heap, which ends the process. So they are charged beforehand for what they will keep.
 */
export class MemoryBudget {
  private used = 0;
  private room: number | undefined;

  /** `trees` is how many parsed texts of this size the caller keeps at once. */
  constructor(
    private readonly limits: Limits,
    private readonly trees: number = 1,
  ) {}

  charge(bytes: number): void {
    this.used += bytes;
    const maximum = this.limits.resultElements;
    if (this.used > maximum * BYTES_PER_ELEMENT) {
      const reason = `the text is too large to parse: limits.resultElements is ${maximum}, and allows ${BYTES_PER_ELEMENT} bytes of memory for each`;
      throw newError("limit_exceeded", reason, { limit: "resultElements", maximum });
    }
    if (this.used <= HARMLESS) return;
    this.room ??= (heapSize() - RESERVED) * USABLE;
    if (this.used * this.trees <= this.room) return;
    const reason =
      "the text is too large to parse within the heap; --max-old-space-size gives Node a larger one";
    throw newError("limit_exceeded", reason, { limit: "resultElements" });
  }

  release(bytes: number): void {
    this.used -= bytes;
  }
}

/** Browsers do not tell. */
function heapSize(): number {
  return globalThis.process?.getBuiltinModule?.("v8")?.getHeapStatistics().heap_size_limit ?? Infinity;
}
