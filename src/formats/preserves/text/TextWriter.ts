import { hexDigits } from "../../../model/errors/printable.js";
import { floatLiteral } from "../../../model/numbers.js";
import { tryDecodeUtf8 } from "../../../model/text/utf8.js";
import type { Value } from "../../../model/values.js";
import { encodeBase64 } from "../../../serialize/base64.js";
import { Char } from "../../../serialize/text/codes.js";
import { Lead } from "../binary/tags.js";
import { encodeHex } from "../hex.js";
import { annotatedItems } from "../mapping/classes.js";
import { ieeeBytes } from "../mapping/floats.js";
import type { OutputTerms } from "../OutputTerms.js";
import type { Settings } from "../options.js";
import { type Atom, type Compound, type FloatAtom, isAtom, Kind } from "../terms.js";
import { singleLiteral } from "./singles.js";
import { isNumberToken, tokenAt } from "./tokens.js";

/** Writes both text syntaxes. A `lineStart` is the line break and indentation of the line that a value starts on. */
export class TextWriter {
  private readonly settings: Settings;
  private readonly is2018: boolean;

  constructor(private readonly output: OutputTerms) {
    this.settings = output.settings;
    this.is2018 = output.settings.syntax === "2018";
  }

  document(): string {
    return this.output
      .topValues()
      .map((value) => this.value(value, "\n"))
      .join("\n");
  }

  private value(value: Value, lineStart: string): string {
    const term = this.output.termOf(value);
    if (isAtom(term)) return this.atom(term);
    if (term.kind === Kind.RECORD) return this.record(term.items, lineStart);
    if (term.kind === Kind.ANNOTATED) return this.annotated(term.items, lineStart);
    if (term.kind === Kind.EMBEDDED) return `#:${this.value(term.items[0], lineStart)}`;
    return this.collection(term, lineStart);
  }

  private record(items: readonly Value[], lineStart: string): string {
    if (this.is2018 && this.settings.annotations && annotatedItems(items[0]))
      this.output.simplify(items[0], "cannot annotate a label, so the annotation moves to the record");
    let text = this.value(items[0], lineStart);
    for (let i = 1; i < items.length; i++)
      text += (this.is2018 && i === 1 ? "(" : " ") + this.value(items[i], lineStart);
    if (!this.is2018) return `<${text}>`;
    return text + (items.length === 1 ? "()" : ")");
  }

  private annotated(items: readonly Value[], lineStart: string): string {
    let text = "";
    for (let i = 1; this.settings.annotations && i < items.length; i++)
      text += `@${this.value(items[i], lineStart)} `;
    return text + this.value(items[0], lineStart);
  }

  private collection({ kind, items }: Compound<Value>, lineStart: string): string {
    const { pretty, commas } = this.settings;
    const inner = pretty ? `${lineStart}  ` : "";
    const isDictionary = kind === Kind.DICTIONARY;
    const separator = (commas || (isDictionary && !pretty) ? "," : "") + (inner || " ");
    let text = "";
    for (let i = 0; i < items.length; i++) {
      if (isDictionary && i % 2 === 1) text += ": ";
      else text += i === 0 ? inner : separator;
      text += this.value(items[i], inner);
    }
    if (pretty && items.length > 0) text += lineStart;
    if (kind === Kind.SET) return `${this.is2018 ? "#set" : "#"}{${text}}`;
    return isDictionary ? `{${text}}` : `[${text}]`;
  }

  private atom(atom: Atom): string {
    switch (atom.kind) {
      case Kind.STRING:
        return JSON.stringify(atom.data);
      case Kind.SYMBOL:
        return this.symbol(atom.data);
      case Kind.INTEGER:
        return String(atom.data);
      case Kind.BOOLEAN:
        return this.is2018 ? `#${atom.data}` : `#${atom.data ? "t" : "f"}`;
      case Kind.BYTES:
        return this.bytes(atom.data);
      default:
        return this.float(atom);
    }
  }

  private symbol(name: string): string {
    const { syntax, symbolQuote: quote } = this.settings;
    const isToken = name !== "" && tokenAt(name, 0, syntax) === name && !isNumberToken(name, syntax);
    // A bar ends the token for a reader that quotes with bars.
    if (isToken && !name.includes("|")) return name;
    const escaped = JSON.stringify(name).slice(1, -1).replaceAll('\\"', '"');
    return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
  }

  private bytes(bytes: Uint8Array): string {
    if (bytes.every((byte) => byte >= Char.SPACE && byte <= Char.TILDE))
      return `#${JSON.stringify(tryDecodeUtf8(bytes))}`;
    return this.is2018 ? `#base64{${encodeBase64(bytes)}}` : `#[${encodeBase64(bytes)}]`;
  }

  private float(atom: FloatAtom): string {
    const { kind, data } = atom;
    if (typeof data === "number" && Number.isFinite(data))
      return kind === Kind.FLOAT ? `${singleLiteral(data)}f` : floatLiteral(data);
    const digits = encodeHex(ieeeBytes(atom));
    if (!this.is2018) return `#xd"${digits}"`;
    return `#value#hex{${hexDigits(kind === Kind.FLOAT ? Lead.FLOAT : Lead.DOUBLE, 2)} ${digits}}`;
  }
}
