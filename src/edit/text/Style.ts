import { EMPTY_ARRAY } from "../../model/arrays/arrays.js";
import { escapeText, isKeyword, isWord, quote } from "../../model/text/spelling.js";
import { ArrayValue, bare, classOf, type Value, withClass } from "../../model/values.js";
import { INDENT, layOutArray } from "../../serialize/text/layOutArray.js";
import type { ElementSpan } from "../../serialize/text/TextObserver.js";
import { TextWriter } from "../../serialize/text/writeText.js";
import { reindent } from "../lines.js";
import { Layout, nearest } from "../list/Layout.js";
import type { Literal, Outline } from "./Outline.js";

const PLAIN_SIGN = /^([ \t]*)([:=])([ \t]*)$/;

/** Spells new elements like the element at `position`. What that cannot show is taken from those around it. */
export class Style extends Layout {
  private readonly text: string;
  private readonly writer = new TextWriter({ style: "pretty", charset: "unicode" });
  /** The entry whose key and sign are copied. */
  private readonly entry: ElementSpan | undefined;
  private readonly keyQuote: string;
  private readonly valueQuote: string;

  constructor(outline: Outline, literal: Literal, position: number) {
    super(literal, position);
    const { text, elements, array } = literal;
    this.text = text;

    const hasPlainSign = (element: ElementSpan): boolean => PLAIN_SIGN.test(signOf(text, element));
    const entry = nearest(elements.length, position, (i) => hasPlainSign(elements[i]));
    this.entry = elements[entry] ?? outline.top.elements.find(hasPlainSign);
    this.keyQuote = entry === -1 ? "" : (chosenQuote(text[elements[entry].start], array.keyAt(entry)) ?? "");

    const quoteAt = (i: number): string | undefined =>
      chosenQuote(text[elements[i].valueStart], array.values[i]);
    const quoted = nearest(elements.length, position, (i) => quoteAt(i) !== undefined);
    this.valueQuote = quoted === -1 ? "" : (quoteAt(quoted) as string);
  }

  /** A whole element. It may take several lines only if the model starts its own. */
  element(key: Value, value: Value): string {
    const label = this.label(key, this.startsLine);
    return label + this.value(value, label.length);
  }

  /** A value that starts `offset` characters into its element. */
  value(value: Value, offset: number): string {
    const spelled = this.nested(value, "", this.column + offset);
    return reindent(spelled, this.indentUnit, this.lineEnd + this.indentation);
  }

  private nested(value: Value, indent: string, column: number): string {
    const array = bare(value);
    if (!(array instanceof ArrayValue) || array.values.length === 0)
      return this.atom(value, this.valueQuote, false);
    const inner = indent + INDENT;
    const elements: string[] = [];
    for (let i = 0; i < array.values.length; i++) {
      const label = this.label(array.keyAt(i), false);
      const start = this.indentation.length + inner.length + label.length;
      elements.push(label + this.nested(array.values[i], inner, start));
    }
    const prefix = this.atom(withClass(EMPTY_ARRAY, classOf(value)), "", false).slice(0, -"[]".length);
    const content = this.startsLine
      ? layOutArray(array, elements, indent, column + prefix.length)
      : elements.join(this.separator);
    return `${prefix}[${content}]`;
  }

  /** A key and its sign. With `aligned`, padding in the model is taken for a column to keep. */
  private label(key: Value, aligned: boolean): string {
    if (key === null) return "";
    const name = this.atom(key, this.keyQuote, true);
    if (this.entry === undefined) return `${name}: `;
    const [, before, sign, after] = PLAIN_SIGN.exec(signOf(this.text, this.entry)) as RegExpExecArray;
    const shorterBy = this.entry.keyEnd - this.entry.start - name.length;
    const pad = (blanks: string): string =>
      /^ {2,}$/.test(blanks) ? " ".repeat(aligned ? Math.max(1, blanks.length + shorterBy) : 1) : blanks;
    return name + pad(before) + sign + pad(after);
  }

  private atom(value: Value, quoteMark: string, isKey: boolean): string {
    if (typeof value !== "string" || quoteMark === "") return this.writer.value(value, isKey, 0);
    if (quoteMark === "`")
      return /[`\p{C}]/u.test(value) ? this.writer.value(value, isKey, 0) : `\`${value}\``;
    return quoteMark === '"' ? quote(value, "unicode") : `'${escapeText(value, /['\\]/g, "unicode")}'`;
  }
}

function signOf(text: string, { keyEnd, valueStart }: ElementSpan): string {
  return text.slice(keyEnd, valueStart);
}

/** The quote that a string starts with, or "" for none. Undefined where the writer had no choice to show. */
function chosenQuote(first: string, value: Value): string | undefined {
  if (typeof value !== "string") return undefined;
  if (first === "`") return first;
  if (first === "'") return /["$]/.test(value) ? undefined : first;
  if (!isWord(value) || isKeyword(value)) return undefined;
  return first === '"' ? first : "";
}
