import { listOf } from "../../model/arrays.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import type { Keys } from "../../model/Keys.js";
import { asLimitError, checkDepth, type Limits } from "../../model/limits.js";
import { abridge } from "../../model/printable.js";
import { locate, SObjectError } from "../../model/SObjectError.js";
import type { Source } from "../../model/Source.js";
import { sharedKeys } from "../../model/shapes.js";
import { ArrayValue, type Value } from "../../model/values.js";
import { Char } from "../../serialize/text/codes.js";
import { Cursor } from "./Cursor.js";
import { findRepeats } from "./findRepeats.js";
import { readDataBlock } from "./readDataBlock.js";
import { readTagged } from "./readTagged.js";
import { readAtom, readQuoted } from "./strings.js";
import { XmlReader } from "./xml/XmlReader.js";

const SEMICOLON = 0x3b;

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
  /** Records of one shape share their keys, which are therefore searched for repeats only once. */
  private readonly uniqueKeys = new Set<Keys>();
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
    const values: Value[] = [];
    for (let code = this.nextWithin(start); code !== Char.CLOSE_PAREN; code = this.nextWithin(start)) {
      if (values.length > 0) {
        if (code !== Char.COMMA) throw this.unexpected("',' or ')'");
        this.offset++;
        code = this.nextWithin(start);
      }
      values.push(this.value(code, depth + 1));
    }
    this.offset++;
    return listOf(values);
  }

  private dictionary(depth: number): Value {
    checkDepth(depth, this.limits);
    const start = this.offset++;
    const values: Value[] = [];
    const firstKey = this.keyCount;
    for (let code = this.nextWithin(start); code !== Char.CLOSE_BRACE; code = this.nextWithin(start)) {
      this.keyOffsets[this.keyCount] = this.offset;
      this.keyStack[this.keyCount++] = this.string(code, "a key or '}'");
      if (this.nextWithin(start) !== Char.EQUALS) throw this.unexpected("'=' after the key");
      this.offset++;
      values.push(this.value(this.nextWithin(start), depth + 1));
      if (this.nextWithin(start) !== SEMICOLON) throw this.unexpected("';' after the value");
      this.offset++;
    }
    this.offset++;
    return values.length === 0 ? EMPTY_DICT : new ArrayValue(this.popKeys(firstKey), values);
  }

  private popKeys(firstKey: number): Keys {
    const keys = sharedKeys(this.keyStack, firstKey, this.keyCount) as Keys;
    this.keyCount = firstKey;
    if (keys.list.length === 1 || this.uniqueKeys.has(keys)) return keys;
    const [repeat] = findRepeats(keys.list as string[]);
    if (repeat !== undefined) {
      const key = abridge(this.keyStack[firstKey + repeat[1]]);
      this.offset = this.keyOffsets[firstKey + repeat[1]];
      throw new SObjectError("duplicate_key", `the key '${key}' is already in this dictionary`, { key });
    }
    this.uniqueKeys.add(keys);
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
