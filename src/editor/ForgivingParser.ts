import { SObjectError } from "../model/errors/SObjectError.js";
import type { Source } from "../model/errors/Source.js";
import type { Hooks } from "../model/hooks/hooks.js";
import { Op, type Operator } from "../model/operators.js";
import { type ArrayValue, Reference, Template, type Value } from "../model/values.js";
import { Char, isSpace } from "../serialize/text/codes.js";
import { readExpression, Within } from "../serialize/text/expressions.js";
import { Parser } from "../serialize/text/Parser.js";
import { Position } from "../serialize/text/Position.js";
import { SyntaxBuilder } from "../serialize/text/readSyntax.js";
import type { SyntaxNode } from "../serialize/text/SyntaxNode.js";

const VALUE_START = /[\w"'`$[({]/;
const KEY = /(?:[\w-]+|"[^"\n]{0,200}")[ \t]*:\s/y;
const BROKEN_STRING = /(["'`])(?:\\.|(?!\1).){0,4000}\1?/y;
const BROKEN_REFERENCE = /\$(?:\w+|\{[\w.$[\]-]*\}?)/g;
const BROKEN_VALUE = /\$\{[\w.$[\]-]*\}?|\{[^}\n]{0,200}\}|[${]|[\w.-]*/y;
/** A broken value may have been searched to the end of the text, so only so many are mended. */
const MAX_BROKEN_VALUES = 200;

interface OpenList {
  readonly opener: number;
  readonly closer: number;
  indentation?: number;
}

/**
 * The real parser, made to read on where it would refuse, so that half-typed text has a syntax tree.
 * What is missing or unreadable becomes a reference without a name.
 */
export class ForgivingParser extends Parser {
  private readonly lists: OpenList[] = [];
  private brokenValues = 0;

  constructor(
    source: Source,
    hooks: Hooks,
    private readonly context: "array" | "expression",
    private readonly tree: SyntaxBuilder = new SyntaxBuilder(),
  ) {
    super(source, hooks, tree);
  }

  /** Throws only if a limit is exceeded. */
  readAll(): SyntaxNode {
    if (this.peek() === 0xfeff) this.offset++;
    if (this.context === "array") this.elements(this.offset, Char.END, false);
    else readExpression(this, Within.PARENTHESES);
    return this.tree.nodes[0];
  }

  override value(position: number): Value {
    const start = this.offset;
    const heard = this.tree.nodes.length;
    const isMissing = !(position & Position.MAYBE_KEY) && this.openConditionals === 0 && this.atEntry();
    if (isMissing || !/[\w"'`$[({%.-]/.test(this.text.charAt(start))) return this.hole(start);
    try {
      const value = super.value(position);
      if (!this.tookNextQuote(start)) return value;
    } catch (error) {
      if (!(error instanceof SObjectError) || error.id === "limit_exceeded") throw error;
    }
    this.tree.nodes.length = heard;
    return this.broken(start);
  }

  override elements(opener: number, closer: number, areArguments: boolean): ArrayValue {
    this.lists.push({ opener, closer });
    const array = super.elements(opener, closer, areArguments);
    this.lists.pop();
    return array;
  }

  override skipSpace(): number {
    try {
      return super.skipSpace();
    } catch {
      this.offset = this.length;
      return Char.END;
    }
  }

  /** A list that lacks its closer ends at one of the brackets around it, or where the indentation says so. */
  override skipSeparators(): number {
    const code = super.skipSeparators();
    return this.atCloser() || this.atOuterEntry() ? Char.END : code;
  }

  /** A comma keeps both sides in the tree. A stray sign stands in for it. */
  override impliedOperator(): Operator | undefined {
    const code = this.peek();
    if (code === Char.END || this.atCloser() || this.atEntry()) return undefined;
    if (code === Char.COLON && this.openConditionals > 0) return undefined;
    if (VALUE_START.test(this.text[this.offset])) this.offset--;
    return Op.SEQ;
  }

  override passColon(): void {
    if (this.skipSpace() === Char.COLON) this.offset++;
  }

  protected override runsOn(start: number): number {
    if (this.offset === start) this.offset++;
    return this.skipSeparators();
  }

  protected override secondKeySign(): void {}

  protected override close(_opener: number, closer: number): void {
    if (this.skipSpace() === closer) this.offset++;
  }

  private hole(start: number): Value {
    this.height = 0;
    return this.noted("reference", new Reference("", start), start);
  }

  private broken(start: number): Value {
    const isString = "\"'`".includes(this.text[start]);
    const pattern = isString ? BROKEN_STRING : BROKEN_VALUE;
    pattern.lastIndex = start;
    pattern.test(this.text);
    this.offset = ++this.brokenValues > MAX_BROKEN_VALUES ? this.length : pattern.lastIndex;
    this.height = 0;
    if (!isString) return this.hole(start);
    const content = this.text[start] === '"' ? this.text.slice(start, this.offset) : "";
    const references = Array.from(content.matchAll(BROKEN_REFERENCE), ({ 0: spelled, index }) => {
      const reference = new Reference("", start + index);
      this.tree.node("reference", reference, start + index, start + index + spelled.length);
      return reference;
    });
    return this.noted("string", references.length === 0 ? "" : new Template(references), start);
  }

  /** Whether the string just read lacks its closing quote, and ended at one that opens a string on a later line. */
  private tookNextQuote(start: number): boolean {
    const { text, offset } = this;
    return (
      "\"'`".includes(text[start]) &&
      /[^\s,.)\]]/.test(text.charAt(offset)) &&
      /[\r\n]/.test(text.slice(start, offset))
    );
  }

  private atCloser(): boolean {
    const code = this.peek();
    if (code === Char.CLOSE_PAREN && this.openParentheses > 0) return true;
    const isCloser = code === Char.CLOSE_PAREN || code === Char.CLOSE_BRACKET;
    return isCloser && this.lists.some(({ closer }) => closer === code);
  }

  /** Whether a key starts here, as the first thing on its line. */
  private atEntry(): boolean {
    KEY.lastIndex = this.offset;
    return this.column() !== -1 && KEY.test(this.text);
  }

  /** In a config, a key that is indented no further than the line which opened the list. */
  private atOuterEntry(): boolean {
    const list = this.lists[this.lists.length - 1];
    if (this.context !== "array" || list.closer === Char.END || !this.atEntry()) return false;
    list.indentation ??= this.text.slice(this.text.lastIndexOf("\n", list.opener) + 1).search(/[^ \t]/);
    return this.column() <= list.indentation;
  }

  /** -1 unless only white space stands before the offset on its line. */
  private column(): number {
    for (let at = this.offset - 1; at >= 0 && isSpace(this.codeAt(at)); at--)
      if (this.codeAt(at) === Char.LF || this.codeAt(at) === Char.CR) return this.offset - at - 1;
    return -1;
  }
}
