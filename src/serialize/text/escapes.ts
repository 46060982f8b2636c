import { characterEntitiesHtml4 } from "character-entities-html4";
import { nearest } from "../../model/errors/nearest.js";
import { abridge } from "../../model/errors/printable.js";
import type { SObjectError } from "../../model/errors/SObjectError.js";
import type { Scanner } from "./Scanner.js";

const SIMPLE_ESCAPES: ReadonlyMap<string, string> = new Map([
  ...Object.entries({
    a: "\x07",
    b: "\b",
    e: "\x1b",
    E: "\x1b",
    f: "\f",
    n: "\n",
    r: "\r",
    s: " ",
    t: "\t",
    v: "\v",
    "\n": "",
  }),
  ...[..."\"'\\$()[]{}>"].map((literal): [string, string] => [literal, literal]),
]);
const CODED_ESCAPE =
  /x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([0-7]{1,3})|&#(\d{1,8});|&(\w{1,32});|\r\n?/y;
const FORMS: Readonly<Record<string, string>> = {
  x: "\\x takes two hex digits",
  u: "\\u takes four hex digits",
  U: "\\U takes eight hex digits",
  "&": "a character reference looks like \\&eacute; or \\&#233;",
};

/** Reads the escape sequence at a backslash (section 3.1.11). The result may be half of a surrogate pair. */
export function readEscape(scanner: Scanner): string {
  const start = scanner.offset;
  const letter = scanner.text.charAt(start + 1);
  const simple = SIMPLE_ESCAPES.get(letter);
  if (simple !== undefined) {
    scanner.offset += 2;
    return simple;
  }
  CODED_ESCAPE.lastIndex = start + 1;
  const match = CODED_ESCAPE.exec(scanner.text);
  if (match === null) {
    scanner.offset += 2;
    throw badEscape(
      scanner,
      start,
      `${FORMS[letter] ?? "there is no such escape"}; write \\\\ for a backslash, or put the text in backticks`,
    );
  }
  scanner.offset = CODED_ESCAPE.lastIndex;
  if (letter === "\r") return "";
  const [, byte, unit, point, octal, decimal, entity] = match;
  if (entity !== undefined) return namedCharacter(scanner, entity, start);
  const code = octal
    ? Number.parseInt(octal, 8)
    : decimal
      ? Number(decimal)
      : Number.parseInt(byte ?? unit ?? point, 16);
  if (code === 0) throw badEscape(scanner, start, "a string cannot hold U+0000; use a binary object");
  if (octal && code > 0xff) throw badEscape(scanner, start, "an octal escape ends at \\377");
  if (code > 0x10ffff) throw badEscape(scanner, start, "Unicode ends at U+10FFFF");
  return String.fromCodePoint(code);
}

function namedCharacter(scanner: Scanner, name: string, start: number): string {
  if (Object.hasOwn(characterEntitiesHtml4, name)) return characterEntitiesHtml4[name];
  const suggestion = nearest(name, Object.keys(characterEntitiesHtml4));
  throw badEscape(
    scanner,
    start,
    `HTML 4 has no such character${suggestion ? `; did you mean \\&${suggestion};?` : ""}`,
  );
}

export function badEscape(scanner: Scanner, start: number, problem: string): SObjectError {
  const text = abridge(scanner.text.slice(start, scanner.offset).toWellFormed());
  return scanner.fail("bad_escape", `bad escape ${text}: ${problem}`, start, { text });
}
