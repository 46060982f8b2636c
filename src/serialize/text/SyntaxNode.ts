import type { Bare, Value } from "../../model/values.js";

/** A stretch of text, in UTF-16 units. `end` is the offset after its last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** How a value is spelled. A `word` is an unquoted string, and `arguments` are those of a call or an index. */
export type SyntaxKind =
  "keyword" | "number" | "word" | "string" | "binary" | "reference" | "array" | "arguments" | "operation";

/** A pair of parentheses with all that is in it, or a class specifier from brace to brace. */
export interface Wrapper extends Span {
  readonly kind: "parentheses" | "class";
}

/**
 * A value and its place in the text. The tree has the shape of the values, so both can be walked in step.
 * `start` and `end` leave out the node's own class and parentheses.
 */
export interface SyntaxNode extends Span {
  readonly kind: SyntaxKind;
  /** The value as it is spelled, without a class. */
  readonly data: Bare;
  /** The value with its class, after that class's hook. */
  readonly value: Value;
  /** The operands of an operation, the values of an array, the references in a string or a name, or a binary's id. */
  readonly children: readonly SyntaxNode[];
  /** The key that this element of an array has. */
  readonly key: SyntaxNode | undefined;
  /** From the innermost to the outermost. */
  readonly wrappers: readonly Wrapper[];
  /** The node with its wrappers. */
  readonly outer: Span;
}

/** Calls `visit` for every node, keys included, in the order of the text. */
export function visitSyntax(
  root: SyntaxNode,
  visit: (node: SyntaxNode, parent: SyntaxNode | undefined) => void,
  parent?: SyntaxNode,
): void {
  visit(root, parent);
  for (const child of root.children) {
    if (child.key) visitSyntax(child.key, visit, root);
    visitSyntax(child, visit, root);
  }
}

/** The nodes that hold or touch the offset, from the root inwards. Of two neighbours, the later one is taken. */
export function nodesAt(root: SyntaxNode, offset: number): SyntaxNode[] {
  const holds = (node: SyntaxNode | undefined): boolean =>
    node !== undefined && node.outer.start <= offset && offset <= node.outer.end;
  const nodes: SyntaxNode[] = [];
  for (let node: SyntaxNode | undefined = root; node !== undefined; ) {
    nodes.push(node);
    const child: SyntaxNode | undefined = node.children.findLast((each) => holds(each) || holds(each.key));
    node = holds(child) ? child : child?.key;
  }
  return nodes;
}
