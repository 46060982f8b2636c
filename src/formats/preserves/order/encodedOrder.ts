import { compareBytes } from "../../../model/compare.js";
import { Encoder2024 } from "../binary/Encoder2024.js";
import { Tag, tagOf } from "../binary/tags.js";
import { type Atom, type Compound, isAtom, type Tree } from "../terms.js";

/**
 * Makes the canonical order of 2024, which is that of the encoded bytes. No encoding is the start of another,
 * so compounds compare item by item, and only atoms are ever encoded.
 */
export function encodedOrder(): (left: Tree, right: Tree) => number {
  const encoder = new Encoder2024();
  const encodings = new WeakMap<Atom, Uint8Array>();

  function encoded(atom: Atom): Uint8Array {
    let bytes = encodings.get(atom);
    if (bytes === undefined) {
      encoder.length = 0;
      encoder.atom(atom);
      bytes = encoder.finish();
      encodings.set(atom, bytes);
    }
    return bytes;
  }

  return function compare(left: Tree, right: Tree): number {
    if (left === right) return 0;
    if (left.kind !== right.kind) return tagOf(left) - tagOf(right);
    if (isAtom(left)) return compareBytes(encoded(left), encoded(right as Atom));
    const others = (right as Compound<Tree>).items;
    let i = 0;
    for (; i < left.items.length && i < others.length; i++) {
      const order = compare(left.items[i], others[i]);
      if (order !== 0) return order;
    }
    return tagAt(left.items, i) - tagAt(others, i);
  };
}

/** The end tag lies between those of the booleans and the rest, so a prefix need not come first. */
function tagAt(items: readonly Tree[], index: number): number {
  return index < items.length ? tagOf(items[index]) : Tag.END;
}
