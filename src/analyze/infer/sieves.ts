import type { Operator } from "../../model/operators.js";
import { holds } from "../../StdEnv/comparisons.js";
import { spend } from "../types/effort.js";
import { leastLength } from "../types/parts.js";
import { isEmptyList, overlapWith } from "../types/relations.js";
import { constantOf, isContainer, type Member, type Type, withMembers } from "../types/Type.js";

/** What remains of a member once a test of its value has come out one way. */
export type Sieve = (member: Member) => Member | readonly Member[];

const NOTHING: readonly Member[] = [];

/** Gives the same type if nothing changes. */
export function sift(type: Type, sieve: Sieve): Type {
  spend(2 * type.members.length);
  const members = type.members.flatMap(sieve);
  const isSame =
    members.length === type.members.length && members.every((each, i) => each === type.members[i]);
  return isSame ? type : withMembers(type, [...new Set(members)]);
}

export function survives(type: Type, sieve: Sieve): boolean {
  return sift(type, sieve).members.length > 0;
}

export function keeping(test: (member: Member) => boolean): Sieve {
  return (member) => (test(member) ? member : NOTHING);
}

export function isAbsent({ kind }: Member): boolean {
  return kind === "nil" || kind === "missing";
}

export const ABSENT = keeping((member) => isAbsent(member) || member.kind === "any");
export const PRESENT = keeping(({ kind }) => kind !== "missing");

export function atLeast(least: number): Sieve {
  return (member) => {
    if ((member.kind !== "string" && !isContainer(member)) || leastLength(member) >= least) return member;
    return constantOf(member) !== undefined || isEmptyList(member) ? NOTHING : { ...member, least };
  };
}

const NOT_EMPTY = atLeast(1);

export const TRUTHY: Sieve = (member) => {
  const value = constantOf(member);
  return isAbsent(member) || value === false || value === 0 ? NOTHING : NOT_EMPTY(member);
};

export const FALSY = keeping((member) => !constantOf(member) && leastLength(member) === 0);

export function equalTo(other: Type): Sieve {
  const overlaps = overlapWith(other);
  const isFixed = other.members.every((member) => member.kind === "nil" || constantOf(member) !== undefined);
  if (!isFixed) return keeping(overlaps);
  const shown = new Map(other.members.map((member) => [constantOf(member), asTested(member)]));
  const all = [...shown.values()];
  return (member) => {
    const value = constantOf(member);
    if (value !== undefined) return shown.get(value) ?? NOTHING;
    return member.kind === "any" ? all : all.filter(({ kind }) => kind === member.kind);
  };
}

function asTested(member: Member): Member {
  return member.kind === "string" || member.kind === "number" ? { ...member, origin: "test" } : member;
}

/** For a value that differs from each of these. */
export function otherThan(members: readonly Member[]): Sieve {
  const values = new Set(members.map(constantOf));
  const isNotNil = members.some(({ kind }) => kind === "nil");
  const isNotEmpty = { list: members.some(isEmptyList), string: values.has("") };
  return (member) => {
    const value = constantOf(member);
    if (value === undefined ? isNotNil && member.kind === "nil" : values.has(value)) return NOTHING;
    return (member.kind === "list" || member.kind === "string") && isNotEmpty[member.kind]
      ? NOT_EMPTY(member)
      : member;
  };
}

/** For a number whose comparison with a constant has this outcome. `sign` is -1 if the constant stands first. */
export function ordered(operator: Operator, bound: number, sign: number, outcome: boolean): Sieve {
  return keeping((member) => {
    const value = constantOf(member);
    return typeof value !== "number" || holds(operator, sign * (value - bound)) === outcome;
  });
}
