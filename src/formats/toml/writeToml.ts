import type { Value } from "../../model/values.js";
import type { WriteContext } from "../../serialize/WriteContext.js";
import { type Plain, type Table, toPlain } from "./toPlain.js";

/** An array that is longer than this on one line gets a line for each element. */
const LINE_WIDTH = 80;

export function writeToml(value: Value, context: WriteContext): string {
  const table = toPlain(value, context);
  if (!(table instanceof Map)) throw context.refusal("a document that is no dictionary");
  const text = tableLines(table, "").join("\n").trimStart();
  return text && `${text}\n`;
}

/** A table, or a list of them, can have headers. */
export function takesHeader(value: Plain): value is Table | Table[] {
  return (
    value instanceof Map ||
    (Array.isArray(value) && value.length > 0 && value.every((part) => part instanceof Map))
  );
}

/** The headers and pairs of the value with this dotted key. Each header has an empty line before it. */
export function sectionLines(value: Table | Table[], path: string): string[] {
  if (Array.isArray(value))
    return value.flatMap((table) => ["", `[[${path}]]`, ...tableLines(table, `${path}.`)]);
  const lines = tableLines(value, `${path}.`);
  return lines[0] === "" ? lines : ["", `[${path}]`, ...lines];
}

/** No pair can follow a header. To keep the order, a table that stands before a pair is written with dotted keys. */
function tableLines(table: Table, prefix: string): string[] {
  const entries = [...table];
  const lastPair = entries.findLastIndex(([, value]) => !takesHeader(value));
  return entries.flatMap(([name, value], position) =>
    position > lastPair && takesHeader(value)
      ? sectionLines(value, prefix + spellKey(name))
      : pairLines(spellKey(name), value),
  );
}

function pairLines(key: string, value: Plain): string[] {
  if (value instanceof Map && value.size > 0)
    return [...value].flatMap(([name, part]) => pairLines(`${key}.${spellKey(name)}`, part));
  const line = `${key} = ${spellInline(value)}`;
  if (line.length <= LINE_WIDTH || !Array.isArray(value)) return [line];
  return `${key} = ${spellOnLines(value, "  ")}`.split("\n");
}

export function spellOnLines(elements: readonly Plain[], indentation: string, outer: string = ""): string {
  if (elements.length === 0) return "[]";
  return `[\n${elements.map((element) => `${indentation}${spellInline(element)},\n`).join("")}${outer}]`;
}

/** With `quote`, strings are written in those quotes where they can be. */
export function spellInline(value: Plain, quote: string = '"'): string {
  if (typeof value === "string") return spellString(value, quote);
  if (Array.isArray(value)) return `[${value.map((element) => spellInline(element, quote)).join(", ")}]`;
  if (!(value instanceof Map)) return value.literal;
  const pairs = [...value].map(([name, part]) => `${spellKey(name)} = ${spellInline(part, quote)}`);
  return pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`;
}

export function spellKey(name: string): string {
  return /^[\w-]+$/.test(name) ? name : spellString(name, '"');
}

function spellString(text: string, quote: string): string {
  if (quote === "'" && !/['\0-\x1f\x7f]/.test(text)) return `'${text}'`;
  if (quote === "'''" && !/'''|[\0-\x08\x0b-\x1f\x7f]/.test(text))
    return `'''${text.includes("\n") ? "\n" : ""}${text}'''`;
  if (quote.length === 3 && text.includes("\n")) return `"""\n${text.split("\n").map(escaped).join("\n")}"""`;
  return `"${escaped(text)}"`;
}

function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1).replaceAll("\x7f", "\\u007f");
}
