import type { AST } from "toml-eslint-parser";
import { listOf } from "../../model/arrays/arrays.js";
import { foreignText } from "../../model/conventions.js";
import { locate } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import { asLimitError, checkDepth, type Limits } from "../../model/limits/limits.js";
import { float } from "../../model/numbers.js";
import { type ArrayValue, bare, type Value } from "../../model/values.js";
import type { ElementSpan, TextObserver } from "../../serialize/text/TextObserver.js";
import { dictionaryOf } from "../dictionaryOf.js";
import { floatIn, integerIn } from "../literals.js";
import { MemoryBudget } from "../MemoryBudget.js";
import { dateValue } from "./dates.js";
import { type Origin, Part, type Statement } from "./Part.js";
import { definedTwice, parseToml, type TomlSyntaxTree } from "./parseToml.js";

/** For what a key makes of a part, what that part may have been before. */
const MAY_MEET: Readonly<Record<Origin, readonly Origin[]>> = {
  implied: ["implied", "dotted", "header", "headers"],
  dotted: ["implied", "dotted"],
  header: ["implied"],
  headers: ["headers"],
  literal: [],
};

/** The bytes of a part, as measured on Node 20. */
const PART_BYTES = 600;

export interface TomlReading {
  readonly observer?: TextObserver;
  /** With this, the parts keep their syntax. It is how many such trees the caller holds at once. */
  readonly trees?: number;
}

/** Walks the parser's tree, since its own conversion rounds big integers and lets `__proto__` through. */
export function readToml(source: Source, limits: Limits, { observer, trees }: TomlReading): Part {
  const memory = new MemoryBudget(limits, trees);
  const keepsSyntax = trees !== undefined;
  const root = new Part({ start: 0, keyEnd: 0, valueStart: 0, end: source.text.length }, 0);
  const reader = new TomlReader(root, limits, memory, keepsSyntax, observer);
  try {
    for (const tree of parseToml(source, limits, memory, keepsSyntax)) reader.read(tree);
    reader.finish(root);
    return root;
  } catch (error) {
    throw locate(asLimitError(error), source.place(reader.offset));
  }
}

/** Errors are thrown with `offset` at their place. */
class TomlReader {
  offset = 0;
  private tree!: TomlSyntaxTree;
  /** That of the last header. */
  private table: Part;

  constructor(
    private readonly root: Part,
    private readonly limits: Limits,
    private readonly memory: MemoryBudget,
    private readonly keepsSyntax: boolean,
    private readonly observer: TextObserver | undefined,
  ) {
    this.table = root;
  }

  read(tree: TomlSyntaxTree): void {
    this.tree = tree;
    if (this.keepsSyntax) this.root.node = tree.top;
    for (const statement of tree.top.body)
      if (statement.type === "TOMLTable") this.table = this.add(this.root, statement);
      else this.add(this.table, statement);
  }

  private add(table: Part, statement: Statement): Part {
    const { keys, range } = statement.key;
    const isPair = statement.type === "TOMLKeyValue";
    const span = this.spanOf(statement.range, range[1], isPair ? statement.value.range[0] : undefined);
    const last: Origin = isPair ? "literal" : statement.kind === "array" ? "headers" : "header";
    let part = table;
    for (const [i, key] of keys.entries()) {
      const origin = i === keys.length - 1 ? last : isPair ? "dotted" : "implied";
      const through = { node: statement, names: i + 1 };
      this.offset = this.tree.shift + key.range[0];
      part = this.member(part, key.type === "TOMLBare" ? key.name : this.string(key), span, origin);
      if (this.keepsSyntax) part.statements.push(through);
      if (part.origin !== "headers") continue;
      part.isArray = true;
      part = this.member(part, part.members.size - (origin === "headers" ? 0 : 1), span, "implied");
      if (this.keepsSyntax) part.statements.push(through);
    }
    part.span = span;
    this.fill(part, isPair ? statement.value : statement);
    return part;
  }

  private fill(part: Part, node: AST.TOMLContentNode | AST.TOMLTable): void {
    if (this.keepsSyntax) part.node = node;
    this.offset = part.span.valueStart;
    part.isArray = node.type === "TOMLArray";
    if (node.type === "TOMLValue") part.value = this.scalar(node);
    else if (node.type !== "TOMLArray") for (const pair of node.body) this.add(part, pair);
    else
      for (const [position, element] of node.elements.entries())
        this.fill(this.member(part, position, this.spanOf(element.range), "literal"), element);
  }

  /** The parser may have seen only one statement, so what is defined twice is found here. */
  private member(parent: Part, key: string | number, span: ElementSpan, origin: Origin): Part {
    checkDepth(parent.depth, this.limits);
    let member = parent.members.get(key);
    if (member === undefined) {
      this.memory.charge(PART_BYTES);
      member = new Part(span, parent.depth + 1);
      parent.members.set(key, member);
    } else if (!MAY_MEET[origin].includes(member.origin)) throw definedTwice();
    if (origin !== "implied") member.origin = origin;
    return member;
  }

  /** Gives each table and array its value, once no statement can add to it. */
  finish(part: Part): Value {
    if (part.value !== null) return part.value;
    const { span } = part;
    this.offset = span.valueStart;
    checkDepth(part.depth, this.limits);
    const members = [...part.members.values()];
    const values = members.map((member) => this.finish(member));
    const names = [...part.members.keys()] as string[];
    part.value = part.isArray ? listOf(values) : dictionaryOf(names.map(foreignText), values);
    const bracket = part.origin === "literal" ? 1 : 0;
    this.observer?.array?.(bare(part.value) as ArrayValue, {
      contentStart: span.valueStart + bracket,
      contentEnd: span.end - bracket,
      elements: members.map((member) => member.span),
    });
    return part.value;
  }

  private scalar(node: AST.TOMLValue): Value {
    if (node.kind === "string") return foreignText(this.string(node));
    if (node.kind === "boolean") return node.value;
    if (node.kind === "integer") return integerIn(node.number, this.limits);
    if (node.kind !== "float") return dateValue(node);
    return /inf|nan/.test(node.number) ? float(node.value) : floatIn(node.number, this.limits);
  }

  private string(node: AST.TOMLStringValue | AST.TOMLQuoted): string {
    return this.tree.longStrings.get(this.tree.shift + node.range[0]) ?? node.value;
  }

  private spanOf([start, end]: readonly [number, number], keyEnd = start, valueStart = start): ElementSpan {
    const { shift } = this.tree;
    return { start: shift + start, keyEnd: shift + keyEnd, valueStart: shift + valueStart, end: shift + end };
  }
}
