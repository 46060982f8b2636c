import { spend } from "./effort.js";
import { elementOf, fieldOf, itemOf } from "./parts.js";
import {
  constantOf,
  type Dictionary,
  isUnknown,
  type Kind,
  type List,
  type Member,
  MISSING,
  mayBe,
  type Scalar,
  type Type,
} from "./Type.js";

/** Whether every value of one type is of another, or some are, or none. */
export const enum Fit {
  NONE = 0,
  SOME = 1,
  ALL = 2,
}

/** Recursive and shared types have no end, so a comparison gives the benefit of the doubt beyond these. */
const MAX_DEPTH = 8;
const MAX_CONTAINERS = 2000;

/** What is unknown fits, and so does a number or a string where only certain ones are wanted. */
export function fitOf(type: Type, wanted: Type): Fit {
  return new Fitting().type(type, wanted, 0);
}

export function memberFit(member: Member, wanted: Type): Fit {
  return new Fitting().member(member, wanted, 0);
}

class Fitting {
  private containers = 0;

  type(type: Type, wanted: Type, depth: number): Fit {
    let best = Fit.NONE;
    let worst = Fit.ALL;
    for (const member of type.members) {
      const found = this.member(member, wanted, depth);
      best = Math.max(best, found);
      worst = Math.min(worst, found);
    }
    if (worst === Fit.ALL || (best > Fit.NONE && isUnknown(type))) return Fit.ALL;
    return Math.min(best, Fit.SOME);
  }

  member(member: Member, wanted: Type, depth: number): Fit {
    if (member.kind === "any") return Fit.ALL;
    spend(wanted.members.length);
    let best = Fit.NONE;
    for (const other of wanted.members) {
      best = Math.max(best, this.pair(member, other, depth));
      if (best === Fit.ALL) break;
    }
    return best;
  }

  private pair(member: Member, wanted: Member, depth: number): Fit {
    if (member === wanted || (wanted.kind === "any" && member.kind !== "missing")) return Fit.ALL;
    // `[]` also serves as an empty dictionary.
    if (wanted.kind === "dictionary" && isEmptyList(member) && wanted.fields.size === 0) return Fit.ALL;
    if (member.kind !== wanted.kind) return Fit.NONE;
    if (member.kind !== "list" && member.kind !== "dictionary")
      return mayEqual(member as Scalar, wanted as Scalar) ? Fit.ALL : Fit.NONE;
    if (depth > MAX_DEPTH || ++this.containers > MAX_CONTAINERS) return Fit.ALL;
    return member.kind === "list"
      ? this.list(member, wanted as List, depth + 1)
      : this.dictionary(member, wanted as Dictionary, depth + 1);
  }

  private list(list: List, wanted: List, depth: number): Fit {
    if (wanted.items.length === 0)
      return wanted.rest ? this.type(elementOf(list), wanted.rest(), depth) : Fit.ALL;
    let worst = Fit.ALL;
    for (let i = 0; i < wanted.least && i < wanted.items.length; i++)
      worst = Math.min(worst, this.type(itemOf(list, i, true) as Type, wanted.items[i](), depth));
    return worst;
  }

  private dictionary(dictionary: Dictionary, wanted: Dictionary, depth: number): Fit {
    if (wanted.fields.size === 0)
      return wanted.rest ? this.type(elementOf(dictionary), wanted.rest(), depth) : Fit.ALL;
    let worst = Fit.ALL;
    for (const [key, { type }] of wanted.fields) {
      worst = Math.min(worst, this.type(fieldOf(dictionary, key) ?? MISSING, type(), depth));
      if (worst === Fit.NONE) break;
    }
    return worst;
  }
}

export function isEmptyList(member: Member): boolean {
  return member.kind === "list" && member.items.length === 0 && member.rest === undefined;
}

function mayEqual(left: Scalar, right: Scalar): boolean {
  if (left.value !== undefined && right.value !== undefined) return left.value === right.value;
  const value = left.value ?? right.value;
  return value === undefined || !(left.isWhole || right.isWhole) || Number.isInteger(value);
}

/** A test of whether a member may equal some value of the type. Containers are told apart by their kind alone. */
export function overlapWith(type: Type): (member: Member) => boolean {
  if (mayBe(type, "any")) return (member) => member.kind !== "missing" || mayBe(type, "missing");
  spend(2 * type.members.length);
  const constants = new Set<unknown>();
  const kinds = new Set<Kind>();
  const open = new Set<Kind>();
  for (const member of type.members) {
    const value = constantOf(member);
    kinds.add(member.kind);
    if (value === undefined) open.add(member.kind);
    else constants.add(value);
  }
  return (member) => {
    const value = constantOf(member);
    if (member.kind === "any") return kinds.size > Number(kinds.has("missing"));
    return value === undefined ? kinds.has(member.kind) : open.has(member.kind) || constants.has(value);
  };
}

/** Whether two values may be of one kind. The elements of lists count, if one of them has any. */
export function mayBeAlike(left: Type, right: Type, depth: number = 0): boolean {
  if (left.members.length === 0 || right.members.length === 0) return true;
  if (mayBe(left, "any") || mayBe(right, "any")) return true;
  const kinds = new Set(right.members.map(({ kind }) => kind));
  if (left.members.some(({ kind }) => kind !== "list" && kinds.has(kind))) return true;
  const [ours, theirs] = [left, right].map(({ members }) => members.filter(({ kind }) => kind === "list"));
  if (ours.some(isEmptyList) && kinds.has("dictionary")) return true;
  if (theirs.some(isEmptyList) && mayBe(left, "dictionary")) return true;
  if (ours.length !== 1 || theirs.length !== 1) return ours.length > 0 && theirs.length > 0;
  return depth > MAX_DEPTH || mayBeAlike(elementOf(ours[0]), elementOf(theirs[0]), depth + 1);
}
