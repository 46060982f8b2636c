import { codeUnit } from "../../model/v8.js";
import { Char, isWordCharacter } from "./codes.js";
import type { Scanner } from "./Scanner.js";

const SLOT_BITS = 13;
/** Three numbers hold four ASCII characters each, and so identify a word up to this length. */
const REMEMBERED_LENGTH = 12;

// Keys and enumerated values recur. Finding one here makes no garbage, and lets all occurrences share one
// string, which also makes comparing them cheap. A collision only evicts.
const signatures = new Int32Array(3 << SLOT_BITS);
const words: string[] = new Array(1 << SLOT_BITS).fill("");

/** Reads an unquoted string or, without `hyphens`, the name of a simple reference. */
export function readWord(scanner: Scanner, hyphens: boolean): string {
  const { text, length, offset: start } = scanner;
  let first = 0;
  let second = 0;
  let third = 0;
  let end = start;
  for (; end < length; end++) {
    const code = codeUnit(text, end);
    if (!isWordCharacter(code) || (code === Char.MINUS && !hyphens)) break;
    if (end - start < 4) first = (first << 7) | code;
    else if (end - start < 8) second = (second << 7) | code;
    else third = (third << 7) | code;
  }
  scanner.offset = end;
  if (end - start > REMEMBERED_LENGTH) return text.slice(start, end);
  const slot = Math.imul(Math.imul(first, 0x9e3779b1) + second + third, 0x85ebca6b) >>> (32 - SLOT_BITS);
  const at = slot * 3;
  if (signatures[at] !== first || signatures[at + 1] !== second || signatures[at + 2] !== third) {
    signatures[at] = first;
    signatures[at + 1] = second;
    signatures[at + 2] = third;
    words[slot] = text.slice(start, end);
  }
  return words[slot];
}
