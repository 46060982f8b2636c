import type { Source } from "../../model/errors/Source.js";
import type { Hooks } from "../../model/hooks/hooks.js";
import type { Bare, Value } from "../../model/values.js";
import { readText } from "./readText.js";
import type { SyntaxKind, SyntaxNode, Wrapper } from "./SyntaxNode.js";
import type { TextObserver } from "./TextObserver.js";

/**
 * Reads text as `readText` does, and keeps the place of every value. The root's `value` is what was read.
 * A chain of conditionals draws no warning here, since the tree shows it.
 */
export function readSyntax(
  source: Source,
  context: "general" | "array" | "expression",
  hooks: Hooks,
): SyntaxNode {
  const builder = new SyntaxBuilder();
  const value = readText(source, context, hooks, builder);
  return Object.assign(builder.nodes[0], { value });
}

/** For reading a text a second time, or for its spelling alone: no class hook runs, and nothing is reported. */
export function withoutClasses({ limits }: Pick<Hooks, "limits">): Hooks {
  const same = (value: Value): Value => value;
  const none = (): undefined => undefined;
  return {
    limits,
    normalize: null,
    unpacksClassless: false,
    packsClassless: false,
    unpack: same,
    pack: same,
    epochTime: same,
    reference: none,
    referenceText: none,
    call: none,
    warn: none,
  };
}

type GrowingNode = { -readonly [Member in keyof SyntaxNode]: SyntaxNode[Member] };

const NONE: readonly never[] = [];

/** Parts are heard before the whole, so a node's children are the nodes heard so far that start within it. */
export class SyntaxBuilder implements TextObserver {
  /** Those without a parent yet. After a syntax error, they are what could be read before it. */
  readonly nodes: GrowingNode[] = [];
  private readonly keys = new Set<SyntaxNode>();

  node(kind: SyntaxKind, data: Bare, start: number, end: number): void {
    const { nodes } = this;
    let first = nodes.length;
    // In half-typed text, a missing value has no width. It is no part of a word that starts where it stands.
    const earliest = kind === "operation" || kind === "array" ? start : start + 1;
    while (first > 0 && nodes[first - 1].start >= earliest) first--;
    const children = first === nodes.length ? NONE : this.withKeys(nodes.splice(first));
    const outer = { start, end };
    nodes.push({ kind, data, value: data, start, end, children, key: undefined, wrappers: NONE, outer });
  }

  wrapper(wrapper: Wrapper, value: Value): void {
    const node = this.nodes[this.nodes.length - 1];
    node.value = value;
    node.outer = { start: wrapper.start, end: Math.max(wrapper.end, node.outer.end) };
    node.wrappers = [...node.wrappers, wrapper];
  }

  key(): void {
    this.keys.add(this.nodes[this.nodes.length - 1]);
  }

  chainedConditional(): void {}

  private withKeys(parts: GrowingNode[]): SyntaxNode[] {
    if (this.keys.size === 0) return parts;
    return parts.filter((part, i) => {
      if (!this.keys.delete(part)) return true;
      parts[i + 1].key = part;
      return false;
    });
  }
}
