import { Keys } from "./Keys.js";
import type { Value } from "./values.js";

const SLOTS = 1024;
const MAX_KEYS = 64;
const MAX_KEY_LENGTH = 64;

/** Recently seen record shapes. A collision only evicts, so the table is bounded and no input can slow it. */
const recent: (Keys | undefined)[] = new Array(SLOTS).fill(undefined);

/**
 * The Keys for `stack[start]` to `stack[end - 1]`, or null if all are NIL. Records of one shape get the
 * same instance, which saves memory and time. The stack is not kept, so a reader can use one for all levels.
 */
export function sharedKeys(stack: readonly Value[], start: number, end: number): Keys | null {
  const count = end - start;
  if (count === 0 || count > MAX_KEYS) return ownKeys(stack.slice(start, end));
  let hash = count;
  for (let i = start; i < end; i++) {
    const key = stack[i];
    if (typeof key !== "string" || key.length > MAX_KEY_LENGTH || key === "")
      return ownKeys(stack.slice(start, end));
    hash = (Math.imul(hash, 31) + key.length * 131 + key.charCodeAt(key.length - 1)) | 0;
  }
  const slot = (hash ^ (hash >>> 10)) & (SLOTS - 1);
  const known = recent[slot];
  if (known !== undefined && known.list.length === count) {
    let same = 0;
    while (same < count && known.list[same] === stack[start + same]) same++;
    if (same === count) return known;
  }
  const keys = new Keys(stack.slice(start, end));
  recent[slot] = keys;
  return keys;
}

/** Keys that keep the given list, or null if all are NIL. */
export function ownKeys(list: readonly Value[]): Keys | null {
  return list.some((key) => key !== null) ? new Keys(list) : null;
}
