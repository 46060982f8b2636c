import { isDictionary } from "../../model/arrays/arrays.js";
import { bigintOf, EMPTY_DICT, epochOf, foreignTextOf } from "../../model/conventions.js";
import { abridge } from "../../model/errors/printable.js";
import { floatLiteral, isInt, isNumeric, toDouble } from "../../model/numbers.js";
import { ArrayValue, Binary, Classed, type Value } from "../../model/values.js";
import type { WriteContext } from "../../serialize/WriteContext.js";
import { bytesAsString, timeAsString, unevaluated, withoutClass, writeEntries } from "../plainer.js";
import { QUOTES, scanValue } from "./scanValue.js";

export function writeDotenv(value: Value, context: WriteContext): string {
  const data = value instanceof Classed ? withoutClass(value, context) : value;
  if (data === EMPTY_DICT) return "";
  if (!(data instanceof ArrayValue && isDictionary(data)))
    throw context.refusal("a document that is no dictionary");
  const entries = writeEntries(data, context, (entry, name) => {
    if (!/^[\w.-]+$/.test(name))
      throw context.refusal(`the name "${abridge(name)}": it takes ASCII letters, digits, _, . and -`);
    const spelled = spellValue(textOf(entry, context));
    if (spelled === undefined) throw context.refusal("this string: no kind of quotes keeps it as it is");
    return spelled;
  });
  return entries.map(([name, spelled]) => `${name}=${spelled}\n`).join("");
}

/** The first spelling that reads back. Single quotes come first, since a shell or Compose expands nothing in them. */
export function spellValue(text: string, preferredQuote: string = ""): string | undefined {
  if (preferredQuote === "" && /^[\w@%+=:,./-]*$/.test(text)) return text;
  const quotes = [preferredQuote, ...QUOTES].filter(Boolean);
  const escaped = text.replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  const quoted = (quote: string): string => quote + (quote === '"' ? escaped : text) + quote;
  const unquoted = QUOTES.includes(text[0]) ? [] : [text];
  // After a backslash, the value would run on to the next quote in the file, so a comment holds one that cannot end it.
  const spellings = text.endsWith("\\")
    ? [...unquoted, ...quotes.map((quote) => `${quoted(quote)} # the ${quote} before this ends the value`)]
    : [...quotes.filter((quote) => !text.includes(quote)).map(quoted), ...unquoted, ...quotes.map(quoted)];
  return spellings.find((spelled) => scanValue(spelled, 0).text === text);
}

function textOf(value: Value, context: WriteContext): string {
  const text = foreignTextOf(value);
  if (text !== undefined) return text;
  if (value === null) throw context.refusal("nil");
  if (value instanceof Binary) return bytesAsString(value, context);
  if (value instanceof ArrayValue || value === EMPTY_DICT)
    throw context.refusal("a list or a dictionary as a value");
  const scalar = bigintOf(value, context.limits) ?? value;
  if (typeof scalar === "boolean" || isNumeric(scalar)) {
    context.simplify("scalar", "has only strings, so a number or a bool is written as one");
    return typeof scalar === "boolean" || isInt(scalar) ? String(scalar) : floatLiteral(toDouble(scalar));
  }
  if (!(value instanceof Classed)) throw unevaluated(value, context);
  const milliseconds = epochOf(value);
  if (milliseconds !== undefined) return timeAsString(milliseconds, context);
  return textOf(withoutClass(value, context), context);
}
