import { type CST, isAlias, isScalar, type ParsedNode } from "yaml";
import type { Value } from "../../model/values.js";
import type { ElementSpan } from "../../serialize/text/TextObserver.js";

/** What a value amounts to with every alias expanded. */
export interface Bulk {
  elements: number;
  characters: number;
  /** Levels of nesting. */
  height: number;
}

/** A value, and how it is written. */
export interface Part {
  readonly value: Value;
  /** Null where nothing is written, as after the key in `{a}`. */
  readonly node: ParsedNode | null;
  /** Without its anchor and its tag, and without the comments and line breaks after it. */
  readonly start: number;
  readonly end: number;
  /** One for each element of the value. An alias shares those of its anchor. */
  readonly members: readonly Member[];
  /** The items as they stand in a collection, in which `<<` is one. */
  readonly items: readonly Member[];
  readonly bulk: Bulk;
}

export interface Member {
  readonly key: Value;
  readonly part: Part;
  /** Whether this is the item `<<`. */
  readonly merges?: boolean;
  /** It starts at a `-`, `?`, anchor or tag. */
  readonly span: ElementSpan;
  /** What stands before the value: the `-` or the `:`, its anchor and its tag, comments and space. */
  readonly lead: readonly CST.SourceToken[];
}

/** Where a scalar or an alias ends. A block scalar ends with its last line, unless it keeps the empty ones after it. */
export function endOfScalar(node: ParsedNode, text: string): number {
  const [start, end] = node.range;
  if (isAlias(node) || !isScalar(node) || node.srcToken?.type !== "block-scalar") return end;
  const written = text.slice(start, end);
  const filled = /^[|>]\d?\+/.test(written) ? written.replace(/\r?\n$|\r$/, "") : written.trimEnd();
  return start + filled.length + written.slice(filled.length).search(/[\r\n]|$/);
}

/** The first token that is no space, comment or comma. */
export function firstMark(tokens: readonly CST.SourceToken[]): CST.SourceToken | undefined {
  return tokens.find(({ type }) => ["seq-item-ind", "explicit-key-ind", "anchor", "tag"].includes(type));
}
