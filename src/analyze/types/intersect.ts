import { spend } from "./effort.js";
import {
  ANY,
  constantOf,
  type Dictionary,
  type Field,
  type Lazy,
  type List,
  type Member,
  MISSING,
  mayBe,
  NEVER,
  once,
  type Scalar,
  type Type,
  typeOf,
  union,
  without,
} from "./Type.js";

/** Unions multiply when they are intersected. Beyond so many pairs, the result is unknown. */
const MAX_PAIRS = 10_000;

/** The other keys of an object whose schema says nothing about its keys. They yield to what another schema says. */
export const UNSTATED: Lazy = () => ANY;

/** What fits all the types. The properties that each lists add up, as the writer of an `allOf` means them to. */
export function intersect(types: readonly Type[]): Type {
  if (types.length < 2) return types[0] ?? ANY;
  // By halves, which keeps the chain of lazy types short.
  const half = types.length >> 1;
  return intersectTwo(intersect(types.slice(0, half)), intersect(types.slice(half)));
}

function intersectTwo(left: Type, right: Type): Type {
  if (left === right || mayBe(right, "any")) return left;
  if (mayBe(left, "any")) return right;
  if (left.members.length * right.members.length > MAX_PAIRS) return ANY;
  return union(left.members.flatMap((ours) => right.members.map((theirs) => intersectMembers(ours, theirs))));
}

function intersectMembers(left: Member, right: Member): Type {
  if (left.kind !== right.kind) return NEVER;
  if (left.kind === "dictionary") return typeOf(intersectDictionaries(left, right as Dictionary));
  if (left.kind === "list") return typeOf(intersectLists(left, right as List));
  const [ours, theirs] = [constantOf(left), constantOf(right)];
  if (ours !== undefined) return theirs === undefined || ours === theirs ? typeOf(left) : NEVER;
  return typeOf(theirs === undefined && (left as Scalar).least ? left : right);
}

function intersectDictionaries(left: Dictionary, right: Dictionary): Dictionary {
  spend(3 * (left.fields.size + right.fields.size));
  const fields = new Map<string, Field>(left.fields);
  for (const [key, field] of right.fields) {
    const ours = fields.get(key);
    const description = field.description ?? ours?.description;
    fields.set(key, { type: both(ours?.type, field.type) as Lazy, description });
  }
  const stated = [left.rest, right.rest].filter((rest) => rest !== UNSTATED);
  return { ...left, fields, rest: stated.length === 0 ? UNSTATED : both(stated[0], stated[1]) };
}

function intersectLists(left: List, right: List): List {
  const items = Array.from(
    { length: Math.max(left.items.length, right.items.length) },
    (_, i) => both(left.items[i] ?? left.rest, right.items[i] ?? right.rest) as Lazy,
  );
  const rest = left.rest && right.rest && both(left.rest, right.rest);
  return { kind: "list", items, rest, least: Math.max(left.least, right.least) };
}

function both(left: Lazy | undefined, right: Lazy | undefined): Lazy | undefined {
  if (left === undefined || right === undefined || left === right) return left ?? right;
  return once(() => {
    const [ours, theirs] = [left(), right()];
    const present = intersectTwo(without(ours, "missing"), without(theirs, "missing"));
    return mayBe(ours, "missing") && mayBe(theirs, "missing") ? union([present, MISSING]) : present;
  });
}
