import { compareBytes } from "../../../model/compare.js";
import type { Value } from "../../../model/values.js";
import { Encoder2024 } from "../binary/Encoder2024.js";
import { Tag, tagOf } from "../binary/tags.js";
import type { Mapping } from "../mapping/Mapping.js";
import { isAtom, Kind, type Term, type Tree } from "../terms.js";
import { Sorter } from "./Sorter.js";

/** Sorts in the canonical order of 2024, that of the encoded bytes. In its trees, every atom is its encoding. */
export function encodedSorter(mapping: Mapping): Sorter {
  const encoder = new Encoder2024();
  const termOf = (value: Value): Term => {
    const term = mapping.termOf(value);
    if (!isAtom(term)) return term;
    encoder.length = 0;
    encoder.atom(term);
    return { kind: Kind.BYTES, data: encoder.finish() };
  };
  return new Sorter({ termOf }, encodedOrder);
}

/** No encoding is the start of another, so compounds compare item by item and need not be encoded. */
function encodedOrder(left: Tree, right: Tree): number {
  if (left === right) return 0;
  if (left.kind === Kind.BYTES && right.kind === Kind.BYTES) return compareBytes(left.data, right.data);
  if (isAtom(left) || isAtom(right) || left.kind !== right.kind) return firstByte(left) - firstByte(right);
  let i = 0;
  for (; i < left.items.length && i < right.items.length; i++) {
    const order = encodedOrder(left.items[i], right.items[i]);
    if (order !== 0) return order;
  }
  // The end tag lies between those of the booleans and the rest, so the shorter need not come first.
  return firstByte(left.items[i]) - firstByte(right.items[i]);
}

function firstByte(item: Tree | undefined): number {
  if (item === undefined) return Tag.END;
  return item.kind === Kind.BYTES ? item.data[0] : tagOf(item);
}
