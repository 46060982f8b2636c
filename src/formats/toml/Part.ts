import type { AST } from "toml-eslint-parser";
import type { Value } from "../../model/values.js";
import type { ElementSpan } from "../../serialize/text/TextObserver.js";

/** `key = value`, or a header with the pairs below it. */
export type Statement = AST.TOMLKeyValue | AST.TOMLTable;

/** How a part is defined: as `a` is by `[a.b]`, `a.b = 1`, `[a]`, `[[a]]` or `a = 1`. */
export type Origin = "implied" | "dotted" | "header" | "headers" | "literal";

/** A value, and the statements that it is put together from. `node` and `statements` are filled in only for edits. */
export class Part {
  value: Value = null;
  origin: Origin = "implied";
  isArray = false;
  /** The header or the literal that is this part. Undefined for `[[x]]`, and for a table that keys only imply. */
  node?: AST.TOMLContentNode | AST.TOMLTable | AST.TOMLTopLevelTable;
  /** Those of a table by their keys, those of an array by their positions. */
  readonly members = new Map<string | number, Part>();
  /** Each statement whose key leads to this part or through it, and how many of the key's names lead here. */
  readonly statements: { node: Statement; names: number }[] = [];

  constructor(
    public span: ElementSpan,
    /** The number of tables and arrays around it. */
    readonly depth: number,
  ) {}
}
