import { HASHED_LENGTH } from "../v8.js";
import type { Keys } from "./Keys.js";

/** Up to this many keys, comparing every pair beats building a Set. */
const PAIRED_KEYS = 16;

/**
 * Whether the keys are sure to be strings of which no two are equal. In doubt the answer is false.
 * It is worked out once for the records of one shape, and a small record of its own allocates nothing.
 */
export function areDistinctStrings(keys: Keys): boolean {
  if (!keys.areStrings) return false;
  const list = keys.list as readonly string[];
  if (keys.memo === undefined && list.length <= PAIRED_KEYS) return allDiffer(list);
  const memo = keys.remember();
  memo.areDistinctStrings ??= allDiffer(list);
  return memo.areDistinctStrings;
}

function allDiffer(names: readonly string[]): boolean {
  if (names.length > PAIRED_KEYS)
    return names.every((name) => name.length <= HASHED_LENGTH) && new Set(names).size === names.length;
  for (let i = 1; i < names.length; i++) {
    const name = names[i];
    for (let earlier = 0; earlier < i; earlier++) if (names[earlier] === name) return false;
  }
  return true;
}
