import { foreignText } from "../../../model/conventions.js";
import { SObjectError } from "../../../model/errors/SObjectError.js";
import { Binary, classOf, type Value } from "../../../model/values.js";
import { Char } from "../../../serialize/text/codes.js";
import { BinaryReader2018 } from "../binary/BinaryReader2018.js";
import { symbolValue } from "../mapping/classes.js";
import { spanOf, TextReader } from "./TextReader.js";

interface SetAhead {
  readonly value: Value;
  readonly end: number;
}

export class TextReader2018 extends TextReader {
  /** A set that stood directly after a value and so looked like a record's dictionary. It is not read twice. */
  private setAhead: SetAhead | undefined;

  protected value(depth: number): Value {
    const code = this.skipSpace();
    const start = this.offset;
    let value: Value;
    if (code === Char.OPEN_BRACKET) value = this.sequence(depth);
    else if (code === Char.OPEN_BRACE) value = this.setAhead ? this.takeSetAhead() : this.braces(depth);
    else if (code === Char.HASH) value = this.hashForm(depth);
    else if (code === Char.QUOTE) value = foreignText(this.quoted("string"));
    else if (code === Char.BAR) value = symbolValue(this.quoted("symbol"));
    else if (this.text[start] === "@") return this.annotated(depth);
    else value = this.bareToken();
    // Whatever an opening bracket follows directly is a label, and so one level deeper than it seemed.
    for (let level = depth; this.setAhead === undefined && this.opensFields(); level++) {
      this.builder.enterPrefix(level, start);
      value = this.record(value, depth, start);
    }
    return value;
  }

  private opensFields(): boolean {
    const code = this.text.charCodeAt(this.offset);
    return code === Char.OPEN_PAREN || code === Char.OPEN_BRACKET || code === Char.OPEN_BRACE;
  }

  /** Gives the label back as it is if a set follows it. */
  private record(label: Value, depth: number, start: number): Value {
    const opener = this.offset;
    const inner = this.builder.enterRecord(label, depth, start);
    const fields: Value[] = [];
    const spans = this.newSpans();
    spans?.push(spanOf(start, opener));
    if (this.takes("(")) {
      while (this.continues("record", ")", opener))
        fields.push(spans ? this.item(inner, spans) : this.value(inner));
      return this.recordOf(label, fields, start, spans, opener + 1);
    }
    if (this.text[opener] === "[") fields.push(this.sequence(inner));
    else {
      fields.push(this.braces(inner));
      if (classOf(fields[0]) === "set") {
        this.setAhead = { end: this.offset, value: fields[0] };
        this.offset = opener;
        this.builder.leaveRecord(label);
        return label;
      }
    }
    spans?.push(spanOf(opener, this.offset));
    return this.recordOf(label, fields, start, spans, opener, this.offset);
  }

  private takeSetAhead(): Value {
    const { end, value } = this.setAhead as SetAhead;
    this.setAhead = undefined;
    this.offset = end;
    return value;
  }

  private annotated(depth: number): Value {
    const start = this.offset;
    const inner = this.builder.enterPrefix(depth, start);
    const annotations: Value[] = [];
    for (; this.takes("@"); this.skipSpace()) annotations.push(this.value(inner));
    this.valueStarts?.set(start, this.offset);
    return this.builder.annotated(this.value(this.settings.annotations ? inner : depth), annotations);
  }

  private hashForm(depth: number): Value {
    const start = this.offset;
    if (this.takes("#set{")) return this.set(this.builder.enter(depth, start), start, 0);
    if (this.takes("#value")) return this.compact(depth, start);
    const bytes = this.byteString();
    return bytes === undefined ? this.boolean("true", "false") : new Binary(null, bytes);
  }

  private byteString(): Uint8Array | undefined {
    const start = this.offset;
    if (this.takes("#hex{")) return this.hexBytes("}", start);
    if (this.takes("#base64{")) return this.base64Bytes("}", start);
    return this.text[start + 1] === '"' && this.takes("#") ? this.quotedBytes() : undefined;
  }

  private compact(depth: number, start: number): Value {
    this.skipSpace();
    const bytes = this.byteString();
    if (bytes === undefined) throw this.unexpected("a byte string");
    try {
      return new BinaryReader2018(bytes, this.mapping, this.settings).document(depth, true);
    } catch (error) {
      if (!(error instanceof SObjectError)) throw error;
      this.offset = start;
      throw new SObjectError(error.id, `at byte ${error.offset} of this #value: ${error.reason}`, error.args);
    }
  }
}
