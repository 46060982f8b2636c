import { listOf } from "../../../model/arrays/arrays.js";
import { foreignText } from "../../../model/conventions.js";
import { newError } from "../../../model/errors/SObjectError.js";
import { Binary, Classed, type Value } from "../../../model/values.js";
import { Char } from "../../../serialize/text/codes.js";
import { symbolValue } from "../mapping/classes.js";
import { ieeeValue } from "../mapping/floats.js";
import { TextReader } from "./TextReader.js";

const ANNOTATION = /@|#[ \t\r\n!]/y;
/** The groups are what follows the `#`, and the rest of the line. */
const COMMENT = /#([ \t!]?)([^\r\n]*)/y;
const SPACED_COMMENT = /#(?![^ \t\r\n!])[^\r\n]*[ \t\r\n]*/y;

export class TextReader2024 extends TextReader {
  protected value(depth: number): Value {
    switch (this.skipSpace()) {
      case Char.QUOTE:
        return foreignText(this.quoted("string"));
      case Char.BAR:
      case Char.APOSTROPHE:
        return symbolValue(this.quoted("symbol"));
      case Char.OPEN_BRACKET:
        return this.sequence(depth);
      case Char.OPEN_BRACE:
        return this.braces(depth);
      case Char.LESS:
        return this.record(depth);
      case Char.HASH:
        return this.startsAnnotation() ? this.annotated(depth) : this.hashForm(depth);
      default:
        return this.text[this.offset] === "@" ? this.annotated(depth) : this.bareToken();
    }
  }

  protected override afterComments(): number {
    let end = this.offset;
    for (SPACED_COMMENT.lastIndex = end; SPACED_COMMENT.test(this.text); ) end = SPACED_COMMENT.lastIndex;
    return end;
  }

  private record(depth: number): Value {
    const start = this.offset++;
    if (this.skipSpace() === Char.END) throw this.unclosed("record", ">", start);
    const spans = this.newSpans();
    const label = this.item(this.builder.enterPrefix(depth, start), spans);
    const labelEnd = this.offset;
    const inner = this.builder.enterRecord(label, depth, start);
    const fields: Value[] = [];
    while (this.continues("record", ">", start, false))
      fields.push(spans ? this.item(inner, spans) : this.value(inner));
    return this.recordOf(label, fields, start, spans, labelEnd);
  }

  private startsAnnotation(): boolean {
    ANNOTATION.lastIndex = this.offset;
    return ANNOTATION.test(this.text);
  }

  private annotated(depth: number): Value {
    const start = this.offset;
    const inner = this.builder.enterPrefix(depth, start);
    const annotations: Value[] = [];
    for (; this.startsAnnotation(); this.skipSpace())
      annotations.push(this.takes("@") ? this.value(inner) : this.comment());
    if (/^[\]}>,]?$/.test(this.text.charAt(this.offset)))
      throw this.unexpected("a value, since a comment or an annotation belongs to the value after it");
    this.valueStarts?.set(start, this.offset);
    return this.builder.annotated(this.value(this.settings.annotations ? inner : depth), annotations);
  }

  private comment(): Value {
    COMMENT.lastIndex = this.offset;
    const [whole, marker, line] = COMMENT.exec(this.text) as RegExpExecArray;
    this.offset += whole.length;
    return marker === "!" ? new Classed("interpreter", listOf([foreignText(line)])) : foreignText(line);
  }

  private hashForm(depth: number): Value {
    const start = this.offset;
    if (this.takes("#{")) return this.set(this.builder.enter(depth, start), start, 0);
    if (this.takes("#:")) return this.embedded(depth, start);
    if (this.takes("#[")) return new Binary(null, this.base64Bytes("]", start));
    if (this.takes('#x"')) return new Binary(null, this.hexBytes('"', start));
    if (this.takes('#xd"')) return this.hexDouble(start);
    if (this.text[start + 1] !== '"') return this.boolean("t", "f");
    this.offset++;
    return new Binary(null, this.quotedBytes());
  }

  private embedded(depth: number, start: number): Value {
    const spans = this.newSpans();
    const embedded = this.builder.embedded(this.item(this.builder.enter(depth, start), spans));
    return this.observed(embedded, spans, start + 2, this.offset);
  }

  private hexDouble(start: number): Value {
    const bytes = this.hexBytes('"', start);
    if (bytes.length === 8) return ieeeValue(bytes);
    this.offset = start;
    throw newError("bad_number", `#xd takes 16 hex digits, not ${2 * bytes.length}`, { text: "#xd" });
  }
}
