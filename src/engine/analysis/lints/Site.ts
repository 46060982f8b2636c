import { Op, type Operator } from "../../../model/operators.js";
import { Expr } from "../../../model/values.js";
import type { Span, SyntaxNode } from "../../../serialize/text/SyntaxNode.js";
import type { Settings } from "../../options.js";
import { callOf } from "../calls.js";
import { type Argument, type Binding, type Match, matchCall } from "../scopes.js";
import type { Finding } from "./Finding.js";

/** Looks at one node, and reports what is wrong with it. */
export type Lint = (site: Site) => Finding | Finding[] | undefined;

/** A node together with what surrounds it. */
export class Site {
  /** The names that calls around the node bind. */
  readonly scope: Binding | undefined;
  /** For a call that fits the declaration of a function. */
  readonly match: Match | undefined;

  constructor(
    readonly node: SyntaxNode,
    readonly text: string,
    readonly settings: Settings,
    readonly parent?: Site,
    /** Among the parent's children, or -1 for a key. */
    readonly index: number = 0,
  ) {
    this.scope = this.argument ? this.argument.scope : parent?.scope;
    if (this.operator === Op.CALL) this.match = matchCall(callOf(node.data as Expr), settings, this.scope);
  }

  get operator(): Operator | undefined {
    return operatorOf(this.node);
  }

  /** False for a key, a selector, a function's name and a binary's id, where a word is always meant as a name. */
  get isValue(): boolean {
    const { parent, index } = this;
    if (parent === undefined) return true;
    if (index === -1 || parent.node.kind === "binary") return false;
    return index === 0 ? parent.operator !== Op.CALL : parent.operator !== Op.SEL;
  }

  /** The word, if the node is an unquoted string without a class that stands as a value. */
  get bareWord(): string | undefined {
    const { kind, data, wrappers } = this.node;
    const classless = wrappers.every((wrapper) => wrapper.kind !== "class");
    return kind === "word" && classless && this.isValue ? (data as string) : undefined;
  }

  /** The outermost conditional that may give this node as its result, or else the node itself. */
  get result(): Site {
    return this.parent?.operator === Op.COND && this.index > 0 ? this.parent.result : this;
  }

  /** The call of which this is an argument, or the target. */
  get call(): Site | undefined {
    const { parent, index } = this;
    const isTarget = parent?.operator === Op.SEL && index === 0 && parent.index === 0;
    const call = isTarget || (parent?.node.kind === "arguments" && index !== -1) ? parent.parent : undefined;
    return call?.operator === Op.CALL ? call : undefined;
  }

  /** What the node is to the declared function that gets it. */
  get argument(): Argument | undefined {
    const args = this.call?.match?.args;
    if (args === undefined || this.parent?.node.kind !== "arguments") return args?.[0];
    return args[args.length - this.parent.node.children.length + this.index];
  }

  /** The name of that function. */
  get functionName(): string | undefined {
    return this.call?.match?.declaration.name;
  }

  /** The site of a child, or with -1 of a child's key. */
  inner(node: SyntaxNode, index: number): Site {
    return new Site(node, this.text, this.settings, this, index);
  }

  spelled({ start, end }: Span = this.node): string {
    return this.text.slice(start, end);
  }

  /** Visits this site and all within it, in the order of the text. */
  visit(action: (site: Site) => void): void {
    action(this);
    const { children } = this.node;
    for (let i = 0; i < children.length; i++) {
      const { key } = children[i];
      if (key) this.inner(key, -1).visit(action);
      this.inner(children[i], i).visit(action);
    }
  }
}

export function operatorOf({ data }: SyntaxNode): Operator | undefined {
  return data instanceof Expr ? data.operator : undefined;
}

/** The name in `f(…)` or `x.f(…)`. */
export function calleeOf(call: SyntaxNode): string | undefined {
  const [callee] = call.children;
  const { data } = operatorOf(callee) === Op.SEL ? callee.children[1] : callee;
  return typeof data === "string" ? data : undefined;
}

/** What separates an element from the one before it, without comments. */
export function gapBefore({ node, text }: Site, index: number): string {
  const element = node.children[index];
  const gap = text.slice(node.children[index - 1].outer.end, (element.key ?? element).outer.start);
  return gap.replace(/#.*|\/\*[\s\S]*?\*\//g, "");
}
