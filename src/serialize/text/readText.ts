import { locate, SObjectError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import type { Hooks } from "../../model/hooks/hooks.js";
import { asLimitError } from "../../model/limits/limits.js";
import type { Value } from "../../model/values.js";
import { Char } from "./codes.js";
import { readAddress, readExpression, Within } from "./expressions.js";
import { bracesForDictionary, missingSeparator, unexpected } from "./hints.js";
import { Parser } from "./Parser.js";
import { Position } from "./Position.js";
import { readStringContext } from "./strings.js";
import type { TextObserver } from "./TextObserver.js";

/** The contexts of section 3.1.1, and that of an address string. */
export type TextContext = "general" | "selection" | "array" | "expression" | "string" | "address";

/** Reads the text serialization, running the unpack hooks. */
export function readText(source: Source, context: TextContext, hooks: Hooks, observer?: TextObserver): Value {
  const parser = new Parser(source, hooks, observer);
  try {
    refuseNullCharacter(parser);
    if (source.text.charCodeAt(0) === 0xfeff) parser.offset++;
    return readWhole(parser, context);
  } catch (error) {
    const misread =
      error instanceof SObjectError && ["syntax", "needs_quotes", "unclosed"].includes(error.id);
    if (misread && parser.suspectBraces !== -1) throw bracesForDictionary(parser, parser.suspectBraces);
    throw locate(asLimitError(error), source.place(parser.offset));
  }
}

function refuseNullCharacter(parser: Parser): void {
  const at = parser.clean ? -1 : parser.text.indexOf("\0");
  if (at === -1) return;
  const hint = at < 2 ? "; this may be UTF-16 without a byte-order mark" : "";
  throw parser.fail("null_character", `text cannot hold U+0000${hint}`, at);
}

function readWhole(parser: Parser, context: TextContext): Value {
  const isExpression = context === "expression" || context === "address";
  if (context !== "string" && context !== "array") parser.skipSpace();
  const start = parser.offset;
  let value: Value;
  if (context === "address") value = readAddress(parser);
  else if (context === "expression") value = readExpression(parser, Within.PARENTHESES);
  else if (context === "general") value = parser.value(Position.GENERAL);
  else if (context === "selection") value = parser.value(Position.SELECTION);
  else {
    value = context === "array" ? parser.elements(start, Char.END, false) : readStringContext(parser);
    if (parser.unpacksClassless) value = parser.unpack(value, start);
  }
  const end = parser.offset;
  if (parser.skipSpace() === Char.END) return value;
  if (!isExpression && parser.offset === end) throw missingSeparator(parser, start);
  throw unexpected(
    parser,
    isExpression ? "an operator or the end of the text" : "the end of the text",
    isExpression,
  );
}
