import { literalBlock, spellString } from "./spellString.js";

/** A value that YAML can hold, not yet laid out. Its keys are spelled. */
export type Plain = { readonly tag?: string } & (
  | { readonly text: string }
  | { readonly literal: string }
  | { readonly elements: readonly Plain[] }
  | { readonly entries: readonly (readonly [key: string, value: Plain])[] }
);

export interface Style {
  /** One level of indentation. */
  readonly unit: string;
  /** Whether the dashes of a list stand further in than its key. */
  readonly indentsLists: boolean;
  /** The quotes that a string should have, if any. */
  readonly quote?: string;
  /** Whether a string of several lines may be a block. */
  readonly blocks: boolean;
}

/** A value as it follows a key or a dash: what stands on that line, and the lines below, indented from there. */
export interface Spelled {
  readonly head: string;
  readonly body: readonly string[];
}

export const DEFAULT_STYLE: Style = { unit: "  ", indentsLists: true, blocks: true };
/** A longer key needs a `?` before it. */
const KEY_LENGTH = 1000;

/** On one line, fit to stand between brackets. */
export function spellFlow(value: Plain, quote?: string): string {
  if ("text" in value) return tagged(value, spellString(value.text, true, quote));
  if ("literal" in value) return tagged(value, value.literal);
  if ("elements" in value)
    return tagged(value, `[${value.elements.map((part) => spellFlow(part, quote)).join(", ")}]`);
  const entries = value.entries.map(
    ([key, part]) => `${key.length > KEY_LENGTH ? "? " : ""}${key}: ${spellFlow(part, quote)}`,
  );
  return tagged(value, `{${entries.join(", ")}}`);
}

/** The lines of a collection with elements. Undefined for any other value. */
export function blockLines(value: Plain, style: Style): string[] | undefined {
  if ("elements" in value && value.elements.length > 0)
    return value.elements.flatMap((part) => elementLines(part, style));
  if ("entries" in value && value.entries.length > 0)
    return value.entries.flatMap(([key, part]) => entryLines(key, part, style));
  return undefined;
}

export function entryLines(key: string, value: Plain, style: Style): string[] {
  const spelled = spellBelow(value, style, "elements" in value && !style.indentsLists ? "" : style.unit);
  // Without a `?`, the parser may misread a collection as a key below a block.
  const isExplicit = key.length > KEY_LENGTH || /[\]}]$/.test(key);
  return isExplicit ? [`? ${key}`, ...after(":", spelled)] : after(`${key}:`, spelled);
}

export function elementLines(value: Plain, style: Style): string[] {
  return after("-", spellCompact(value, style, "  "));
}

/** A collection starts on the next line. */
export function spellBelow(value: Plain, style: Style, indentation: string): Spelled {
  const lines = blockLines(value, style);
  if (lines !== undefined) return { head: value.tag ?? "", body: indented(lines, indentation) };
  if (!("text" in value)) return { head: spellFlow(value), body: [] };
  const block = style.blocks ? literalBlock(value.text) : undefined;
  if (block === undefined)
    return { head: tagged(value, spellString(value.text, false, style.quote)), body: [] };
  return { head: tagged(value, block.header), body: indented(block.lines, indentation || style.unit) };
}

/** A collection starts where the value does, unless it has a tag. `indentation` reaches to there. */
export function spellCompact(value: Plain, style: Style, indentation: string): Spelled {
  const lines = value.tag === undefined ? blockLines(value, style) : undefined;
  if (lines === undefined) return spellBelow(value, style, indentation);
  return { head: lines[0], body: indented(lines.slice(1), indentation) };
}

export function indented(lines: readonly string[], indentation: string): string[] {
  return lines.map((line) => line && indentation + line);
}

function after(lead: string, { head, body }: Spelled): string[] {
  return [head ? `${lead} ${head}` : lead, ...body];
}

function tagged({ tag }: Plain, spelled: string): string {
  return tag === undefined ? spelled : `${tag} ${spelled}`;
}
