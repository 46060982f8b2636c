import { hexDigits } from "../../model/errors/printable.js";
import type { SObjectError } from "../../model/errors/SObjectError.js";
import { Trail } from "../../model/errors/Trail.js";
import { floatLiteral, isInt, isNumeric, numberText, toDouble } from "../../model/numbers.js";
import {
  type Charset,
  escapeText,
  hasSwallowedBackslash,
  isForeignKeyword,
  isKeyword,
  isWord,
  quote,
  spellReference,
} from "../../model/text/spelling.js";
import { tryDecodeUtf8 } from "../../model/text/utf8.js";
import {
  ArrayValue,
  type Bare,
  Binary,
  bare,
  Classed,
  Expr,
  type Numeric,
  Reference,
  type Value,
} from "../../model/values.js";
import { encodeBase64 } from "../base64.js";
import { INDENT, layOutArray } from "./layOutArray.js";
import { spellExpression } from "./spellExpression.js";

export interface TextStyle {
  readonly style: "compact" | "spaced" | "pretty";
  readonly charset: Charset;
  /** Hears of the one thing that text cannot spell: a class on an argument array. */
  readonly warn?: (warning: SObjectError) => void;
}

/** Writes text that reads back in the general context. The caller has bounded the depth. */
export function writeText(value: Value, style: TextStyle): string {
  return new TextWriter(style).value(value, false, 0);
}

export class TextWriter {
  readonly trail = new Trail();
  readonly compact: boolean;
  /** The indentation of the line being written. */
  private indent = "";

  constructor(readonly options: TextStyle) {
    this.compact = options.style === "compact";
  }

  /** One object, for the selection context or the general one. `column` is where it starts on its line. */
  value(value: Value, selection: boolean, column: number): string {
    const prefix =
      value instanceof Classed ? `{${escapeText(value.className, /[\\}]/g, this.options.charset)}}` : "";
    const data = bare(value);
    if (data instanceof ArrayValue) return `${prefix}[${this.elements(data, column + prefix.length)}]`;
    return prefix + (data instanceof Expr ? `(${spellExpression(data, this)})` : this.atom(data, selection));
  }

  /** An array without its brackets. A `column` of null keeps it on one line. */
  elements(array: ArrayValue, column: number | null): string {
    const { indent, trail } = this;
    const breakable = this.options.style === "pretty" && column !== null;
    if (breakable) this.indent += INDENT;
    const elements: string[] = [];
    trail.enter(array);
    for (let i = 0; i < array.values.length; i++) {
      trail.moveTo(i);
      const key = array.keyAt(i);
      const label =
        key === null ? "" : this.value(key, true, this.indent.length) + (this.compact ? ":" : ": ");
      elements.push(label + this.value(array.values[i], false, this.indent.length + label.length));
    }
    trail.leave();
    this.indent = indent;
    return breakable
      ? layOutArray(array, elements, indent, column)
      : elements.join(this.compact ? "," : ", ");
  }

  private atom(data: Exclude<Bare, ArrayValue | Expr>, selection: boolean): string {
    if (typeof data === "string") return this.string(data, selection);
    if (data instanceof Reference) return spellReference(data, this.options.charset);
    if (data instanceof Binary) return this.binary(data);
    if (data !== null && typeof data !== "boolean" && !isNumeric(data))
      return unlikePath(quote(data, this.options.charset));
    const text = isNumeric(data) ? this.number(data) : String(data ?? "nil");
    return selection && isKeyword(text) ? `(${text})` : text;
  }

  private number(number: Numeric): string {
    if (isInt(number) || !Number.isFinite(toDouble(number))) return numberText(number);
    const literal = floatLiteral(toDouble(number));
    return this.compact
      ? literal.replace(/\.0$|\+/, (dropped) => (dropped === "+" ? "" : ".")).replace(/^(-?)0\.(?=\d)/, "$1.")
      : literal;
  }

  private string(text: string, selection: boolean): string {
    if (isWord(text) && (selection || !(isKeyword(text) || isForeignKeyword(text)))) return text;
    const { charset } = this.options;
    // Single quotes spare the backslashes.
    const single = /["$]/.test(text) && !text.includes("'");
    return unlikePath(single ? `'${escapeText(text, /\\/g, charset)}'` : quote(text, charset));
  }

  private binary({ id, bytes }: Binary): string {
    const label = this.value(id, true, 0);
    if (id instanceof Binary) return `% ${label}:${encodeBase64(bytes)}%`;
    const text = this.options.style === "pretty" ? tryDecodeUtf8(bytes) : undefined;
    // Only one line of printable ASCII, free of '%' and '\\', is sure to come through every editor unchanged.
    const readable = text !== undefined && /^[!-~]/.test(text) && !/[^ -~]|[%\\]/.test(text);
    return readable ? `%%${label}:${text}%%` : `%${label}:${encodeBase64(bytes)}%`;
  }
}

/** Spells control characters by their code where `"C:\temp"`, with a real tab, would be taken for a slip. */
function unlikePath(quoted: string): string {
  if (!quoted.includes("\\") || !hasSwallowedBackslash(quoted.slice(1, -1))) return quoted;
  return quoted.replace(/\\(?:x(..)|(.))/g, (escaped, code?: string, letter: string = "") => {
    const control = "\x07\b\x1b\f\n\r\t\v"[letter === "" ? -1 : "abefnrtv".indexOf(letter)];
    if (control !== undefined) return `\\u${hexDigits(control.charCodeAt(0), 4)}`;
    return code === undefined ? escaped : `\\u00${code}`;
  });
}
