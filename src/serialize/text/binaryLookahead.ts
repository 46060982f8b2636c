import { SObjectError } from "../../model/errors/SObjectError.js";
import { Char, isWordCharacter } from "./codes.js";
import type { Scanner } from "./Scanner.js";
import { atReference, readClassName, readQuoted, readRaw, readReference } from "./strings.js";

const BASE64_DATA = /[\sA-Za-z\d+/=]*%/y;

/**
 * Whether the percent sign at the current offset starts a whole binary object, and so is no operator.
 * The id is skipped, not read, so that no hook runs twice and no text is parsed twice.
 */
export function atCompleteBinary(scanner: Scanner): boolean {
  const { offset, observer } = scanner;
  scanner.observer = undefined;
  try {
    return skipBinary(scanner, 0);
  } catch (error) {
    if (error instanceof SObjectError && error.id !== "limit_exceeded") return false;
    throw error;
  } finally {
    scanner.offset = offset;
    scanner.observer = observer;
  }
}

function skipBinary(scanner: Scanner, depth: number): boolean {
  if (depth >= scanner.limits.depth) throw scanner.exceeded("depth", scanner.offset);
  const asText = scanner.codeAt(++scanner.offset) === Char.PERCENT;
  if (asText) scanner.offset++;
  if (!skipId(scanner, depth) || scanner.skipSpace() !== Char.COLON) return false;
  BASE64_DATA.lastIndex = ++scanner.offset;
  if (asText) scanner.offset = scanner.text.indexOf("%%", scanner.offset) + 2;
  else scanner.offset = BASE64_DATA.test(scanner.text) ? BASE64_DATA.lastIndex : 0;
  return scanner.offset > 1;
}

function skipId(scanner: Scanner, depth: number): boolean {
  if (scanner.skipSpace() === Char.OPEN_BRACE) readClassName(scanner);
  if (scanner.skipSpace() === Char.PERCENT) return skipBinary(scanner, depth + 1);
  let open = 0;
  do {
    const code = scanner.skipSpace();
    if (code === Char.END) return false;
    if (code === Char.QUOTE || code === Char.APOSTROPHE) readQuoted(scanner);
    else if (code === Char.BACKTICK) readRaw(scanner);
    else if (code === Char.OPEN_BRACE) readClassName(scanner);
    else if (code === Char.DOLLAR && atReference(scanner)) readReference(scanner);
    else if (open === 0 && (isWordCharacter(code) || code === Char.DOT)) {
      while (isWordCharacter(scanner.peek()) || scanner.peek() === Char.DOT || scanner.peek() === Char.PLUS)
        scanner.offset++;
    } else {
      if (code === Char.OPEN_PAREN || code === Char.OPEN_BRACKET) open++;
      else if (code === Char.CLOSE_PAREN || code === Char.CLOSE_BRACKET) open--;
      if (open > scanner.limits.depth) throw scanner.exceeded("depth", scanner.offset);
      scanner.offset++;
    }
  } while (open > 0);
  return open === 0;
}
