import { abridge, describeCharacter } from "../../model/errors/printable.js";
import type { SObjectError } from "../../model/errors/SObjectError.js";
import { quote } from "../../model/text/spelling.js";
import type { Scanner } from "./Scanner.js";

// Syntax errors, each with the fix for the habit that most likely caused it.

/** Tried in order on the text from the unexpected character on. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\/\//, "a comment starts with # or /*"],
  [/^;/, "separate elements with commas or line breaks, not ';'"],
  [/^[“”„‟‘’‚‛«»‹›]/, "this is a typographic quote; use a straight \" or '"],
  [/^[\u00a0\u2007\u202f]/, "this is a no-break space; use an ordinary space"],
  [
    /^[\u2000-\u200d\u2028\u2029\u205f\u2060\u3000\ufeff]/,
    "this is an invisible Unicode character; delete it, or use an ordinary space",
  ],
  [/^[‐-―−]/, "this is a typographic dash; use '-'"],
  [/^[^\0-\x7f]/, "text that is not ASCII needs quotes"],
];
const EXPRESSION_HINTS: readonly (readonly [RegExp, string])[] = [
  [/^=/, "compare with '=='"],
  [/^(?:&|and\b)/i, "the logical AND is '&&'"],
  [/^(?:\||or\b)/i, "the logical OR is '||'"],
  [/^[*^]/, "there is no power operator"],
];
const ARRAY_HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(?:[-+*%~<>?]|[=!]=|&&|\|\||\/)[ \t]/, "an expression needs parentheses here, as in ($a + 1)"],
  [/^[-+!][$(]/, "an expression needs parentheses here, as in (-$a)"],
  [/^[/.@~*+\\]/, "text with such characters needs quotes"],
];
const METHOD_CALL = /^(?:\{[^}]*\})?[a-z_][\w.-]*\(/i;

export function unexpected(scanner: Scanner, expected: string, inExpression: boolean): SObjectError {
  const { text, offset } = scanner;
  // `//` is noticed at its second slash, after the first was taken for a division.
  const at = text[offset] === "/" && text[offset - 1] === "/" ? offset - 1 : offset;
  const ahead = text.slice(at, at + 8);
  const hint = [...HINTS, ...(inExpression ? EXPRESSION_HINTS : ARRAY_HINTS)].find(([pattern]) =>
    pattern.test(ahead),
  )?.[1];
  const found = describeCharacter(text, at);
  const reason = `expected ${expected}, found ${found}${hint ? `; ${hint}` : ""}`;
  return scanner.fail(
    "syntax",
    reason,
    at,
    hint ? { expected, found, suggestion: hint } : { expected, found },
  );
}

/** For an element, read from `start` up to the current offset, that runs straight into something else. */
export function missingSeparator(scanner: Scanner, start: number): SObjectError {
  const { text, offset } = scanner;
  const ahead = text.slice(offset, offset + 2);
  const recognized = HINTS.slice(0, -1).some(([pattern]) => pattern.test(ahead));
  if (recognized || /^[\])}]/.test(ahead)) return unexpected(scanner, "a comma or white space", false);
  if (text[start] === "$" || ahead[0] === "(") {
    const suggestion =
      "an expression needs parentheses here, as in ($a.b), and text with references needs double quotes";
    return scanner.fail("syntax", `expected a comma or white space; ${suggestion}`, offset, { suggestion });
  }
  if (METHOD_CALL.test(text.slice(start, start + 80))) {
    const suggestion =
      "a call needs parentheses around it here, as in (nil.add(1, 2)), and text needs quotes";
    return scanner.fail("syntax", `expected one value; ${suggestion}`, start, { suggestion });
  }
  return /[\w.-]/.test(text[start])
    ? needsQuotes(scanner, start)
    : unexpected(scanner, "a comma or white space", false);
}

/** For a run of characters that is neither one number nor one unquoted string. */
export function needsQuotes(scanner: Scanner, start: number): SObjectError {
  const text = abridge(/^[^\s,;()[\]]*/.exec(scanner.text.slice(start, start + 80))?.[0] ?? "");
  const method = /^(-?\d+)\.([a-z_]\w*)$/i.exec(text);
  const called = method !== null && scanner.text[start + text.length] === "(";
  const suggestion = called ? `(${method[1]}).${method[2]}` : quote(text, "unicode");
  const reason = `${text} is not one value; ${called ? "a number needs parentheses before a dot" : "put it in quotes"}: ${suggestion}`;
  return scanner.fail("needs_quotes", reason, start, { text, suggestion });
}

/** For braces that were read as a class specifier, but were meant as in JSON. */
export function bracesForDictionary(scanner: Scanner, start: number): SObjectError {
  const suggestion = "a dictionary is written [key: value], and an empty one {dict}[]";
  return scanner.fail("syntax", `braces name a class, and an object must follow them; ${suggestion}`, start, {
    suggestion,
  });
}
