import type { Value } from "../../../model/values.js";
import type { Output } from "../Output.js";
import { isAtom, Kind } from "../terms.js";
import { Encoder2024 } from "./Encoder2024.js";
import { Tag, tagOf } from "./tags.js";

export class BinaryWriter2024 extends Encoder2024 {
  constructor(private readonly output: Output) {
    super();
  }

  document(value: Value): Uint8Array {
    this.value(value);
    return this.finish();
  }

  private value(value: Value): void {
    const term = this.output.termOf(value);
    if (isAtom(term)) this.atom(term);
    else if (term.kind === Kind.ANNOTATED) {
      for (let i = 1; this.output.settings.annotations && i < term.items.length; i++) {
        this.byte(Tag.ANNOTATION);
        this.value(term.items[i]);
      }
      this.value(term.items[0]);
    } else {
      this.byte(tagOf(term));
      for (let i = 0; i < term.items.length; i++) this.value(term.items[i]);
      if (term.kind !== Kind.EMBEDDED) this.byte(Tag.END);
    }
  }
}
