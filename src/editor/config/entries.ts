import {
  ANY,
  constant,
  dictionaryOf,
  type Field,
  listOf,
  type Type,
  union,
} from "../../analyze/types/Type.js";
import type { Site } from "../../engine/analysis/lints/Site.js";
import type { Source } from "../../model/errors/Source.js";
import type { Value } from "../../model/values.js";
import type { Span, SyntaxNode } from "../../serialize/text/SyntaxNode.js";

/** Where something is written. */
export interface Location extends Span {
  readonly source: Source;
}

/** An entry of a config, as a field of the type of its dictionary. Its place thus goes wherever its type does. */
export interface EntryField extends Field {
  readonly key: Location;
}

/** A comment above an entry is its documentation, up to so many lines. */
const MAX_COMMENT_LINES = 12;

/** A key as references and selections name it. Undefined if none can. */
export function nameOf(key: Value | undefined): string | undefined {
  return typeof key === "string" || typeof key === "number" ? String(key) : undefined;
}

/** A string or a number shows its value, as one of an enum does. */
export function shownAs(value: Value): Type | undefined {
  return typeof value === "string" || typeof value === "number" ? constant(value, "enum") : undefined;
}

/** Another layer may add keys and elements, so it is open to any. */
export function arrayType(fields: ReadonlyMap<string, Field>, elements: () => Type[]): Type {
  if (fields.size > 0) return dictionaryOf(fields, () => ANY, { isLoose: true });
  return listOf(() => union(elements()), { isLoose: true });
}

/** The entry, or the element of a list, that holds a site. Arrays within an expression have no entries. */
export function entryAround(site: Site): Site {
  let entry = site;
  for (let inner = site; inner.parent !== undefined; inner = inner.parent)
    if (inner.parent.node.kind !== "array") entry = inner.parent;
  return entry;
}

/** The comment that ends the entry's line, or else the comments on the lines right above it. */
export function commentOn({ key, outer }: SyntaxNode, text: string): string | undefined {
  const after = /^,?[ \t]*#+ ?(.+)/.exec(text.slice(outer.end, outer.end + 400))?.[1];
  if (after !== undefined) return after;
  const start = (key?.outer ?? outer).start;
  const lines = text.slice(Math.max(start - 2000, 0), start).split("\n");
  if (lines.pop()?.trim() !== "") return undefined;
  const above = lines.slice(lines.findLastIndex((line) => !/^\s*#/.test(line)) + 1);
  return (
    above
      .slice(-MAX_COMMENT_LINES)
      .map((line) => line.replace(/^\s*#+ ?/, ""))
      .join("\n") || undefined
  );
}
