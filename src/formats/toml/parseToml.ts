import { type AST, ParseError, parseTOML } from "toml-eslint-parser";
import { describeCharacter } from "../../model/errors/printable.js";
import { locate, newError, type SObjectError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import { asLimitError, checkDepth, type Limits } from "../../model/limits/limits.js";
import { checkDigits } from "../literals.js";
import type { MemoryBudget } from "../MemoryBudget.js";

/** The parser passes the characters of a string as arguments, which overflows the stack for a long one. */
const PIECE_LENGTH = 10_000;
/** The bytes that the parser needs for a name or a value, for any other token, and for a line, as measured on Node 20. */
const WORD_BYTES = 1100;
const MARK_BYTES = 400;
const LINE_BYTES = 16;
const LANDMARK = /#[^\r\n]*|"""|'''|["'[\]{},=\n]|[\w.+-]+/g;
/** Each matches a part of a string that means the same on its own. */
const STRING_UNITS: Readonly<Record<string, RegExp>> = {
  '"': /\\(?:u\w{4}|U\w{8}|x\w\w|.)|[^"\\\r\n]{1,999}/uy,
  "'": /[^'\r\n]{1,999}/uy,
  '"""': /\\(?:u\w{4}|U\w{8}|x\w\w|\s+|.)|\r\n?|[^"\\\r]{1,999}|"(?!""(?!"))/uy,
  "'''": /\r\n?|[^'\r]{1,999}|'(?!''(?!'))/uy,
};

/** Each pattern sees the character before the place of an error, and a few from there on. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\r[^\n]/, "a line of TOML ends with LF or CRLF, not with CR alone"],
  [/^.\u00a0/s, "this is a no-break space; use an ordinary space"],
  [/^.null/s, "TOML has no null, so leave the key out"],
  [/^.\p{L}/su, "a string takes quotes, and so does a key with other than ASCII letters, digits, _ and -"],
];

export interface TomlSyntaxTree {
  readonly top: AST.TOMLTopLevelTable;
  /** Where the tree's offsets start in the source. */
  readonly shift: number;
  /** By the offset of each in the source. In the tree they are empty. */
  readonly longStrings: ReadonlyMap<number, string>;
}

/**
 * Runs the parser, and keeps from it what it cannot bear: deep nesting, too many tokens, long numbers and strings.
 * Its trees are large, so each statement gets one of its own, unless one for the `whole` text is needed.
 */
export function* parseToml(
  source: Source,
  limits: Limits,
  memory: MemoryBudget,
  whole: boolean,
): Generator<TomlSyntaxTree> {
  const { text } = source;
  const longStrings = new Map<number, string>();
  let masked = "";
  let shift = 0;
  let depth = 1;
  let charged = 0;
  const treeUpTo = (end: number): TomlSyntaxTree => ({
    top: parse(masked + text.slice(shift + masked.length, end), source, shift),
    shift,
    longStrings,
  });
  const landmark = new RegExp(LANDMARK);
  for (let found = landmark.exec(text); found !== null; found = landmark.exec(text)) {
    const { 0: token, index } = found;
    if (token === "\n" && depth <= 1 && !whole) {
      // Without the line end, a statement that stops short is faulted on its own line.
      if (index > shift) yield treeUpTo(text[index - 1] === "\r" ? index - 1 : index);
      memory.release(charged);
      [masked, shift, charged] = ["", index + 1, 0];
      continue;
    }
    try {
      const bytes = bytesFor(token);
      charged += bytes;
      memory.charge(bytes);
      if (token === "[" || token === "{") checkDepth(depth++, limits);
      else if (token === "]" || token === "}") depth--;
      else if (/^[-+]?\d/.test(token)) checkDigits(token, limits);
    } catch (error) {
      throw locate(error, source.place(index));
    }
    if (!Object.hasOwn(STRING_UNITS, token)) continue;
    const cuts = cutsOfString(text, index + token.length, token);
    const end = cuts.at(-1) as number;
    landmark.lastIndex = end + token.length;
    if (cuts.length <= 2) continue;
    if (!text.startsWith(token, end)) {
      const reason = `this string is never closed: ${token} is missing`;
      throw newError("unclosed", reason, { what: "string", closer: token }, source.place(index));
    }
    longStrings.set(index, readInPieces(source, cuts, token));
    masked += text.slice(shift + masked.length, index) + '""'.padEnd(landmark.lastIndex - index);
  }
  yield treeUpTo(text.length);
}

function bytesFor(token: string): number {
  if (token === "\n") return LINE_BYTES;
  if (/^[#[\]{},=]/.test(token)) return MARK_BYTES;
  return WORD_BYTES * (token.includes(".") ? token.split(".").length : 1);
}

/** The offsets that part the inside of a string into pieces, from its start to its end. */
function cutsOfString(text: string, start: number, quote: string): number[] {
  const unit = STRING_UNITS[quote];
  const cuts = [start];
  let end = start;
  for (unit.lastIndex = start; unit.test(text); end = unit.lastIndex)
    if (end - (cuts.at(-1) as number) > PIECE_LENGTH) cuts.push(end);
  return [...cuts, end];
}

function readInPieces(source: Source, cuts: readonly number[], quote: string): string {
  const pieces = cuts.slice(1).map((end, i) => {
    // A line break is dropped at the start of a string, so later pieces start with a filler.
    const filler = i === 0 ? "" : "x";
    const opening = `k=${quote}${filler}`;
    const [pair] = parse(
      opening + source.text.slice(cuts[i], end) + quote,
      source,
      cuts[i] - opening.length,
    ).body;
    return ((pair as AST.TOMLKeyValue).value as AST.TOMLStringValue).value.slice(filler.length);
  });
  return pieces.join("");
}

/** `shift` is where the text starts in the source. */
function parse(text: string, source: Source, shift: number): AST.TOMLTopLevelTable {
  try {
    return parseTOML(text, { tomlVersion: "1.1" }).body[0];
  } catch (error) {
    throw error instanceof ParseError ? explained(error, source, error.index + shift) : asLimitError(error);
  }
}

export function definedTwice(): SObjectError {
  return newError("duplicate_key", "this key is already defined");
}

function explained({ message }: ParseError, source: Source, offset: number): SObjectError {
  const place = source.place(offset);
  if (message.startsWith("Defining a key multiple times")) return locate(definedTwice(), place);
  const found = describeCharacter(source.text, offset);
  const isVague = /^Unexpected (character|token)/.test(message);
  const reason = isVague ? `unexpected ${found}` : message[0].toLowerCase() + message.slice(1);
  const around = (source.text[offset - 1] ?? " ") + source.text.slice(offset, offset + 4);
  const hint = message.includes("escape")
    ? "write \\\\ for a backslash, or use single quotes"
    : HINTS.find(([pattern]) => pattern.test(around))?.[1];
  return newError("syntax", hint ? `${reason}; ${hint}` : reason, isVague ? { found } : {}, place);
}
