import { listOf } from "../../../model/arrays/arrays.js";
import { symbolName } from "../../../model/arrays/Keys.js";
import { locate } from "../../../model/errors/SObjectError.js";
import type { Source } from "../../../model/errors/Source.js";
import { asLimitError } from "../../../model/limits/limits.js";
import { ArrayValue, bare, Classed, type Value } from "../../../model/values.js";
import { Char } from "../../../serialize/text/codes.js";
import type { ElementSpan, TextObserver } from "../../../serialize/text/TextObserver.js";
import { CompoundBuilder } from "../CompoundBuilder.js";
import { isFreeClass, symbolValue } from "../mapping/classes.js";
import type { Mapping } from "../mapping/Mapping.js";
import { SEQUENCE_HINT, type Settings } from "../options.js";
import { Scanner } from "./Scanner.js";
import { isNumberToken, NUMBER_2018, NUMBER_2024, tokenAt } from "./tokens.js";

/** The place of an item that has no annotations. */
export function spanOf(start: number, end: number): ElementSpan {
  return { start, keyEnd: start, valueStart: start, end };
}

/** Where the items of a compound stand. Undefined unless the reading is observed. */
export type Spans = ElementSpan[] | undefined;

/** What the two text syntaxes have in common. A `start` is the offset of a compound's opening bracket. */
export abstract class TextReader extends Scanner {
  protected readonly builder: CompoundBuilder;
  /** Where an annotated value itself starts, by the start of its annotations. Kept only for an observer. */
  protected readonly valueStarts: Map<number, number> | undefined;

  constructor(
    private readonly source: Source,
    protected readonly mapping: Mapping,
    protected readonly settings: Settings,
    private readonly observer?: TextObserver,
  ) {
    super(source.text, mapping.limits, settings.syntax);
    this.builder = new CompoundBuilder(mapping, settings, (offset) => source.place(offset));
    this.valueStarts = observer && new Map();
  }

  /** An observer hears last of a list that is the whole text, and holds its values. */
  document(): Value {
    try {
      if (this.settings.sequence) return this.allValues();
      const spans = this.newSpans();
      const value = this.item(0, spans);
      if (spans) this.observed(listOf([value]), spans, 0, this.text.length);
      if (this.isAtEnd()) return value;
      const mayStartValue = !/[\])}>:,]/.test(this.text[this.offset]);
      throw this.unexpected("the end of the text", mayStartValue ? SEQUENCE_HINT : undefined);
    } catch (error) {
      throw locate(asLimitError(error), this.source.place(this.offset));
    }
  }

  protected abstract value(depth: number): Value;

  /** The offset after the comments that stand next, and the white space among them. */
  protected afterComments(): number {
    return this.offset;
  }

  private isAtEnd(): boolean {
    this.skipSpace();
    return this.afterComments() === this.text.length;
  }

  private allValues(): Value {
    const depth = this.builder.enter(0, 0);
    const spans = this.newSpans();
    const values: Value[] = [];
    while (!this.isAtEnd()) values.push(this.item(depth, spans));
    return this.observed(listOf(values), spans, 0, this.text.length);
  }

  protected newSpans(): Spans {
    return this.observer && [];
  }

  /**
   * Reads a value, and notes its place, which holds its annotations but not the comments before it.
   * Without spans, a compound calls `value` itself, since one more call on each level would overflow the stack.
   */
  protected item(depth: number, spans: Spans): Value {
    if (spans === undefined) return this.value(depth);
    this.skipSpace();
    const [first, start] = [this.offset, this.afterComments()];
    const value = this.value(depth);
    spans.push({ start, keyEnd: start, valueStart: this.valueStarts?.get(first) ?? start, end: this.offset });
    return value;
  }

  /** Reports the array whose elements are these items. By default its closer has just been read. */
  protected observed(
    value: Value,
    elements: Spans,
    contentStart: number,
    contentEnd: number = this.offset - 1,
  ): Value {
    if (elements) this.observer?.array?.(bare(value) as ArrayValue, { contentStart, contentEnd, elements });
    return value;
  }

  /** Makes a record, and reports it unless it stands for another object, as `null()` does. The first span is the label's. */
  protected recordOf(
    label: Value,
    fields: readonly Value[],
    start: number,
    spans: Spans,
    contentStart: number,
    contentEnd?: number,
  ): Value {
    const record = this.builder.record(label, fields, start);
    if (spans === undefined) return record;
    const data = bare(record);
    if (data instanceof ArrayValue && data.values === fields)
      return this.observed(record, spans.slice(1), contentStart, contentEnd);
    return isFreeClass(symbolName(label)) ? record : this.observed(record, spans, spans[0].start, contentEnd);
  }

  /** Moves to the next item of a compound, or past its closer. */
  protected continues(what: string, closer: string, start: number, commas: boolean = true): boolean {
    if (this.skipSpace(commas) === Char.END) throw this.unclosed(what, closer, start);
    return !this.takes(closer);
  }

  protected sequence(depth: number): Value {
    const start = this.offset++;
    const inner = this.builder.enter(depth, start);
    const values: Value[] = [];
    const spans = this.newSpans();
    while (this.continues("sequence", "]", start))
      values.push(spans ? this.item(inner, spans) : this.value(inner));
    return this.observed(listOf(values), spans, start + 1);
  }

  /** The rest of a set, to which `added` members were added. `depth` is that of the members. */
  protected set(depth: number, start: number, added: number, spans: Spans = this.newSpans()): Value {
    let count = added;
    for (; this.continues("set", "}", start); count++) {
      const memberStart = this.offset;
      this.builder.add(spans ? this.item(depth, spans) : this.value(depth), memberStart);
    }
    return this.observed(this.builder.set(count), spans, this.text.indexOf("{", start) + 1);
  }

  /** What stands in braces: a dictionary or, in 2018, a set. */
  protected braces(depth: number): Value {
    const start = this.offset++;
    const inner = this.builder.enter(depth, start);
    const values: Value[] = [];
    const spans = this.newSpans();
    while (this.continues("dictionary", "}", start)) {
      const keyStart = this.offset;
      this.builder.add(spans ? this.item(inner, spans) : this.value(inner), keyStart);
      this.skipSpace();
      if (this.takes(":")) values.push(spans ? this.item(inner, spans) : this.value(inner));
      else if (values.length === 0 && this.settings.syntax === "2018")
        return this.set(inner, start, 1, spans);
      else throw this.unexpected("':'");
    }
    if (spans === undefined) return this.builder.dictionary(values);
    const entries = values.map((_, i) => ({
      ...spans[2 * i + 1],
      start: spans[2 * i].start,
      keyEnd: spans[2 * i].end,
    }));
    // The observer tells arrays apart by identity, so it cannot be given the shared empty dictionary.
    const dictionary = values.length > 0 ? this.builder.dictionary(values) : new Classed("dict", listOf([]));
    return this.observed(dictionary, entries, start + 1);
  }

  /** A number or a symbol without quotes. */
  protected bareToken(): Value {
    const { syntax } = this.settings;
    const token = tokenAt(this.text, this.offset, syntax);
    if (token === "") throw this.unexpected("a value");
    if (isNumberToken(token, syntax))
      return this.number(token, syntax === "2018" ? NUMBER_2018 : NUMBER_2024);
    this.offset += token.length;
    return symbolValue(token);
  }

  /** The boolean after the `#` at `offset`, as the last thing that a `#` can start. */
  protected boolean(trueWord: string, falseWord: string): boolean {
    const word = tokenAt(this.text, this.offset + 1, this.settings.syntax);
    if (word !== trueWord && word !== falseWord) throw this.unexpected("a value");
    this.offset += 1 + word.length;
    return word === trueWord;
  }
}
