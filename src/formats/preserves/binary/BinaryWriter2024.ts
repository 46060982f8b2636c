import type { InertScan } from "../../../model/hooks/isInert.js";
import { ArrayValue, type Value } from "../../../model/values.js";
import type { OutputTerms } from "../OutputTerms.js";
import { isAtom, Kind } from "../terms.js";
import { Encoder2024 } from "./Encoder2024.js";
import { writeNumber, writeRun } from "./numbers.js";
import { NULL_LABEL, Tag, tagOf } from "./tags.js";

export class BinaryWriter2024 extends Encoder2024 {
  scan: InertScan | undefined = undefined;

  document(value: Value, output: OutputTerms): void {
    this.value(value, output);
  }

  /** The most common objects are written here, without the term that the general way makes of each. */
  private value(value: Value, output: OutputTerms): void {
    if (typeof value === "string") this.string(value);
    else if (typeof value === "boolean") this.byte(value ? Tag.TRUE : Tag.FALSE);
    else if (typeof value === "number") {
      if (!writeNumber(this, value, false)) this.anyValue(value, output);
    } else if (value === null) {
      this.byte(Tag.RECORD);
      this.header(Tag.SYMBOL, 4);
      this.integer(NULL_LABEL, 4);
      this.byte(Tag.END);
    } else if (value instanceof ArrayValue && value.keys === null) this.sequence(value.values, output);
    else if (value instanceof ArrayValue && output.keepsEntries(value)) this.dictionary(value, output);
    else this.anyValue(value, output);
  }

  private string(text: string): void {
    const start = this.length;
    if (this.shortAscii(2, text)) {
      this.bytes[start] = Tag.STRING;
      this.bytes[start + 1] = text.length;
    } else this.text(Tag.STRING, text);
  }

  private sequence(values: readonly Value[], output: OutputTerms): void {
    if (this.scan?.enter(values.length, this.length) === false) return;
    this.byte(Tag.SEQUENCE);
    for (let i = writeRun(this, values, false); i < values.length; i++) this.value(values[i], output);
    this.byte(Tag.END);
    this.scan?.leave();
  }

  private dictionary(array: ArrayValue, output: OutputTerms): void {
    const { values } = array;
    if (this.scan?.enter(values.length, this.length) === false) return;
    this.byte(Tag.DICTIONARY);
    for (let i = 0; i < values.length; i++) {
      this.string(array.keyAt(i) as string);
      this.value(values[i], output);
    }
    this.byte(Tag.END);
    this.scan?.leave();
  }

  private anyValue(value: Value, output: OutputTerms): void {
    if (this.scan?.skip(value) === false) return;
    const term = output.termOf(value);
    if (isAtom(term)) this.atom(term);
    else if (term.kind === Kind.ANNOTATED) {
      for (let i = 1; output.settings.annotations && i < term.items.length; i++) {
        this.byte(Tag.ANNOTATION);
        this.value(term.items[i], output);
      }
      this.value(term.items[0], output);
    } else {
      this.byte(tagOf(term));
      for (let i = 0; i < term.items.length; i++) this.value(term.items[i], output);
      if (term.kind !== Kind.EMBEDDED) this.byte(Tag.END);
    }
  }
}
