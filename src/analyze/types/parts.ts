import { spend } from "./effort.js";
import {
  ANY,
  constantOf,
  type Dictionary,
  isContainer,
  type List,
  type Member,
  MISSING,
  mayBe,
  NEVER,
  partsOf,
  type Scalar,
  STRING,
  type Type,
  union,
  without,
} from "./Type.js";

// The type of a key or an element. It has the member `missing` if there may be none.

const elementTypes = new WeakMap<Member, Type>();

/** Of any one element. */
export function elementOf(member: Member): Type {
  if (!isContainer(member)) return member.kind === "any" ? ANY : NEVER;
  let element = elementTypes.get(member);
  if (element === undefined) {
    element = without(union(partsOf(member).map((part) => part())), "missing");
    elementTypes.set(member, element);
  }
  return element;
}

/** What a key selects. Undefined if the member never has that key. */
export function fieldOf(member: Member, key: string): Type | undefined {
  if (member.kind !== "dictionary") return member.kind === "any" ? ANY : undefined;
  return (member.fields.get(key)?.type ?? member.rest)?.();
}

/** What a key selects that is known only when the rule runs. `isSure`: nothing suggests that it is absent. */
export function anyFieldOf(member: Member, isSure: boolean): Type | undefined {
  if (member.kind !== "dictionary") return member.kind === "any" ? ANY : undefined;
  const isLoose = member.isLoose || (member.rest !== undefined && !mayBe(member.rest(), "missing"));
  if (isSure || isLoose) return elementOf(member);
  return union([elementOf(member), MISSING]);
}

/** What an index gives. Undefined if the member has no elements. */
export function itemOf(member: Member, index: number | undefined, isSure: boolean): Type | undefined {
  if (member.kind === "any") return ANY;
  if (member.kind !== "string" && !isContainer(member)) return undefined;
  const needed = index === undefined ? Infinity : index < 0 ? -index : index + 1;
  const exists = isSure || needed <= leastLength(member) || (member as List).isLoose;
  const item =
    member.kind === "list" ? listItem(member, index) : isContainer(member) ? elementOf(member) : STRING;
  return exists && item.members.length > 0 ? item : union([item, MISSING]);
}

function listItem(list: List, index: number | undefined): Type {
  const { items, rest, least } = list;
  const isFixed = rest === undefined && least === items.length;
  if (index === undefined || (index < 0 && !isFixed)) return elementOf(list);
  return (items.at(index) ?? rest)?.() ?? NEVER;
}

export function leastLength(member: Member): number {
  if (member.kind === "dictionary") return Math.max(member.least ?? 0, countRequired(member));
  const value = constantOf(member);
  return typeof value === "string" ? [...value].length : ((member as Scalar | List).least ?? 0);
}

const requiredCounts = new WeakMap<object, number>();

function countRequired({ fields }: Dictionary): number {
  const count =
    requiredCounts.get(fields) ?? [...fields.values()].filter(({ type }) => !mayBe(type(), "missing")).length;
  requiredCounts.set(fields, count);
  return count;
}

/** Joins what was found in each member of a type, which lies under `key` or, without one, in any element. */
export function partFrom(whole: Type, found: readonly Type[], key?: string): Type {
  const part = union(found);
  if (whole.paths.length === 0 && !whole.isGuess) return part;
  const paths = whole.paths.map((path) => path.child(key));
  const isGuess = part.isGuess || (whole.isGuess && new Set(found).size > 1);
  if (part.paths.length === 0) return { members: part.members, paths, isGuess };
  return union([part, { members: [], paths, isGuess }]);
}

/** Of any one element of a container. */
export function elementsOf(type: Type): Type {
  return partFrom(type, type.members.map(elementOf));
}

/** What a key selects, in those members that have it. */
export function fieldsOf(type: Type, key: string): Type {
  const found = type.members.map((member) => fieldOf(member, key) ?? NEVER);
  return partFrom(type, found, key);
}

/** The keys that some member lists. */
export function keysOf({ members }: Type): string[] {
  const keys = new Set<string>();
  for (const member of members) {
    if (member.kind !== "dictionary") continue;
    spend(2 * member.fields.size);
    for (const key of member.fields.keys()) keys.add(key);
  }
  return [...keys];
}

export function listsKey({ members }: Type, key: string): boolean {
  return members.some((member) => member.kind === "dictionary" && member.fields.has(key));
}
