import { listOf } from "../../../model/arrays/arrays.js";
import { locate } from "../../../model/errors/SObjectError.js";
import type { Source } from "../../../model/errors/Source.js";
import { asLimitError } from "../../../model/limits/limits.js";
import type { Value } from "../../../model/values.js";
import { Char } from "../../../serialize/text/codes.js";
import { Builder } from "../Builder.js";
import { symbolValue } from "../mapping/classes.js";
import type { Mapping } from "../mapping/Mapping.js";
import type { Settings } from "../options.js";
import { Scanner } from "./Scanner.js";
import { isNumberToken, NUMBER_2018, NUMBER_2024, tokenAt } from "./tokens.js";

/** What the two text syntaxes have in common. A `start` is the offset of a compound's opening bracket. */
export abstract class TextReader extends Scanner {
  protected readonly builder: Builder;

  constructor(
    private readonly source: Source,
    protected readonly mapping: Mapping,
    protected readonly settings: Settings,
  ) {
    super(source.text, mapping.limits, settings.syntax);
    this.builder = new Builder(mapping, settings, (offset) => source.place(offset));
  }

  document(): Value {
    try {
      const value = this.value(0);
      if (this.skipSpace() !== Char.END) throw this.unexpected("the end of the text");
      return value;
    } catch (error) {
      throw locate(asLimitError(error), this.source.place(this.offset));
    }
  }

  protected abstract value(depth: number): Value;

  /** Moves to the next item of a compound, or past its closer. */
  protected continues(what: string, closer: string, start: number, commas: boolean = true): boolean {
    if (this.skipSpace(commas) === Char.END) throw this.unclosed(what, closer, start);
    return !this.takes(closer);
  }

  protected sequence(depth: number): Value {
    const start = this.offset++;
    const inner = this.builder.enter(depth, start);
    const values: Value[] = [];
    while (this.continues("sequence", "]", start)) values.push(this.value(inner));
    return listOf(values);
  }

  /** The rest of a set, to which `added` members were added. `depth` is that of the members. */
  protected set(depth: number, start: number, added: number): Value {
    let count = added;
    for (; this.continues("set", "}", start); count++) {
      const memberStart = this.offset;
      this.builder.add(this.value(depth), memberStart);
    }
    return this.builder.set(count);
  }

  /** What stands in braces: a dictionary or, in 2018, a set. */
  protected braces(depth: number): Value {
    const start = this.offset++;
    const inner = this.builder.enter(depth, start);
    const values: Value[] = [];
    while (this.continues("dictionary", "}", start)) {
      const keyStart = this.offset;
      this.builder.add(this.value(inner), keyStart);
      this.skipSpace();
      if (this.takes(":")) values.push(this.value(inner));
      else if (values.length === 0 && this.settings.syntax === "2018") return this.set(inner, start, 1);
      else throw this.unexpected("':'");
    }
    return this.builder.dictionary(values);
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
