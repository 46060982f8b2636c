import { hexDigits } from "../../model/errors/printable.js";
import { isAlwaysString } from "./scalars.js";

/** What only an escape can spell. YAML 1.1 takes some of these for line breaks. */
const UNPRINTABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
const NOT_PLAIN = /^[\s,[\]{}#&*!|>'"%@`?:]|^(?:-(?:\s|$)|---|\.\.\.|<<$)|[\t\n]|:\s|\s#|[\s:]$/;

/** A string on one line. `quote` is the kind of quotes that is wanted, if any. */
export function spellString(text: string, inFlow: boolean, quote: string = ""): string {
  if (quote !== '"' && text.search(UNPRINTABLE) === -1) {
    if (quote === "'" && !text.includes("\n")) return `'${text.replaceAll("'", "''")}'`;
    if (!NOT_PLAIN.test(text) && !(inFlow && /[,[\]{}?]/.test(text)) && isAlwaysString(text)) return text;
  }
  return JSON.stringify(text).replace(
    UNPRINTABLE,
    (character) => `\\u${hexDigits(character.charCodeAt(0), 4)}`,
  );
}

/** The header and the lines of a literal block. Undefined for one line, and where the block would be hard to read. */
export function literalBlock(text: string): { header: string; lines: string[] } | undefined {
  if (!text.includes("\n") || /^\s|\n\n$|\n[ \t]+(?:\n|$)/.test(text) || text.search(UNPRINTABLE) !== -1)
    return undefined;
  return { header: text.endsWith("\n") ? "|" : "|-", lines: text.replace(/\n$/, "").split("\n") };
}
