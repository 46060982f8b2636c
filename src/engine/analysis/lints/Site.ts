import { Op, type Operator } from "../../../model/operators.js";
import { Expr } from "../../../model/values.js";
import type { Span, SyntaxNode } from "../../../serialize/text/SyntaxNode.js";
import type { Settings } from "../../options.js";
import type { Finding } from "./Finding.js";

/** Looks at one node, and reports what is wrong with it. */
export type Lint = (site: Site) => Finding | Finding[] | undefined;

/** A node together with what surrounds it. */
export class Site {
  constructor(
    readonly node: SyntaxNode,
    readonly text: string,
    readonly settings: Settings,
    readonly parent?: Site,
    /** Among the parent's children, or -1 for a key. */
    readonly index: number = 0,
  ) {}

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

  /** The name of the function, if this is an argument or the target of a call that is not the app's. */
  get functionName(): string | undefined {
    const { parent } = this;
    const isTarget = parent?.operator === Op.SEL && this.index === 0 && parent.index === 0;
    const call = parent?.node.kind === "arguments" || isTarget ? parent?.parent : undefined;
    if (call?.operator !== Op.CALL) return undefined;
    const name = calleeOf(call.node);
    return name !== undefined && Object.hasOwn(this.settings.functions ?? {}, name) ? undefined : name;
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
      if (key) new Site(key, this.text, this.settings, this, -1).visit(action);
      new Site(children[i], this.text, this.settings, this, i).visit(action);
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
