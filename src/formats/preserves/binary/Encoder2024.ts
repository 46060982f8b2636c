import { type Atom, Kind } from "../terms.js";
import { Encoder, varintSize } from "./Encoder.js";
import { Tag, tagOf } from "./tags.js";

/** The atoms of 2024, whose bytes also decide the canonical order. */
export class Encoder2024 extends Encoder {
  atom(atom: Atom): void {
    switch (atom.kind) {
      case Kind.STRING:
      case Kind.SYMBOL:
        this.text(tagOf(atom), atom.data);
        break;
      case Kind.INTEGER:
        this.signed(Tag.INTEGER, atom.data);
        break;
      case Kind.BYTES:
        this.blob(Tag.BYTES, atom.data);
        break;
      case Kind.BOOLEAN:
        this.byte(tagOf(atom));
        break;
      default:
        this.header(Tag.DOUBLE, 8);
        this.ieee(atom);
    }
  }

  protected header(tag: number, length: number): void {
    this.byte(tag);
    this.varint(length);
  }

  protected headerSize(length: number): number {
    return 1 + varintSize(length);
  }
}
