import { abridge, describeCharacter } from "../../model/errors/printable.js";
import type { SObjectError } from "../../model/errors/SObjectError.js";
import { isWord, quote } from "../../model/text/spelling.js";
import type { Scanner } from "./Scanner.js";
import type { Span } from "./SyntaxNode.js";

// Syntax errors, each with the fix for the habit that most likely caused it.

/** A pattern for the text from the unexpected character on, the advice, and what replaces the match if that is clear. */
type Hint = readonly [pattern: RegExp, advice: string, replacement?: string];

const HINTS: readonly Hint[] = [
  [/^\/\//, "a comment starts with # or /*", "#"],
  [/^;/, "separate elements with commas or line breaks, not ';'"],
  [/^\?\?/, "there is no ??; write default($a, fallback)"],
  [/^\?\./, "there is no ?.; write default($a.b, nil), or test with has($a.b)"],
  [/^=>/, "there is no =>; write $list.map($it * 2) or $list.map(x: $x * 2), and compare with '>='"],
  [/^[“”„‟‘’‚‛«»‹›]/, "this is a typographic quote; use a straight \" or '"],
  [/^[\u00a0\u2007\u202f]/, "this is a no-break space; use an ordinary space", " "],
  [
    /^[\u2000-\u200d\u2028\u2029\u205f\u2060\u3000\ufeff]/,
    "this is an invisible Unicode character; delete it, or use an ordinary space",
    " ",
  ],
  [/^[‐-―−]/, "this is a typographic dash; use '-'", "-"],
];
const NOT_ASCII: Hint = [/^[^\0-\x7f]/, "text that is not ASCII needs quotes"];
const EXPRESSION_HINTS: readonly Hint[] = [
  [/^=/, "compare with '=='"],
  [/^(?:&|and\b)/i, "the logical AND is '&&'", "&&"],
  [/^(?:\||or\b)/i, "the logical OR is '||'", "||"],
  [/^in\b/i, "there is no operator in; write $x.in($list)"],
  [/^not\s+in\b/i, "there is no operator not in; write !$x.in($list)"],
  [/^[*^]/, "there is no power operator"],
];
const ARRAY_HINTS: readonly Hint[] = [
  [/^(?:[-+*%~<>?]|[=!]=|&&|\|\||\/)[ \t]/, "an expression needs parentheses here, as in ($a + 1)"],
  [/^[-+!][$(]/, "an expression needs parentheses here, as in (-$a)"],
  [/^[/.@~*+\\]/, "text with such characters needs quotes"],
];
/** These are noticed at their second character, after the first was taken for a sign of ours. */
const FOREIGN_SIGNS = ["//", "??", "?.", "=>"];
const METHOD_CALL = /^(?:\{[^}]*\})?[a-z_][\w.-]*\(/i;
const KEY = /^[^\s,;()[\]:=]+(?=[ \t]*(?::(?:\s|$)|=(?!=))|:[a-z"'[])/i;
/** How far a hint looks, to either side. */
const REACH = 80;

/** Text that mends an error, in place of a stretch of the source. */
export interface Repair extends Span {
  readonly text: string;
}

const repairs = new WeakMap<SObjectError, Repair>();

/** The repair of a syntax error, where one is clear. */
export function repairOf(error: SObjectError): Repair | undefined {
  return repairs.get(error);
}

function withRepair(error: SObjectError, start: number, length: number, text: string): SObjectError {
  if (length < REACH) repairs.set(error, { start, end: start + length, text });
  return error;
}

export const chainedConditional = {
  reason: "this chain reads as (a ? b : c) ? d : e; add parentheses, most likely as in a ? b : (c ? d : e)",
  suggestion: "a ? b : (c ? d : e)",
} as const;

export function unexpected(scanner: Scanner, expected: string, inExpression: boolean): SObjectError {
  const { text, offset } = scanner;
  const at = offset > 0 && FOREIGN_SIGNS.includes(text.slice(offset - 1, offset + 1)) ? offset - 1 : offset;
  const ahead = text.slice(at, at + 12);
  const found = describeCharacter(text, at);
  const fail = (suggestion: string): SObjectError =>
    scanner.fail("syntax", `expected ${expected}, found ${found}; ${suggestion}`, at, {
      expected,
      found,
      suggestion,
    });
  const name = accentedName(text, at);
  if (name !== undefined) return withRepair(fail(name.advice), name.start, name.end - name.start, name.text);
  const hints = [...HINTS, NOT_ASCII, ...(inExpression ? EXPRESSION_HINTS : ARRAY_HINTS)];
  const hint = hints.find(([pattern]) => pattern.test(ahead));
  if (hint === undefined)
    return scanner.fail("syntax", `expected ${expected}, found ${found}`, at, { expected, found });
  const [pattern, advice, replacement] = hint;
  if (ahead[0] === "=" && ahead[1] !== ">")
    return withRepair(fail(advice), at, 1, /[=!]=$/.test(text.slice(Math.max(at - 2, 0), at)) ? "" : "==");
  if (replacement === undefined) return fail(advice);
  return withRepair(fail(advice), at, pattern.exec(ahead)?.[0].length ?? 0, replacement);
}

/** The name around a letter that is not ASCII, spelled so that it can be read. */
function accentedName(text: string, at: number): (Repair & { advice: string }) | undefined {
  const rest = /^(?![\0-\x7f])[\p{L}\p{M}][\p{L}\p{M}\p{N}_]*/u.exec(text.slice(at, at + REACH))?.[0];
  if (rest === undefined) return undefined;
  const before = /\$\w*$|[\w-]*$/.exec(text.slice(Math.max(at - REACH, 0), at))?.[0] ?? "";
  const span = { start: at - before.length, end: at + rest.length };
  if (before[0] === "$") {
    const reference = `$<<${before.slice(1)}${rest}>>`;
    return { ...span, text: reference, advice: `a name that is not ASCII is written ${reference}` };
  }
  const quoted = `"${before}${rest}"`;
  const colon = text[span.end] === ":" ? ":" : "";
  return { ...span, text: quoted, advice: `text that is not ASCII needs quotes: ${quoted}${colon}` };
}

/** For a value that is missing at `at` because it was taken for a comment, as in `color: #fff`. */
export function valueAsComment(scanner: Scanner, at: number): SObjectError | undefined {
  const before = scanner.text.slice(Math.max(at - REACH, 0), at);
  const match = /(?<=[:=][ \t]*)(#[^\s,\])]+)[^\r\n]*\s*$/.exec(before);
  if (match === null) return undefined;
  const start = at - before.length + match.index;
  const suggestion = quote(match[1], "unicode");
  const reason = `# starts a comment, so this key has no value; put it in quotes: ${suggestion}`;
  return withRepair(
    scanner.fail("syntax", reason, start, { suggestion }),
    start,
    match[1].length,
    suggestion,
  );
}

/** For a dollar sign that starts no reference. */
export function missingName(scanner: Scanner): SObjectError {
  const { text, offset } = scanner;
  const name = accentedName(text, offset + 1);
  if (name === undefined)
    return scanner.fail("syntax", "a name must follow '$'; a dollar sign alone needs quotes", offset);
  const error = scanner.fail("syntax", name.advice, offset, { suggestion: name.advice });
  return withRepair(error, offset, name.end - offset, name.text);
}

/** For an element, read from `start` up to the current offset, that runs straight into something else. */
export function missingSeparator(scanner: Scanner, start: number): SObjectError {
  const { text, offset } = scanner;
  const ahead = text.slice(offset, offset + 2);
  const recognized =
    HINTS.some(([pattern]) => pattern.test(ahead)) ||
    (text[start] === "$" && accentedName(text, offset) !== undefined);
  if (recognized || /^[\])}]/.test(ahead)) return unexpected(scanner, "a comma or white space", false);
  if (text[start] === "$" || ahead[0] === "(") {
    const suggestion =
      "an expression needs parentheses here, as in ($a + 1), and text with references needs double quotes";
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
  const ahead = scanner.text.slice(start, start + REACH);
  const key = KEY.exec(ahead)?.[0];
  // After a key sign, it is a value that holds a colon.
  if (key !== undefined && !/[:=][ \t]*$/.test(scanner.text.slice(Math.max(start - REACH, 0), start)))
    return keyNeedsQuotes(scanner, start, key);
  const run = /^[^\s,;()[\]]*/.exec(ahead)?.[0] ?? "";
  const text = abridge(run);
  const method = /^(-?\d+)\.([a-z_]\w*)$/i.exec(text);
  const called = method !== null && scanner.text[start + text.length] === "(";
  const suggestion = called ? `(${method[1]}).${method[2]}` : quote(text, "unicode");
  const reason = `${text} is not one value; ${called ? "a number needs parentheses before a dot" : "put it in quotes"}: ${suggestion}`;
  const error = scanner.fail("needs_quotes", reason, start, { text, suggestion });
  return withRepair(error, start, run.length, called ? suggestion : quote(run, "unicode"));
}

function keyNeedsQuotes(scanner: Scanner, start: number, key: string): SObjectError {
  const text = abridge(key);
  const suggestion = quote(text, "unicode");
  const names = text.split(".");
  const nested = `${names.join(": [")}: …${"]".repeat(names.length - 1)}`;
  const reason =
    names.length > 1 && names.every(isWord)
      ? `a key holds no dots; for nested entries write ${nested}, and for one key ${suggestion}:`
      : `this key needs quotes: ${suggestion}:`;
  const error = scanner.fail("needs_quotes", reason, start, { text, suggestion });
  return withRepair(error, start, key.length, quote(key, "unicode"));
}

/** For braces that were read as a class specifier, but were meant as in JSON. */
export function bracesForDictionary(scanner: Scanner, start: number): SObjectError {
  const suggestion = "a dictionary is written [key: value], and an empty one {dict}[]";
  return scanner.fail("syntax", `braces name a class, and an object must follow them; ${suggestion}`, start, {
    suggestion,
  });
}
