import { ArrayBuilder } from "../../model/arrays/ArrayBuilder.js";
import { locate } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import type { Hooks } from "../../model/hooks/hooks.js";
import { type Operator, Precedence } from "../../model/operators.js";
import { type ArrayValue, Binary, type Value, withClass } from "../../model/values.js";
import { readBase64Data, readTextData } from "./binaryData.js";
import { Char, isDigit, isNameCharacter, isWordCharacter } from "./codes.js";
import { ExpressionReader, finishArgument, readExpression, readTouchingPath, Within } from "./expressions.js";
import {
  bracesForDictionary,
  missingName,
  missingSeparator,
  needsQuotes,
  unexpected,
  valueAsComment,
} from "./hints.js";
import { keywordOf, mayBeKeyword } from "./keywords.js";
import { readNumber } from "./numbers.js";
import { Position } from "./Position.js";
import { Scanner } from "./Scanner.js";
import { atReference, readClassName, readQuoted, readRaw, readReference } from "./strings.js";
import type { ElementSpan, TextObserver } from "./TextObserver.js";
import { readWord } from "./words.js";

/**
 * Reads objects and arrays (sections 3.1.4 to 3.1.6). Operators are in expressions.ts.
 * The protected methods refuse bad text. The editor's parser overrides them, and reads on.
 */
export class Parser extends Scanner {
  /** How many levels the value read last has. Operator chains grow in height without any bracket. */
  height = 0;
  /** Conditionals whose ':' is still to come. */
  openConditionals = 0;
  /** The first braces that look like a JSON object, to be blamed for a later syntax error. */
  suspectBraces = -1;
  readonly unpacksClassless: boolean;
  private openBrackets = 0;
  private builder: ArrayBuilder | undefined = undefined;
  /** Counted apart from brackets, since the writer puts a pair around an argument that adds no level. */
  protected openParentheses = 0;

  constructor(
    source: Source,
    readonly hooks: Hooks,
    observer: TextObserver | undefined,
  ) {
    super(source, hooks.limits, observer);
    this.unpacksClassless = hooks.unpacksClassless;
  }

  /** Reads one object, with its class. White space before it has been skipped. */
  value(position: number): Value {
    const start = this.offset;
    let code = this.peek();
    let className: string | undefined;
    let classEnd = start;
    if (code === Char.OPEN_BRACE) {
      className = readClassName(this);
      classEnd = this.offset;
      code = this.afterClassSpecifier(className, start);
    }
    let value: Value;
    this.height = 0;
    if (isDigit(code)) value = this.number(position);
    else if (code === Char.OPEN_PAREN) {
      const opener = this.offset++;
      if (++this.openParentheses > this.limits.depth) throw this.exceeded("depth", opener);
      // This is `readExpression` without its frame, for which 1,000 levels have no room on the stack.
      const reader = new ExpressionReader(this, Within.PARENTHESES);
      const operand = reader.infix(Precedence.CONDITIONAL, false);
      value = reader.finish(operand, className !== undefined);
      this.closeParentheses(opener, value);
      if (className === undefined) return value;
    } else if (code === Char.OPEN_BRACKET) value = this.elements(this.open(), Char.CLOSE_BRACKET, false);
    else value = this.atom(code, position);
    if (className !== undefined) return this.classed(withClass(value, className), start, classEnd);
    return this.unpacksClassless ? this.unpack(value, start) : value;
  }

  unpack(value: Value, start: number): Value {
    try {
      return this.hooks.unpack(value);
    } catch (error) {
      throw locate(error, this.source.place(start));
    }
  }

  /** Moves past an opening bracket, and returns its offset. */
  open(): number {
    if (++this.openBrackets > this.limits.depth) throw this.exceeded("depth", this.offset);
    return this.offset++;
  }

  /** Records the height of a container whose tallest part has the given one. */
  grow(partHeight: number, offset: number): void {
    this.height = partHeight + 1;
    if (this.height > this.limits.depth) throw this.exceeded("depth", offset);
  }

  /**
   * Reads the array context up to and including `closer`, which is Char.END for a whole text.
   * The elements of an argument array may be expressions without parentheses.
   */
  elements(opener: number, closer: number, areArguments: boolean): ArrayValue {
    this.builder ??= new ArrayBuilder();
    const { builder } = this;
    const spans: ElementSpan[] | undefined = this.observer?.array && !areArguments ? [] : undefined;
    const contentStart = this.offset;
    const first = builder.size;
    let keyed = false;
    let tallest = 0;
    if (!areArguments && this.numberAt(this.offset)) this.leadingNumbers(builder);
    for (let code = this.skipSeparators(); code !== closer && code !== Char.END; ) {
      const start = this.offset;
      let key: Value = null;
      let keyEnd = start;
      let valueStart = start;
      let value: Value;
      if (!areArguments)
        value = code === Char.DOLLAR ? readTouchingPath(this) : this.value(Position.MAYBE_KEY);
      else if (this.atEnclosure()) value = finishArgument(this.value(Within.ARGUMENT_OR_KEY), start, this);
      else value = readExpression(this, Within.ARGUMENT_OR_KEY);
      let end = this.offset;
      code = this.skipSeparators();
      if (this.atKeySign(code)) {
        tallest = Math.max(tallest, this.height);
        key = value;
        keyed = true;
        this.observer?.key?.();
        keyEnd = end;
        this.offset++;
        code = this.skipSeparators();
        valueStart = this.offset;
        if (!areArguments)
          value = code === Char.DOLLAR ? readTouchingPath(this) : this.value(Position.GENERAL);
        else if (this.atEnclosure()) value = finishArgument(this.value(Within.ARGUMENT), valueStart, this);
        else value = readExpression(this, Within.ARGUMENT);
        end = this.offset;
        code = this.skipSeparators();
        if (code === Char.COLON) this.secondKeySign(valueStart, end);
      }
      if (this.offset === end && code !== closer && code !== Char.END)
        code = this.runsOn(start, valueStart, areArguments);
      tallest = Math.max(tallest, this.height);
      builder.add(key, value);
      spans?.push({ start, keyEnd, valueStart, end });
    }
    const contentEnd = this.offset;
    if (closer !== Char.END) {
      this.close(opener, closer);
      this.openBrackets--;
    }
    this.grow(tallest, opener);
    const array = builder.finish(first, keyed);
    if (spans) this.observer?.array?.(array, { contentStart, contentEnd, elements: spans });
    return this.noted(areArguments ? "arguments" : "array", array, opener);
  }

  /** Such an argument's first primary is read before the expression around it, which saves stack in nested calls. */
  private atEnclosure(): boolean {
    return this.peek() === Char.OPEN_PAREN || this.peek() === Char.OPEN_BRACE;
  }

  /** Reads numbers while a comma and another number follow. Lists of them are common, and need no other check. */
  private leadingNumbers(builder: ArrayBuilder): void {
    if (this.observer !== undefined || this.unpacksClassless) return;
    for (;;) {
      const start = this.offset;
      const number = readNumber(this, false);
      const end = this.offset;
      this.offset = this.codeAt(end + 1) === Char.SPACE ? end + 2 : end + 1;
      if (this.codeAt(end) !== Char.COMMA || !(isDigit(this.peek()) || this.numberAt(this.offset))) {
        this.offset = start;
        return;
      }
      builder.add(null, number);
    }
  }

  private atKeySign(code: number): boolean {
    return code === Char.COLON || (code === Char.EQUALS && this.codeAt(this.offset + 1) !== Char.EQUALS);
  }

  /** The operator to assume where none stands. Without one, the expression ends. */
  impliedOperator(): Operator | undefined {
    return undefined;
  }

  /** Moves past the colon of a conditional. */
  passColon(): void {
    if (this.skipSpace() !== Char.COLON) throw unexpected(this, "the ':' of the conditional", true);
    this.offset++;
  }

  /** For an element with no separator after it. Returns the character to go on with. */
  protected runsOn(_start: number, valueStart: number, areArguments: boolean): number {
    throw areArguments
      ? unexpected(this, "an operator or a comma", true)
      : missingSeparator(this, valueStart);
  }

  protected secondKeySign(valueStart: number, valueEnd: number): void {
    const runsOn = this.offset === valueEnd && /\S/.test(this.text.charAt(valueEnd + 1));
    if (runsOn) throw needsQuotes(this, valueStart);
    const suggestion =
      "the key before it may lack its value; nested entries need [ ], and text with ':' needs quotes";
    throw (
      valueAsComment(this, valueStart) ??
      this.fail("syntax", `this value is followed by ':'; ${suggestion}`, valueStart, { suggestion })
    );
  }

  protected close(opener: number, closer: number): void {
    const code = this.skipSpace();
    if (code !== closer) {
      const sign = `'${String.fromCharCode(closer)}'`;
      throw code === Char.END
        ? this.unclosed(`'${this.text[opener]}'`, sign, opener)
        : unexpected(this, `an operator or ${sign}`, true);
    }
    this.offset++;
  }

  private closeParentheses(start: number, value: Value): void {
    this.close(start, Char.CLOSE_PAREN);
    this.openParentheses--;
    this.observer?.wrapper?.({ kind: "parentheses", start, end: this.offset }, value);
  }

  private classed(spelled: Value, start: number, end: number): Value {
    const value = this.unpack(spelled, start);
    this.observer?.wrapper?.({ kind: "class", start, end }, value);
    return value;
  }

  /** Moves to the object that gets the class, and returns its first character. */
  private afterClassSpecifier(name: string, start: number): number {
    if (this.suspectBraces === -1 && /:\s|["'=\n]/.test(name)) this.suspectBraces = start;
    const next = this.skipSpace();
    const ends =
      next === Char.END || next === Char.COMMA || next === Char.CLOSE_BRACKET || next === Char.CLOSE_PAREN;
    if (ends) throw bracesForDictionary(this, start);
    return next;
  }

  private atom(code: number, position: number): Value {
    const start = this.offset;
    if (code === Char.QUOTE || code === Char.APOSTROPHE) return this.noted("string", readQuoted(this), start);
    if (isNameCharacter(code)) return this.word(code, position);
    if (code === Char.DOLLAR) {
      if (atReference(this)) return readReference(this);
      throw missingName(this);
    }
    if (this.numberAt(this.offset)) return this.number(position);
    if (code === Char.PERCENT) return this.noted("binary", this.binary(), start);
    if (code === Char.BACKTICK) return this.noted("string", readRaw(this), start);
    if (isWordCharacter(this.codeAt(this.afterHyphens(this.offset)))) return this.word(code, position);
    throw (
      valueAsComment(this, start) ??
      unexpected(this, "a value", (position & (Position.OPERAND | Position.SELECTOR)) !== 0)
    );
  }

  private number(position: number): Value {
    const start = this.offset;
    const number = readNumber(this, (position & Position.SELECTOR) !== 0);
    return this.noted("number", number, start);
  }

  private word(firstCode: number, position: number): Value {
    const start = this.offset;
    const word = readWord(this, true);
    const keyword = mayBeKeyword(firstCode, this.offset - start) ? keywordOf(word) : undefined;
    return keyword === undefined || this.inSelectionContext(position)
      ? this.noted("word", word, start)
      : this.noted("keyword", keyword, start);
  }

  /** Whether the keyword just read is a string. For a key and a callee, only what follows tells. */
  private inSelectionContext(position: number): boolean {
    if (position & (Position.SELECTION | Position.SELECTOR)) return true;
    const end = this.offset;
    const callee =
      position & Position.OPERAND &&
      (position & Position.ARGUMENT ? this.peek() : this.skipSpace()) === Char.OPEN_PAREN;
    const key = position & Position.MAYBE_KEY && this.atKeySign(this.skipSeparators());
    this.offset = end;
    return Boolean(callee || key);
  }

  private binary(): Binary {
    const start = this.offset++;
    // Plain bytes add no level, and only the id tells whether these are.
    if (this.openBrackets++ > this.limits.depth) throw this.exceeded("depth", start);
    const asText = this.peek() === Char.PERCENT;
    if (asText) this.offset++;
    this.skipSpace();
    const id = this.value(Position.SELECTION);
    if (this.skipSpace() !== Char.COLON) throw unexpected(this, "':' after the id of a binary object", false);
    this.offset++;
    this.openBrackets--;
    if (id !== null) this.grow(this.height, start);
    return new Binary(id, asText ? readTextData(this, start) : readBase64Data(this, start));
  }
}
