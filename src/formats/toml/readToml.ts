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
import { dateValue } from "./dates.js";
import { Part, type Statement } from "./Part.js";
import { parseToml } from "./parseToml.js";

/** Walks the parser's tree, since its own conversion rounds big integers and lets `__proto__` through. */
export function readToml(source: Source, limits: Limits, observer?: TextObserver): Part {
  const { top, longStrings } = parseToml(source, limits);
  const reader = new TomlReader(longStrings, limits, observer);
  const root = new Part(spanOf([0, source.text.length]), 0, top);
  try {
    for (const statement of top.body) reader.add(root, statement);
    reader.finish(root);
    return root;
  } catch (error) {
    throw locate(asLimitError(error), source.place(reader.offset));
  }
}

/** The parser has refused every key that is defined twice. Errors are thrown with `offset` at their place. */
class TomlReader {
  offset = 0;

  constructor(
    private readonly longStrings: ReadonlyMap<number, string>,
    private readonly limits: Limits,
    private readonly observer: TextObserver | undefined,
  ) {}

  add(table: Part, statement: Statement): void {
    const { keys } = statement.key;
    const isPair = statement.type === "TOMLKeyValue";
    const [start, end] = statement.range;
    const keyEnd = statement.key.range[1];
    const span = { start, keyEnd, valueStart: isPair ? statement.value.range[0] : start, end };
    this.offset = start;
    let part = table;
    for (const [i, key] of keys.entries()) {
      const name = key.type === "TOMLBare" ? key.name : this.string(key);
      const through = { node: statement, names: i + 1 };
      part = this.member(part, name, span);
      part.statements.push(through);
      const appends = !isPair && statement.kind === "array" && i === keys.length - 1;
      if (!appends && !part.isArray) continue;
      part = this.member(part, part.members.size - (appends ? 0 : 1), span);
      part.statements.push(through);
    }
    part.span = span;
    this.fill(part, isPair ? statement.value : statement);
  }

  private fill(part: Part, node: AST.TOMLContentNode | AST.TOMLTable): void {
    part.node = node;
    if (node.type === "TOMLValue") return;
    if (node.type !== "TOMLArray") for (const pair of node.body) this.add(part, pair);
    else
      for (const [position, element] of node.elements.entries())
        this.fill(this.member(part, position, spanOf(element.range)), element);
  }

  private member(parent: Part, key: string | number, span: ElementSpan): Part {
    checkDepth(parent.depth, this.limits);
    const member = parent.members.get(key) ?? new Part(span, parent.depth + 1);
    parent.members.set(key, member);
    return member;
  }

  /** Gives each part its value, once no statement can add to it. */
  finish(part: Part): Value {
    const { node, span } = part;
    this.offset = span.valueStart;
    if (node?.type === "TOMLValue") part.value = this.scalar(node);
    else {
      checkDepth(part.depth, this.limits);
      const members = [...part.members.values()];
      const values = members.map((member) => this.finish(member));
      const names = [...part.members.keys()] as string[];
      part.value = part.isArray ? listOf(values) : dictionaryOf(names.map(foreignText), values);
      const bracket = node?.type === "TOMLArray" || node?.type === "TOMLInlineTable" ? 1 : 0;
      this.observer?.array?.(bare(part.value) as ArrayValue, {
        contentStart: span.valueStart + bracket,
        contentEnd: span.end - bracket,
        elements: members.map((member) => member.span),
      });
    }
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
    return this.longStrings.get(node.range[0]) ?? node.value;
  }
}

function spanOf([start, end]: readonly [number, number]): ElementSpan {
  return { start, keyEnd: start, valueStart: start, end };
}
