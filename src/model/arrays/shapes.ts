import { detached } from "../text/text.js";
import { codeUnit } from "../v8.js";
import type { Value } from "../values.js";
import { Keys } from "./Keys.js";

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
  const slot = slotOf(stack, start, end);
  if (slot === -1) return ownKeys(stack.slice(start, end));
  return matching(recent[slot], stack, start, end) ?? newShape(slot, stack, start, end);
}

/** The Keys that `sharedKeys` would share, if a record of this shape was seen before. */
export function knownKeys(stack: readonly Value[], start: number, end: number): Keys | undefined {
  const slot = slotOf(stack, start, end);
  return slot === -1 ? undefined : matching(recent[slot], stack, start, end);
}

/** Keys that keep the given list, or null if all are NIL. */
export function ownKeys(list: readonly Value[]): Keys | null {
  return list.some((key) => key !== null) ? new Keys(list) : null;
}

/** A hash of the count and of the outer keys, which is cheap and tells most shapes apart. -1 if there is none. */
function slotOf(stack: readonly Value[], start: number, end: number): number {
  const count = end - start;
  if (count === 0 || count > MAX_KEYS) return -1;
  const hash =
    (hashOf(stack[start]) * 31 + hashOf(stack[start + (count >> 1)])) * 31 + hashOf(stack[end - 1]);
  return hash === 0 ? -1 : (hash + (hash >> 10) + count * 97) & (SLOTS - 1);
}

function hashOf(key: Value): number {
  if (typeof key !== "string") return 0;
  const { length } = key;
  return length === 0 ? 0 : ((length << 7) + codeUnit(key, length - 1)) & 0xffff;
}

function matching(
  keys: Keys | undefined,
  stack: readonly Value[],
  start: number,
  end: number,
): Keys | undefined {
  if (keys === undefined) return undefined;
  const { list } = keys;
  if (list.length !== end - start) return undefined;
  for (let i = 0; i < list.length; i++) if (list[i] !== stack[start + i]) return undefined;
  keys.remember().shared = true;
  return keys;
}

function newShape(slot: number, stack: readonly Value[], start: number, end: number): Keys | null {
  const list = stack.slice(start, end);
  for (let i = 0; i < list.length; i++) {
    const key = list[i];
    if (typeof key !== "string" || key.length > MAX_KEY_LENGTH) return ownKeys(list);
    list[i] = detached(key);
  }
  recent[slot] = new Keys(list, true);
  return recent[slot];
}
