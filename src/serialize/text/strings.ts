import { closerOf } from "../../model/text/spelling.js";
import { detached, TextBuilder, withoutLoneSurrogates } from "../../model/text/text.js";
import { Reference, type Text } from "../../model/values.js";
import { Char, isNameCharacter, isSpace } from "./codes.js";
import { readEscape } from "./escapes.js";
import type { Scanner } from "./Scanner.js";
import { readWord } from "./words.js";

// Quoted strings, references and class names: text with escapes, each with its own way to end.

const QUOTED_IN_GROUP = /"(?:[^"\\\r\n]|\\.){0,256}"|'(?:[^'\\\r\n]|\\.){0,256}'/y;

/** Reads a string at its opening quote. */
export function readQuoted(scanner: Scanner): Text {
  const start = scanner.offset;
  const { text } = scanner;
  const quote = scanner.peek();
  // Most strings hold nothing but themselves, and are one slice of the text.
  const end = text.indexOf(quote === Char.QUOTE ? '"' : "'", start + 1);
  if (end !== -1 && scanner.isLiteral(start, end)) {
    scanner.offset = end + 1;
    return detached(text.slice(start + 1, end));
  }
  scanner.offset++;
  const content = readContent(scanner, quote === Char.QUOTE, 0, (code) => code === quote);
  if (scanner.peek() === Char.END) throw scanner.unclosed("string", text[start], start);
  scanner.offset++;
  return content;
}

/** Reads a string in backticks, in which every character stands for itself. */
export function readRaw(scanner: Scanner): string {
  const start = scanner.offset;
  const end = scanner.text.indexOf("`", start + 1);
  if (end === -1) throw scanner.unclosed("string", "`", start);
  scanner.offset = end + 1;
  return withoutLoneSurrogates(detached(scanner.text.slice(start + 1, end)));
}

/** Reads the string context (section 3.1.8) up to its closing quote or the end. */
export function readStringContext(scanner: Scanner): Text {
  while (isSpace(scanner.peek())) scanner.offset++;
  const quoted = scanner.peek() === Char.QUOTE || scanner.peek() === Char.APOSTROPHE;
  return quoted ? readQuoted(scanner) : readContent(scanner, true, 0, () => false);
}

/** Reads a class specifier at its opening brace. */
export function readClassName(scanner: Scanner): string {
  const start = scanner.offset++;
  const name = readContent(scanner, false, 0, (code) => code === Char.CLOSE_BRACE);
  if (scanner.peek() === Char.END) throw scanner.unclosed("class name", "}", start);
  scanner.offset++;
  return name as string;
}

/** Whether the dollar sign at the current offset starts a reference. */
export function atReference(scanner: Scanner): boolean {
  const { text, offset } = scanner;
  return (
    isNameCharacter(scanner.codeAt(offset + 1)) ||
    closerOf(text[offset + 1]) !== undefined ||
    text.startsWith("<<", offset + 1)
  );
}

/** Reads a reference in any of its three forms, once `atReference` holds. */
export function readReference(scanner: Scanner, depth: number = 0): Reference {
  const start = scanner.offset++;
  if (depth >= scanner.limits.depth) throw scanner.exceeded("depth", start);
  if (isNameCharacter(scanner.peek()))
    return scanner.noted("reference", new Reference(readWord(scanner, false), start), start);
  const read = scanner.peek() === Char.LESS ? readQuotedName : readGroupedName;
  return scanner.noted("reference", new Reference(read(scanner, start, depth + 1), start), start);
}

function readQuotedName(scanner: Scanner, start: number, depth: number): Text {
  const { text } = scanner;
  scanner.offset += 2;
  const name = readContent(scanner, true, depth, (code) => {
    // A backslash before the closing pair is dropped. Before three '>', it escapes the first.
    if (
      code === Char.BACKSLASH &&
      text.startsWith(">>", scanner.offset + 1) &&
      text[scanner.offset + 3] !== ">"
    )
      scanner.offset++;
    return text.startsWith(">>", scanner.offset);
  });
  if (scanner.peek() === Char.END) throw scanner.unclosed("reference", ">>", start);
  scanner.offset += 2;
  return name;
}

function readGroupedName(scanner: Scanner, start: number, depth: number): Text {
  const { text } = scanner;
  const expected: string[] = [];
  let closed = false;
  let quotedUntil = 0;
  const name = readContent(scanner, true, depth, () => {
    const at = scanner.offset;
    if (closed || at < quotedUntil) return closed;
    const closer = closerOf(text[at]);
    if (closer !== undefined) expected.push(closer);
    else if (")]}".includes(text[at])) {
      if (text[at] !== expected.at(-1)) return true;
      expected.pop();
      closed = expected.length === 0;
    } else if (!isNameCharacter(text.charCodeAt(at - 1))) {
      // A pair of quotes hides the brackets in it. The apostrophe within a word opens none.
      QUOTED_IN_GROUP.lastIndex = at;
      if (QUOTED_IN_GROUP.test(text)) quotedUntil = QUOTED_IN_GROUP.lastIndex;
    }
    return false;
  });
  if (!closed) throw scanner.unclosed("reference", expected.at(-1) as string, start);
  return name;
}

/** Reads literal text, escapes and references until the end, or until `ends` holds at a character outside them. */
function readContent(
  scanner: Scanner,
  references: boolean,
  depth: number,
  ends: (code: number) => boolean,
): Text {
  const builder = new TextBuilder();
  let from = scanner.offset;
  for (;;) {
    const at = scanner.offset;
    const code = scanner.peek();
    const ended = code === Char.END || ends(code);
    if (ended || code === Char.BACKSLASH || (code === Char.DOLLAR && references && atReference(scanner))) {
      builder.add(scanner.text.slice(from, at));
      if (ended) return builder.finish();
      builder.add(code === Char.BACKSLASH ? readEscape(scanner) : readReference(scanner, depth));
      from = scanner.offset;
    } else scanner.offset++;
  }
}
