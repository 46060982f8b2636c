import { exactCopy } from "../../model/arrays/ArrayBuilder.js";
import { areDistinctStrings } from "../../model/arrays/areDistinctStrings.js";
import { listOf } from "../../model/arrays/arrays.js";
import type { Keys } from "../../model/arrays/Keys.js";
import { sharedKeys } from "../../model/arrays/shapes.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { abridge } from "../../model/errors/printable.js";
import { locate, newError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import type { InertScan } from "../../model/hooks/isInert.js";
import { asLimitError, checkDepth, type Limits } from "../../model/limits/limits.js";
import { ArrayValue, Classed, type Value } from "../../model/values.js";
import { Char } from "../../serialize/text/codes.js";
import type { ElementSpan, TextObserver } from "../../serialize/text/TextObserver.js";
import { Cursor, SEMICOLON } from "./Cursor.js";
import { findRepeats } from "./findRepeats.js";
import { readDataBlock } from "./readDataBlock.js";
import { readTagged } from "./readTagged.js";
import { readAtom, readQuoted } from "./strings.js";
import { XmlReader } from "./xml/XmlReader.js";

export function readCommuniGate(
  source: Source,
  limits: Limits,
  observer?: TextObserver,
  scan?: InertScan,
): Value {
  const reader = new CommuniGateReader(source.text, limits, observer, scan);
  try {
    const value = reader.document();
    scan?.finish();
    return value;
  } catch (error) {
    throw locate(asLimitError(error), source.place(reader.offset));
  }
}

class CommuniGateReader extends Cursor {
  /** The keys of all open dictionaries, and where each stands in the text. */
  private readonly keyStack: string[] = [];
  private readonly keyOffsets: number[] = [];
  private keyCount = 0;
  /** The values of all open arrays and dictionaries, so that each gets an array without spare room. */
  private readonly valueStack: Value[] = [];
  private valueCount = 0;
  private xml: XmlReader | undefined = undefined;

  constructor(
    text: string,
    limits: Limits,
    private readonly observer: TextObserver | undefined,
    private readonly scan: InertScan | undefined,
  ) {
    super(text, limits);
  }

  /** An observer hears last of a list that is the whole text, and holds the value. */
  document(): Value {
    const code = this.skipSpace();
    const start = this.offset;
    const value = this.value(code, 0);
    this.observer?.array?.(listOf([value]), {
      contentStart: 0,
      contentEnd: this.text.length,
      elements: [{ start, keyEnd: start, valueStart: start, end: this.offset }],
    });
    if (this.skipSpace() !== Char.END) throw this.unexpected("the end of the text");
    return value;
  }

  /** `code` is the value's first character. */
  private value(code: number, depth: number): Value {
    switch (code) {
      case Char.HASH:
        return this.scanned(readTagged(this));
      case Char.OPEN_BRACE:
        return this.dictionary(depth);
      case Char.OPEN_PAREN:
        return this.array(depth);
      case Char.OPEN_BRACKET:
        return readDataBlock(this);
      case Char.LESS:
        this.xml ??= new XmlReader(this);
        return this.scanned(this.xml.read(depth));
      default:
        return this.string(code, "a value");
    }
  }

  /** Shows the scan a value that may have a class. */
  private scanned(value: Value): Value {
    this.scan?.skip(value);
    return value;
  }

  private string(code: number, expected: string): string {
    const string = code === Char.QUOTE ? readQuoted(this) : readAtom(this);
    if (string === undefined) throw this.unexpected(expected);
    return string;
  }

  private array(depth: number): Value {
    checkDepth(depth, this.limits);
    const start = this.offset++;
    const first = this.valueCount;
    const spans: ElementSpan[] | undefined = this.observer && [];
    for (let code = this.nextWithin(start); code !== Char.CLOSE_PAREN; code = this.nextWithin(start)) {
      if (this.valueCount > first) {
        if (code !== Char.COMMA) throw this.unexpected("',' or ')'");
        this.offset++;
        code = this.nextWithin(start);
      }
      const valueStart = this.offset;
      this.push(this.value(code, depth + 1));
      spans?.push({ start: valueStart, keyEnd: valueStart, valueStart, end: this.offset });
    }
    this.offset++;
    return this.observed(listOf(this.popValues(first)), spans, start);
  }

  private dictionary(depth: number): Value {
    checkDepth(depth, this.limits);
    const start = this.offset++;
    const first = this.valueCount;
    const firstKey = this.keyCount;
    const spans: ElementSpan[] | undefined = this.observer && [];
    for (let code = this.nextWithin(start); code !== Char.CLOSE_BRACE; code = this.nextWithin(start)) {
      const keyStart = this.offset;
      this.keyOffsets[this.keyCount] = keyStart;
      this.keyStack[this.keyCount++] = this.string(code, "a key or '}'");
      const keyEnd = this.offset;
      if (this.nextWithin(start) !== Char.EQUALS) throw this.unexpected("'=' after the key");
      this.offset++;
      code = this.nextWithin(start);
      const valueStart = this.offset;
      this.push(this.value(code, depth + 1));
      spans?.push({ start: keyStart, keyEnd, valueStart, end: this.offset });
      if (this.nextWithin(start) !== SEMICOLON) throw this.unexpected("';' after the value");
      this.offset++;
    }
    this.offset++;
    if (this.valueCount > first)
      return this.observed(new ArrayValue(this.popKeys(firstKey), this.popValues(first)), spans, start);
    // The observer tells arrays apart by identity, so it cannot be given the shared empty dictionary.
    return this.scanned(spans ? new Classed("dict", this.observed(listOf([]), spans, start)) : EMPTY_DICT);
  }

  /** Reports the array that opens at `start`, and has just been closed. */
  private observed(array: ArrayValue, elements: ElementSpan[] | undefined, start: number): ArrayValue {
    if (elements)
      this.observer?.array?.(array, { contentStart: start + 1, contentEnd: this.offset - 1, elements });
    return array;
  }

  private push(value: Value): void {
    this.valueStack[this.valueCount++] = value;
  }

  private popValues(first: number): Value[] {
    const values = exactCopy(this.valueStack, first, this.valueCount);
    this.valueCount = first;
    return values;
  }

  private popKeys(firstKey: number): Keys {
    const keys = sharedKeys(this.keyStack, firstKey, this.keyCount) as Keys;
    this.keyCount = firstKey;
    if (areDistinctStrings(keys)) return keys;
    const [repeat] = findRepeats(keys.list as string[]);
    if (repeat !== undefined) {
      const key = abridge(this.keyStack[firstKey + repeat[1]]);
      this.offset = this.keyOffsets[firstKey + repeat[1]];
      throw newError("duplicate_key", `the key '${key}' is already in this dictionary`, { key });
    }
    return keys;
  }

  /** The next character that counts in the array or dictionary that opens at `start`. */
  private nextWithin(start: number): number {
    const code = this.skipSpace();
    if (code !== Char.END) return code;
    throw this.text[start] === "("
      ? this.unclosed("array", ")", start)
      : this.unclosed("dictionary", "}", start);
  }
}
