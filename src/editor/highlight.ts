import type { Site } from "../engine/analysis/lints/Site.js";
import { Op } from "../model/operators.js";
import type { Span } from "../serialize/text/SyntaxNode.js";
import type { Document } from "./Document.js";

/** The names are those of the Language Server Protocol. */
export const TOKEN_KINDS = [
  "comment",
  "string",
  "number",
  "keyword",
  "variable",
  "property",
  "function",
  "type",
  "operator",
] as const;

export interface Token {
  readonly kind: (typeof TOKEN_KINDS)[number];
  readonly from: number;
  readonly to: number;
}

/** What can stand between values, apart from punctuation. */
const BETWEEN = /(#[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$))|(?:[-+*%~<>=!&|?]|\/(?!\*))+/g;

/** The tokens of a text, in order and without overlaps. */
export function highlight({ root }: Document): Token[] {
  if (root === undefined) return [];
  const tokens: Token[] = [];
  let done = 0;
  const scanUpTo = (end: number): void => {
    for (const { 0: sign, 1: comment, index } of root.text.slice(done, end).matchAll(BETWEEN))
      tokens.push({
        kind: comment ? "comment" : "operator",
        from: done + index,
        to: done + index + sign.length,
      });
  };
  const add = (kind: Token["kind"], { start, end }: Span): void => {
    if (start < done || start === end) return;
    scanUpTo(start);
    tokens.push({ kind, from: start, to: end });
    done = end;
  };
  root.visit((site) => {
    const { node } = site;
    for (const wrapper of node.wrappers.toReversed()) if (wrapper.kind === "class") add("type", wrapper);
    const kind = kindOf(site);
    if (kind === undefined) return;
    let { start } = node;
    for (const reference of node.kind === "string" ? node.children : []) {
      add(kind, { start, end: reference.start });
      add("variable", reference);
      start = reference.end;
    }
    add(kind, { start, end: node.end });
  });
  scanUpTo(root.text.length);
  return tokens;
}

function kindOf(site: Site): Token["kind"] | undefined {
  const { kind } = site.node;
  if (kind === "reference") return site.text[site.node.start] === "$" ? "variable" : "string";
  if (kind === "array" || kind === "arguments" || kind === "operation") return undefined;
  if (callNamedBy(site) !== undefined) return "function";
  if (!site.isValue) return "property";
  return kind === "word" || kind === "binary" ? "string" : kind;
}

/** The call, if the node is the name in `f(…)` or `x.f(…)`. */
export function callNamedBy(name: Site): Site | undefined {
  const { parent, index } = name.parent?.operator === Op.SEL && name.index === 1 ? name.parent : name;
  return parent?.operator === Op.CALL && index === 0 ? parent : undefined;
}
