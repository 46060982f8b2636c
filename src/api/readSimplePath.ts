import type { Path, Step } from "../address/Path.js";
import { codeUnit } from "../model/v8.js";
import { Char, isDigit, isNameCharacter, isWordCharacter } from "../serialize/text/codes.js";

/** An index of up to so many digits is exact. */
const INDEX_DIGITS = 15;

/**
 * The path of an address such as `.users[12].name`, and undefined for any but names and decimal indices.
 * Apps put such addresses together for a single lookup, where the parser would take most of the time.
 */
export function readSimplePath(address: string): Path | undefined {
  const steps: Step[] = [];
  const { length } = address;
  for (let at = 0; at < length; ) {
    const sign = codeUnit(address, at++);
    const start = at;
    if (at === length) return undefined;
    const first = codeUnit(address, at);
    if (sign === Char.DOT && isNameCharacter(first) && !isDigit(first)) {
      while (at < length && isWordCharacter(codeUnit(address, at))) at++;
      steps.push({ kind: "key", key: address.slice(start, at) });
    } else if (sign === Char.OPEN_BRACKET && isDigit(first)) {
      let index = 0;
      for (; at < length && isDigit(codeUnit(address, at)); at++)
        index = index * 10 + (codeUnit(address, at) - Char.ZERO);
      const octal = first === Char.ZERO && at - start > 1;
      if (octal || at - start > INDEX_DIGITS || codeUnit(address, at++) !== Char.CLOSE_BRACKET)
        return undefined;
      steps.push({ kind: "index", index });
    } else return undefined;
  }
  return length === 0 ? undefined : steps;
}
