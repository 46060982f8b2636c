import { newError } from "../errors/SObjectError.js";
import { checkDepth, type Limits } from "../limits/limits.js";
import { Reference, Template, type Text } from "../values.js";

const ESC = "\x1b";
const STX = "\x02";
const ETX = "\x03";
/** From this length on, V8 makes a substring a view that keeps its whole source alive. */
const VIEW_LENGTH = 13;
const LONG_TEXT = 128;
const BEYOND_LATIN1 = /[^\0-\xff]/;
const CLEAN_RUN = /[^\0\ud800-\udfff]*/y;
const LONE_SURROGATES = /\p{Surrogate}/gu;

/** Collects literal text and references into a string, which is plain if no reference came. */
export class TextBuilder {
  private readonly parts: (string | Reference)[] = [];
  private literal = "";

  add(piece: Text | Reference): void {
    if (typeof piece === "string") this.literal += piece;
    else if (piece instanceof Template) for (const part of piece.parts) this.add(part);
    else {
      this.endLiteral();
      this.parts.push(piece);
    }
  }

  finish(): Text {
    if (this.parts.length === 0) return withoutLoneSurrogates(this.literal);
    this.endLiteral();
    return new Template(this.parts);
  }

  private endLiteral(): void {
    const literal = withoutLoneSurrogates(this.literal);
    if (literal !== "") this.parts.push(literal);
    this.literal = "";
  }
}

export function joinTexts(pieces: Iterable<Text | Reference>): Text {
  const builder = new TextBuilder();
  for (const piece of pieces) builder.add(piece);
  return builder.finish();
}

/** The text as a string of its own, so that keeping it does not keep a whole input alive. */
export function detached(text: string): string {
  return text.length < VIEW_LENGTH ? text : ` ${text}`.slice(1);
}

/** Whether the text is free of U+0000 and lone surrogates. */
export function isClean(text: string): boolean {
  if (text.length < LONG_TEXT || !BEYOND_LATIN1.test(text))
    return text.isWellFormed() && !text.includes("\0");
  // In such text `includes` stops at every zero byte, and one pattern for both is several times as fast.
  for (let at = 0; ; at += 2) {
    CLEAN_RUN.lastIndex = at;
    CLEAN_RUN.test(text);
    at = CLEAN_RUN.lastIndex;
    if (at === text.length) return true;
    if ((text.codePointAt(at) as number) <= 0xffff) return false;
  }
}

/** Section 5.4.1. */
export function withoutLoneSurrogates(text: string): string {
  return text.isWellFormed() ? text : text.replace(LONE_SURROGATES, "");
}

/** A JS string as the data of a string or as a class name. */
export function cleanText(text: string): string {
  if (text.includes("\0"))
    throw newError("null_character", "a string cannot hold U+0000; use a binary object");
  return withoutLoneSurrogates(text);
}

/** The extended string of section 2.3. */
export function toExtended(text: Text): string {
  if (typeof text === "string") return text.includes(ESC) ? text.replaceAll(ESC, ESC + ESC) : text;
  let extended = "";
  for (const part of text.parts) {
    extended += typeof part === "string" ? toExtended(part) : ESC + STX + toExtended(part.name) + ESC + ETX;
  }
  return extended;
}

/** Reads an extended string. Undefined if an escape sequence is invalid. */
export function fromExtended(extended: string, limits: Limits): Text | undefined {
  if (!extended.includes(ESC)) return extended;
  const enclosing: TextBuilder[] = [];
  let current = new TextBuilder();
  const closeReference = (): void => {
    const reference = new Reference(current.finish());
    current = enclosing.pop() as TextBuilder;
    current.add(reference);
  };
  let from = 0;
  for (let at = extended.indexOf(ESC); at !== -1; at = extended.indexOf(ESC, from)) {
    current.add(extended.slice(from, at));
    const marker = extended[at + 1];
    from = at + 2;
    if (marker === ESC) current.add(ESC);
    else if (marker === ETX && enclosing.length > 0) closeReference();
    else if (marker === STX) {
      checkDepth(enclosing.length, limits);
      enclosing.push(current);
      current = new TextBuilder();
    } else return undefined;
  }
  current.add(extended.slice(from));
  while (enclosing.length > 0) closeReference();
  return current.finish();
}

/** Orders by code point, where `<` on JS strings orders by UTF-16 unit. */
export function compareCodePoints(left: string, right: string): number {
  if (left === right) return 0;
  const shorter = Math.min(left.length, right.length);
  for (let i = 0; i < shorter; i++) {
    if (left.charCodeAt(i) === right.charCodeAt(i)) continue;
    return (left.codePointAt(i) as number) < (right.codePointAt(i) as number) ? -1 : 1;
  }
  return left.length < right.length ? -1 : 1;
}
