import { ArrayBuilder } from "../../model/arrays/ArrayBuilder.js";
import { listOf } from "../../model/arrays/arrays.js";
import { EMPTY_DICT, foreignText } from "../../model/conventions.js";
import { describeCharacter } from "../../model/errors/printable.js";
import { locate, newError, type SObjectError } from "../../model/errors/SObjectError.js";
import type { Source } from "../../model/errors/Source.js";
import { asLimitError, checkDepth, type Limits } from "../../model/limits/limits.js";
import { codeUnit } from "../../model/v8.js";
import { type ArrayValue, type Value, withClass } from "../../model/values.js";
import { Char } from "../../serialize/text/codes.js";
import type { ElementSpan, TextObserver } from "../../serialize/text/TextObserver.js";
import { floatIn, integerIn } from "../literals.js";

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?/y;
export const COMMENT = /\/\/[^\r\n]*|\/\*.*?\*\//sy;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LITERALS: readonly (readonly [string, Value])[] = [
  ["true", true],
  ["false", false],
  ["null", null],
];
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\/[/*]/, "JSON has no comments; json({ comments: true }) reads them"],
  [/^#/, "JSON has no comments that start with #"],
  [/^'/, "JSON strings take double quotes"],
  [/^[“”„‘’]/, 'this is a typographic quote; use a straight "'],
  [/^[\u00a0\u202f]/, "this is a no-break space; use an ordinary space"],
  [/^\0/, "this may be UTF-16 without a byte-order mark"],
];

/**
 * Reads RFC 8259 and, with `comments`, comments and trailing commas.
 * `JSON.parse` would round big integers, take 1.0 for 1 and move numeric keys to the front.
 */
export function readJson(
  source: Source,
  limits: Limits,
  observer?: TextObserver,
  comments: boolean = false,
): Value {
  const reader = new JsonReader(source.text, limits, observer, comments);
  try {
    const value = reader.value(0);
    if (reader.skipSpace() !== Char.END) throw reader.unexpected("the end of the text");
    return value;
  } catch (error) {
    throw locate(asLimitError(error), source.place(reader.offset));
  }
}

/** Every error is thrown with `offset` at its place. */
class JsonReader {
  offset = 0;
  private readonly builder = new ArrayBuilder();

  constructor(
    private readonly text: string,
    private readonly limits: Limits,
    private readonly observer: TextObserver | undefined,
    private readonly comments: boolean,
  ) {}

  skipSpace(): number {
    for (; this.offset < this.text.length; this.offset++) {
      const code = codeUnit(this.text, this.offset);
      if (code === Char.SPACE || code === Char.LF || code === Char.CR || code === Char.TAB) continue;
      if (code !== Char.SLASH || !this.comments || !this.reachEndOfComment()) return code;
    }
    return Char.END;
  }

  /** Moves to the last character of the comment that starts here. False if none does. */
  private reachEndOfComment(): boolean {
    COMMENT.lastIndex = this.offset;
    if (COMMENT.test(this.text)) {
      this.offset = COMMENT.lastIndex - 1;
      return true;
    }
    if (this.text[this.offset + 1] !== "*") return false;
    throw newError("unclosed", "this comment is never closed: */ is missing", {
      what: "comment",
      closer: "*/",
    });
  }

  value(depth: number): Value {
    const code = this.skipSpace();
    if (code === Char.QUOTE) return this.string();
    if (code === Char.OPEN_BRACE) return this.object(depth);
    if (code === Char.OPEN_BRACKET) return this.array(depth);
    if (code <= Char.NINE) return this.number();
    const literal = LITERALS.find(([word]) => this.text.startsWith(word, this.offset));
    if (literal === undefined) throw this.unexpected("a value");
    this.offset += literal[0].length;
    return literal[1];
  }

  unexpected(expected: string): SObjectError {
    const found = describeCharacter(this.text, this.offset);
    const ahead = this.text.slice(this.offset, this.offset + 2);
    const hint = HINTS.find(([pattern]) => pattern.test(ahead))?.[1];
    return newError("syntax", `expected ${expected}, found ${found}${hint ? `; ${hint}` : ""}`, {
      expected,
      found,
    });
  }

  private array(depth: number): Value {
    const first = this.builder.size;
    const contentStart = this.offset + 1;
    const spans: ElementSpan[] | undefined = this.observer && [];
    if (this.opens(depth, Char.CLOSE_BRACKET)) {
      do {
        this.skipSpace();
        const start = this.offset;
        this.builder.add(null, this.value(depth + 1));
        spans?.push({ start, keyEnd: start, valueStart: start, end: this.offset });
      } while (this.continues(Char.CLOSE_BRACKET));
    }
    return this.observed(this.builder.finish(first, false), contentStart, spans);
  }

  private object(depth: number): Value {
    const contentStart = this.offset + 1;
    const spans: ElementSpan[] | undefined = this.observer && [];
    if (!this.opens(depth, Char.CLOSE_BRACE))
      return spans
        ? withClass(this.observed(listOf([]), contentStart, spans), EMPTY_DICT.className)
        : EMPTY_DICT;
    const first = this.builder.size;
    do {
      if (this.skipSpace() !== Char.QUOTE) throw this.unexpected("a key in double quotes");
      const start = this.offset;
      const key = this.string();
      const keyEnd = this.offset;
      if (this.skipSpace() !== Char.COLON) throw this.unexpected("':'");
      this.offset++;
      this.skipSpace();
      const valueStart = this.offset;
      this.builder.add(key, this.value(depth + 1));
      spans?.push({ start, keyEnd, valueStart, end: this.offset });
    } while (this.continues(Char.CLOSE_BRACE));
    return this.observed(this.builder.finish(first, true), contentStart, spans);
  }

  private observed(array: ArrayValue, contentStart: number, elements: ElementSpan[] | undefined): ArrayValue {
    if (elements) this.observer?.array?.(array, { contentStart, contentEnd: this.offset - 1, elements });
    return array;
  }

  /** Moves past an opening bracket. False if it is closed at once. */
  private opens(depth: number, closer: number): boolean {
    checkDepth(depth, this.limits);
    this.offset++;
    if (this.skipSpace() !== closer) return true;
    this.offset++;
    return false;
  }

  /** Moves past the comma or the closing bracket after an element. */
  private continues(closer: number): boolean {
    const code = this.skipSpace();
    if (code !== Char.COMMA && code !== closer)
      throw this.unexpected(`',' or '${String.fromCharCode(closer)}'`);
    this.offset++;
    if (code !== Char.COMMA) return false;
    if (!this.comments || this.skipSpace() !== closer) return true;
    this.offset++;
    return false;
  }

  private string(): Value {
    const { text } = this;
    const start = this.offset;
    let escaped = false;
    let at = start + 1;
    for (let code = codeUnit(text, at); code !== Char.QUOTE; code = codeUnit(text, at)) {
      if (code >= Char.SPACE && code !== Char.BACKSLASH) at++;
      else {
        ESCAPE.lastIndex = at;
        if (!ESCAPE.test(text)) throw this.badString(at);
        escaped = true;
        at = ESCAPE.lastIndex;
      }
    }
    const value = escaped ? foreignText(JSON.parse(text.slice(start, at + 1))) : text.slice(start + 1, at);
    this.offset = at + 1;
    return value;
  }

  private badString(at: number): SObjectError {
    if (at === this.text.length) {
      return newError("unclosed", 'this string is never closed: " is missing', {
        what: "string",
        closer: '"',
      });
    }
    this.offset = at;
    if (this.text[at] !== "\\") return this.unexpected("an escape in place of a control character");
    const text = this.text.slice(at, at + 2).toWellFormed();
    return newError("bad_escape", `bad escape ${text}: write \\\\ for a backslash`, { text });
  }

  private number(): Value {
    NUMBER.lastIndex = this.offset;
    const [literal, fraction, exponent] = NUMBER.exec(this.text) ?? [];
    if (literal === undefined) throw this.unexpected("a value");
    const isInteger = fraction === undefined && exponent === undefined && literal !== "-0";
    const value = isInteger ? integerIn(literal, this.limits) : floatIn(literal, this.limits);
    this.offset += literal.length;
    return value;
  }
}
