import { hasSwallowedBackslash } from "../../../model/text/spelling.js";
import type { ArrayValue, Bare, Value } from "../../../model/values.js";
import { Char } from "../../../serialize/text/codes.js";
import type { SyntaxKind } from "../../../serialize/text/SyntaxNode.js";
import type { ArraySpan, TextObserver } from "../../../serialize/text/TextObserver.js";
import type { Settings } from "../../options.js";
import { isSuspect } from "./isSuspect.js";
import { OPERATOR_WORDS } from "./separators.js";
import { keywordMeantBy } from "./values.js";

const LEADING_ZERO = /-?0\d/y;
const THOUSANDS = /,\d{3}/y;
const MINUS_AFTER_VALUE = /(?<=[^\s,:=[(][ \t]+)-/y;
const ONLY_SPACE = /[ \t]*\/\*|[ \t]+(?![\s,#])/y;

/**
 * Listens while a config is read, for whether it may draw a finding. Few do, and only those pay for a syntax tree.
 * A new lint for configs needs its condition here too, as loosely as is cheap.
 */
export class ConfigScreening implements TextObserver {
  readonly spans = new Map<ArrayValue, ArraySpan>();
  private hasOddSpelling = false;
  private readonly hasBackslash: boolean;

  constructor(private readonly text: string) {
    this.hasBackslash = text.includes("\\");
  }

  /** For what was read. */
  isSuspect(value: Value, settings: Settings): boolean {
    // Separators were judged where they stand, and so not within comments and strings.
    return this.hasOddSpelling || isSuspect(value, this.text, settings, false);
  }

  node(kind: SyntaxKind, data: Bare, start: number, end: number): void {
    this.hasOddSpelling ||= this.isOdd(kind, data, start, end);
  }

  array(array: ArrayValue, span: ArraySpan): void {
    this.spans.set(array, span);
    if (array.keys !== null) return;
    const { elements } = span;
    for (let i = 0; i < elements.length - 1; i++)
      this.hasOddSpelling ||= this.text[elements[i].end] !== "," && this.has(ONLY_SPACE, elements[i].end);
  }

  /** That is left to its lint. */
  chainedConditional(): void {}

  private isOdd(kind: SyntaxKind, data: Bare, start: number, end: number): boolean {
    const { text } = this;
    const first = text.charCodeAt(start);
    if (end < text.length && text.charCodeAt(end) === Char.HASH) return true;
    if (first === Char.MINUS && this.has(MINUS_AFTER_VALUE, start)) return true;
    if (kind === "word")
      return keywordMeantBy(data as string) !== undefined || OPERATOR_WORDS.has(data as string);
    if (kind === "number") return this.has(LEADING_ZERO, start) || this.has(THOUSANDS, end);
    return kind === "string" && this.hasBackslash && hasSwallowedBackslash(text.slice(start + 1, end - 1));
  }

  private has(pattern: RegExp, offset: number): boolean {
    pattern.lastIndex = offset;
    return pattern.test(this.text);
  }
}
