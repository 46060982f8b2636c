import { exactCopy } from "../../model/arrays/ArrayBuilder.js";
import { areDistinctStrings } from "../../model/arrays/areDistinctStrings.js";
import { listOf } from "../../model/arrays/arrays.js";
import type { Keys } from "../../model/arrays/Keys.js";
import { sharedKeys } from "../../model/arrays/shapes.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { abridge } from "../../model/errors/printable.js";
import { locate, newError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import { asLimitError, checkDepth, type Limits } from "../../model/limits/limits.js";
import { ArrayValue, type Value } from "../../model/values.js";
import { Char } from "../../serialize/text/codes.js";
import { Cursor, SEMICOLON } from "./Cursor.js";
import { findRepeats } from "./findRepeats.js";
import { readDataBlock } from "./readDataBlock.js";
import { readTagged } from "./readTagged.js";
import { readAtom, readQuoted } from "./strings.js";
import { XmlReader } from "./xml/XmlReader.js";

export function readCommuniGate(source: Source, limits: Limits): Value {
  const reader = new CommuniGateReader(source.text, limits);
  try {
    return reader.document();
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

  document(): Value {
    const value = this.value(this.skipSpace(), 0);
    if (this.skipSpace() !== Char.END) throw this.unexpected("the end of the text");
    return value;
  }

  /** `code` is the value's first character. */
  private value(code: number, depth: number): Value {
    switch (code) {
      case Char.HASH:
        return readTagged(this);
      case Char.OPEN_BRACE:
        return this.dictionary(depth);
      case Char.OPEN_PAREN:
        return this.array(depth);
      case Char.OPEN_BRACKET:
        return readDataBlock(this);
      case Char.LESS:
        this.xml ??= new XmlReader(this);
        return this.xml.read(depth);
      default:
        return this.string(code, "a value");
    }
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
    for (let code = this.nextWithin(start); code !== Char.CLOSE_PAREN; code = this.nextWithin(start)) {
      if (this.valueCount > first) {
        if (code !== Char.COMMA) throw this.unexpected("',' or ')'");
        this.offset++;
        code = this.nextWithin(start);
      }
      this.push(this.value(code, depth + 1));
    }
    this.offset++;
    return listOf(this.popValues(first));
  }

  private dictionary(depth: number): Value {
    checkDepth(depth, this.limits);
    const start = this.offset++;
    const first = this.valueCount;
    const firstKey = this.keyCount;
    for (let code = this.nextWithin(start); code !== Char.CLOSE_BRACE; code = this.nextWithin(start)) {
      this.keyOffsets[this.keyCount] = this.offset;
      this.keyStack[this.keyCount++] = this.string(code, "a key or '}'");
      if (this.nextWithin(start) !== Char.EQUALS) throw this.unexpected("'=' after the key");
      this.offset++;
      this.push(this.value(this.nextWithin(start), depth + 1));
      if (this.nextWithin(start) !== SEMICOLON) throw this.unexpected("';' after the value");
      this.offset++;
    }
    this.offset++;
    return this.valueCount === first
      ? EMPTY_DICT
      : new ArrayValue(this.popKeys(firstKey), this.popValues(first));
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
