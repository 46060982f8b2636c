import { symbolName } from "../../../model/arrays/Keys.js";
import type { InertScan } from "../../../model/hooks/isInert.js";
import { encodeUtf8 } from "../../../model/text/utf8.js";
import { ArrayValue, type Value } from "../../../model/values.js";
import type { OutputTerms } from "../OutputTerms.js";
import { type Atom, type Compound, isAtom, Kind } from "../terms.js";
import { Encoder, varintSize } from "./Encoder.js";
import { writeNumber, writeRun } from "./numbers.js";
import { Lead, Low, NULL_LABEL } from "./tags.js";

export class BinaryWriter2018 extends Encoder {
  scan: InertScan | undefined = undefined;
  private streaming = false;
  private spellsNull = false;

  document(value: Value, output: OutputTerms): void {
    this.streaming = output.settings.streaming;
    this.spellsNull = !output.settings.shortLabels.includes("null");
    this.value(value, output);
  }

  protected header(type: number, length: number): void {
    this.byte(type | Math.min(length, Low.LONG_LENGTH));
    if (length >= Low.LONG_LENGTH) this.varint(length);
  }

  protected headerSize(length: number): number {
    return length < Low.LONG_LENGTH ? 1 : 1 + varintSize(length);
  }

  /** The most common objects are written here, without the term that the general way makes of each. */
  private value(value: Value, output: OutputTerms): void {
    if (this.streaming) this.anyValue(value, output);
    else if (typeof value === "string") this.string(value);
    else if (typeof value === "boolean") this.byte(value ? Lead.TRUE : Lead.FALSE);
    else if (typeof value === "number") {
      if (!writeNumber(this, value, true)) this.anyValue(value, output);
    } else if (value === null && this.spellsNull) {
      this.byte(Lead.RECORD | 1);
      this.byte(Lead.SYMBOL | 4);
      this.integer(NULL_LABEL, 4);
    } else if (value instanceof ArrayValue && value.keys === null) this.sequence(value.values, output);
    else if (value instanceof ArrayValue && output.keepsEntries(value)) this.dictionary(value, output);
    else this.anyValue(value, output);
  }

  private string(text: string): void {
    const start = this.length;
    const isLong = text.length >= Low.LONG_LENGTH;
    if (this.shortAscii(isLong ? 2 : 1, text)) {
      this.bytes[start] = Lead.STRING | (isLong ? Low.LONG_LENGTH : text.length);
      if (isLong) this.bytes[start + 1] = text.length;
    } else this.text(Lead.STRING, text);
  }

  private sequence(values: readonly Value[], output: OutputTerms): void {
    if (this.scan?.enter(values.length, this.length) === false) return;
    this.header(Lead.SEQUENCE, values.length);
    for (let i = writeRun(this, values, true); i < values.length; i++) this.value(values[i], output);
    this.scan?.leave();
  }

  private dictionary(array: ArrayValue, output: OutputTerms): void {
    const { values } = array;
    if (this.scan?.enter(values.length, this.length) === false) return;
    this.header(Lead.DICTIONARY, 2 * values.length);
    for (let i = 0; i < values.length; i++) {
      this.string(array.keyAt(i) as string);
      this.value(values[i], output);
    }
    this.scan?.leave();
  }

  private anyValue(value: Value, output: OutputTerms): void {
    if (this.scan?.skip(value) === false) return;
    const term = output.termOf(value);
    if (isAtom(term)) this.atom(term);
    else if (term.kind === Kind.ANNOTATED) {
      output.simplify(value, "has no annotations, so they are dropped");
      this.value(term.items[0], output);
    } else {
      const type = this.typeOf(term, output);
      const first = type < Lead.RECORD ? 1 : 0;
      if (this.streaming) this.byte(Lead.OPEN | (type >> 4));
      else this.header(type, term.items.length - first);
      for (let i = first; i < term.items.length; i++) this.value(term.items[i], output);
      if (this.streaming) this.byte(Lead.CLOSE | (type >> 4));
    }
  }

  private typeOf({ kind, items }: Compound<Value>, output: OutputTerms): number {
    if (kind === Kind.DICTIONARY) return Lead.DICTIONARY;
    if (kind !== Kind.RECORD) return kind === Kind.SET ? Lead.SET : Lead.SEQUENCE;
    const name = symbolName(items[0]);
    const number = name === undefined ? -1 : output.settings.shortLabels.indexOf(name);
    return number === -1 ? Lead.RECORD : Lead.SHORT_RECORD + (number << 4);
  }

  private atom(atom: Atom): void {
    switch (atom.kind) {
      case Kind.STRING:
      case Kind.SYMBOL: {
        const type = atom.kind === Kind.STRING ? Lead.STRING : Lead.SYMBOL;
        if (this.streaming) this.stream(type, encodeUtf8(atom.data));
        else this.text(type, atom.data);
        break;
      }
      case Kind.BYTES:
        if (this.streaming) this.stream(Lead.BYTES, atom.data);
        else this.blob(Lead.BYTES, atom.data);
        break;
      case Kind.INTEGER:
        if (atom.data < Low.LEAST_INTEGER || atom.data > Low.GREATEST_INTEGER)
          this.signed(Lead.INTEGER, atom.data);
        else this.byte(Lead.SMALL_INTEGER | (Number(atom.data) & 0x0f));
        break;
      case Kind.BOOLEAN:
        this.byte(atom.data ? Lead.TRUE : Lead.FALSE);
        break;
      default:
        this.byte(atom.kind === Kind.FLOAT ? Lead.FLOAT : Lead.DOUBLE);
        this.ieee(atom);
    }
  }

  /** No chunk is empty, since a reader may refuse those. */
  private stream(type: number, bytes: Uint8Array): void {
    this.byte(Lead.OPEN | (type >> 4));
    if (bytes.length > 0) this.blob(Lead.BYTES, bytes);
    this.byte(Lead.CLOSE | (type >> 4));
  }
}
