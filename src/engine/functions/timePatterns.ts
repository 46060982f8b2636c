import { unusable } from "./arguments.js";

/** luxon's tokens for one field each. Its others, such as `DD` and `T`, are whole phrases, and nearly always a slip. */
const TOKEN =
  /^(?:y{1,2}|y{4}|y{6}|[MLZ]{1,5}|[dHhmsWnoq]{1,2}|ooo|[Ec](?:[Ec]{2,4})?|S|SSS|u{1,3}|G{1,2}|G{5}|([ki])\1(?:\1\1)?|[azXx])$/;
const QUOTED_OR_LETTERS = /'[^']*'?|([a-z])\1*/gi;
const MEANT: Readonly<Record<string, string>> = {
  YYYY: "yyyy",
  YY: "yy",
  DD: "dd",
  D: "d",
  A: "a",
  T: "'T'",
  dddd: "EEEE",
  ddd: "EEE",
};

/** The fields in a pattern. luxon would print letters that it does not know as they are. */
export function fieldsOfPattern(pattern: string): string[] {
  const fields: string[] = [];
  for (const [piece, letter] of pattern.matchAll(QUOTED_OR_LETTERS)) {
    if (letter === undefined) {
      if (piece.length === 1 || !piece.endsWith("'"))
        throw unusable(pattern, "a pattern for a time", "a quote is not closed");
    } else if (TOKEN.test(piece)) fields.push(piece);
    else {
      const advice = Object.hasOwn(MEANT, piece)
        ? `write ${MEANT[piece]}`
        : "put plain letters in single quotes";
      throw unusable(piece, "a field of a time, as those in yyyy-MM-dd HH:mm:ss are", advice);
    }
  }
  return fields;
}
