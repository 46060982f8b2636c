/** Characters that a terminal acts on, or that reorder or hide the text around them. */
export const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;

export function hexDigits(code: number, width: number): string {
  return code.toString(16).toUpperCase().padStart(width, "0");
}

/** Untrusted text, made safe to show on one line of a terminal or a log. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${hexDigits(character.charCodeAt(0), 4)}`);
}

/** Text cut to a length that suits a message. */
export function abridge(text: string, length: number = 60): string {
  return text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;
}

/** The character at an offset as a message names it. */
export function describeCharacter(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return "the end of the text";
  const number = `U+${hexDigits(code, 4)}`;
  const character = String.fromCodePoint(code);
  if (/[\p{C}\p{Z}]/u.test(character)) return number;
  return code < 0x80 ? `'${character}'` : `'${character}' (${number})`;
}
