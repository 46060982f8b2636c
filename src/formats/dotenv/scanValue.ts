/** What follows the sign of an entry. */
export interface ScannedValue {
  readonly text: string;
  /** With its quotes, and without the blanks around it. */
  readonly start: number;
  readonly end: number;
}

const BLANKS = /[^\S\r\n]*/y;
const UNQUOTED = /[^#\r\n]*/y;
const NOTHING_BUT_COMMENT = /[^\S\r\n]*(?:[#\r\n]|$)/y;
export const QUOTES: readonly string[] = ["'", '"', "`"];

/** Reads a value by the rules of dotenv, in which `\n` and `\r` in double quotes are the only escapes. */
export function scanValue(text: string, offset: number): ScannedValue {
  const start = offset + matchAt(BLANKS, text, offset).length;
  const quote = text[start];
  const closer = QUOTES.includes(quote) ? closingQuote(text, start) : undefined;
  const written =
    closer === undefined ? matchAt(UNQUOTED, text, start).trimEnd() : text.slice(start, closer + 1);
  if (written === "") return { text: "", start: offset, end: offset };
  const isQuoted = QUOTES.includes(quote) && written.length > 1 && written.endsWith(quote);
  const inside = (isQuoted ? written.slice(1, -1) : written).replace(/\r\n?/g, "\n");
  const value = quote === '"' ? inside.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : inside;
  return { text: value, start, end: start + written.length };
}

/** The last quote that ends its line, up to the first that has no backslash before it. */
function closingQuote(text: string, opener: number): number | undefined {
  let closer: number | undefined;
  let at = opener;
  do {
    at = text.indexOf(text[opener], at + 1);
    NOTHING_BUT_COMMENT.lastIndex = at + 1;
    if (at !== -1 && NOTHING_BUT_COMMENT.test(text)) closer = at;
  } while (text[at - 1] === "\\");
  return closer;
}

/** The text that a sticky pattern matches at the offset, if any. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? "";
}
