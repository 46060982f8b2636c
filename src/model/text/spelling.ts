import { hexDigits, UNPRINTABLE } from "../errors/printable.js";
import type { Reference, Text } from "../values.js";

// How strings and references are spelled in text. The writer, `to_string` and messages share it.

const WORD = /^(?!-?\d)(?!-+$)[\w-]+$/;
const KEYWORD = /^(?:nil|true|false|nan|-?inf)$/i;
const FOREIGN_KEYWORD = /^(?:null|undefined|yes|no|on|off)$/i;
/** A drive, a dot or two, a variable such as %TEMP%, or a server, and then a backslash. */
const PATH_START = /(?:^[a-z]:|(?<![\w\\])[A-Z]:|^\.\.?|^%\w+%|^\\\\[\w.-]+)\\/;
const RELATIVE_PATH = /^(?=.{0,260}$)[\w.${}-]+(?:\\[\w.-]+)+\.[a-z]\w{0,3}$/;
/** An escape that goes on as a name does. A line break before a space, a capital or the end is meant as one. */
const SWALLOWED = /\\(?:[abefsvE0-7x]|[rt][a-z\d._-]|n[a-z\d._])/;
const NEEDS_CARE = /[^ !#%-[\]-~]/;
const SIMPLE_NAME = /^\w+$/;
const GROUP_CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  "\x07": "\\a",
  "\b": "\\b",
  "\x1b": "\\e",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\v": "\\v",
};

/** `ascii` escapes everything else; `unicode` only what cannot be read. */
export type Charset = "ascii" | "unicode";

const BEYOND_CHARSET: Readonly<Record<Charset, RegExp>> = { ascii: /[^ -~]/gu, unicode: UNPRINTABLE };

/** Whether the text is an unquoted string where keywords are strings too. */
export function isWord(text: string): boolean {
  return WORD.test(text);
}

export function isKeyword(text: string): boolean {
  return text.length <= 5 && KEYWORD.test(text);
}

/** Whether the word is a keyword of JavaScript or YAML, which a reader might take it for. */
export function isForeignKeyword(text: string): boolean {
  return text.length <= 9 && FOREIGN_KEYWORD.test(text);
}

/** Whether what stands between two quotes looks like a Windows path, with a backslash that is read as an escape. */
export function hasSwallowedBackslash(content: string): boolean {
  if (!content.includes("\\")) return false;
  const start = content.search(PATH_START);
  const path = start === -1 ? (RELATIVE_PATH.test(content) ? content : "") : content.slice(start);
  return SWALLOWED.test(path.replaceAll("\\\\", "/"));
}

/** Puts a backslash before each match of `special`, and escapes what the charset lacks. */
export function escapeText(text: string, special: RegExp, charset: Charset): string {
  return text.replace(special, "\\$&").replace(BEYOND_CHARSET[charset], escapeCharacter);
}

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) as number;
  if (code < 0x80) return NAMED_ESCAPES[character] ?? `\\x${hexDigits(code, 2)}`;
  return code > 0xffff ? `\\U${hexDigits(code, 8)}` : `\\u${hexDigits(code, 4)}`;
}

/** The text in double quotes. */
export function quote(text: Text, charset: Charset): string {
  // Most text needs no escape, and one search settles that.
  if (typeof text === "string" && !NEEDS_CARE.test(text)) return `"${text}"`;
  return `"${spellParts(text, charset, (literal) => escapeText(literal, /["\\$]/g, charset))}"`;
}

/** The text with each reference in the shortest form that what follows it allows. */
export function spellParts(text: Text, charset: Charset, spellLiteral: (literal: string) => string): string {
  if (typeof text === "string") return spellLiteral(text);
  let spelled = "";
  for (let i = 0; i < text.parts.length; i++) {
    const part = text.parts[i];
    const next = text.parts[i + 1];
    if (typeof part === "string") spelled += spellLiteral(part);
    else spelled += spellReference(part, charset, typeof next === "string" && /^\w/.test(next));
  }
  return spelled;
}

export function spellReference(
  { name }: Reference,
  charset: Charset,
  beforeNameCharacter: boolean = false,
): string {
  if (typeof name === "string" && !beforeNameCharacter && SIMPLE_NAME.test(name)) return `$${name}`;
  if (isGroup(name))
    return `$${spellParts(name, charset, (literal) => escapeText(literal, /[\\$]/g, charset))}`;
  // A '>' that could be taken for part of the closing pair is spelled by its code.
  const spellLiteral = (literal: string): string =>
    escapeText(literal, /["\\$]/g, charset).replace(/>(?=>|$)/g, "\\x3E");
  return `$<<${spellParts(name, charset, spellLiteral)}>>`;
}

/** Whether the name is one balanced group, free of the quotes that would hide brackets from the reader. */
function isGroup(name: Text): boolean {
  const outline =
    typeof name === "string"
      ? name
      : name.parts.map((part) => (typeof part === "string" ? part : "_")).join("");
  if (closerOf(outline[0]) === undefined || /["']/.test(outline)) return false;
  const expected: string[] = [];
  for (let i = 0; i < outline.length; i++) {
    const closer = closerOf(outline[i]);
    if (closer !== undefined) expected.push(closer);
    else if (")]}".includes(outline[i]) && expected.pop() !== outline[i]) return false;
    if (expected.length === 0) return i === outline.length - 1;
  }
  return false;
}

/** The closing character of a grouped reference that opens with this one. */
export function closerOf(opener: string | undefined): string | undefined {
  return opener === undefined ? undefined : GROUP_CLOSERS[opener];
}
