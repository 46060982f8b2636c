import { compareBytes } from "../../../model/compare.js";
import { compareCodePoints } from "../../../model/text/text.js";
import { ieeeBytes } from "../mapping/floats.js";
import { type Atom, type Compound, type FloatAtom, isAtom, Kind, type Tree } from "../terms.js";

/** The total order of Preserves: -1, 0 or 1. */
export function totalOrder(left: Tree, right: Tree): number {
  if (left === right) return 0;
  if (left.kind !== right.kind) return left.kind < right.kind ? -1 : 1;
  if (isAtom(left)) return compareAtoms(left, right as Atom);
  const others = (right as Compound<Tree>).items;
  const shorter = Math.min(left.items.length, others.length);
  for (let i = 0; i < shorter; i++) {
    const order = totalOrder(left.items[i], others[i]);
    if (order !== 0) return order;
  }
  return Math.sign(left.items.length - others.length);
}

/** Both are of one kind. */
function compareAtoms(left: Atom, right: Atom): number {
  switch (left.kind) {
    case Kind.STRING:
    case Kind.SYMBOL:
      return compareCodePoints(left.data, right.data as string);
    case Kind.BYTES:
      return compareBytes(left.data, right.data as Uint8Array);
    case Kind.FLOAT:
    case Kind.DOUBLE:
      return compareFloats(left, right as FloatAtom);
    default:
      return left.data < right.data ? -1 : Number(left.data > right.data);
  }
}

/** The `totalOrder` of IEEE 754, in which -0 is less than 0 and a NaN ranks by its sign and payload. */
function compareFloats(left: FloatAtom, right: FloatAtom): number {
  if (Object.is(left.data, right.data)) return 0;
  if (typeof left.data === "number" && typeof right.data === "number" && left.data !== right.data)
    return left.data < right.data ? -1 : 1;
  const a = ieeeBytes(left);
  const b = ieeeBytes(right);
  // A sign bit makes the bytes greater and the number less.
  return (a[0] | b[0]) & 0x80 ? compareBytes(b, a) : compareBytes(a, b);
}
