import { symbolName } from "../../../model/Keys.js";
import { encodeUtf8 } from "../../../model/utf8.js";
import type { Value } from "../../../model/values.js";
import type { Output } from "../Output.js";
import { type Atom, type Compound, isAtom, Kind } from "../terms.js";
import { Encoder } from "./Encoder.js";
import { GREATEST_SMALL_INTEGER, LEAST_SMALL_INTEGER, Lead, LONG_LENGTH } from "./tags.js";

export class BinaryWriter2018 extends Encoder {
  private readonly streaming: boolean;

  constructor(private readonly output: Output) {
    super();
    this.streaming = output.settings.streaming;
  }

  document(value: Value): Uint8Array {
    this.value(value);
    return this.finish();
  }

  protected header(type: number, length: number): void {
    this.byte(type | Math.min(length, LONG_LENGTH));
    if (length >= LONG_LENGTH) this.varint(length);
  }

  private value(value: Value): void {
    const term = this.output.termOf(value);
    if (isAtom(term)) this.atom(term);
    else if (term.kind === Kind.ANNOTATED) {
      this.output.simplify(value, "has no annotations, so they are dropped");
      this.value(term.items[0]);
    } else {
      const type = this.typeOf(term);
      const first = type < Lead.RECORD ? 1 : 0;
      if (this.streaming) this.byte(Lead.OPEN | (type >> 4));
      else this.header(type, term.items.length - first);
      for (let i = first; i < term.items.length; i++) this.value(term.items[i]);
      if (this.streaming) this.byte(Lead.CLOSE | (type >> 4));
    }
  }

  private typeOf({ kind, items }: Compound<Value>): number {
    if (kind === Kind.DICTIONARY) return Lead.DICTIONARY;
    if (kind !== Kind.RECORD) return kind === Kind.SET ? Lead.SET : Lead.SEQUENCE;
    const name = symbolName(items[0]);
    const number = name === undefined ? -1 : this.output.settings.shortLabels.indexOf(name);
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
        if (atom.data < LEAST_SMALL_INTEGER || atom.data > GREATEST_SMALL_INTEGER)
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
