import type { Span } from "../../serialize/text/SyntaxNode.js";
import { elementOf, elementsOf, fieldOf, leastLength } from "../types/parts.js";
import { overlapWith } from "../types/relations.js";
import {
  ANY,
  constant,
  constantOf,
  type Dictionary,
  dictionaryOf,
  INT,
  isUnknown,
  type List,
  listOf,
  type Member,
  MISSING,
  mayBe,
  NEVER,
  NIL,
  onlyValueOf,
  readCount,
  type Type,
  typeOf,
  union,
  withMembers,
  without,
} from "../types/Type.js";
import { overlay, withValues } from "./dictionaries.js";
import { both, type Facts, narrowed, type Place, withFact } from "./facts.js";
import { type Context, type Inferred, tested } from "./Inferred.js";
import type { Lazily } from "./lazyArguments.js";
import { POSITION } from "./operands.js";
import { atLeast, equalTo, isAbsent, keeping, otherThan, PRESENT, type Sieve, survives } from "./sieves.js";

// What some functions show or keep, beyond what a signature can say. A function needs no entry here to be checked.

/** A call whose arguments fit. */
export interface Applied extends Lazily {
  /** With gaps for the lazy ones. */
  readonly args: readonly Inferred[];
  /** The result, by the signature. */
  readonly type: Type;
  readonly span: Span;
  readonly context: Context;
  /** The place of a call with the same arguments. */
  placeOf(name: string): Place | undefined;
}

type Refinement = (call: Applied) => Inferred | Type | undefined;

/** The longest length that a test is tried with, to find the least that passes. */
const MAX_LENGTH_TRIED = 64;
/** Of dictionaries within dictionaries that `merge` is followed into. */
const MERGED_LEVELS = 8;

const readNothing = (): void => {};

/** The functions that do not read all of their first argument, although they have no argument for each element. */
export const READS: ReadonlyMap<string, (type: Type) => void> = new Map(
  Object.entries({
    has: readNothing,
    default: readNothing,
    values: readNothing,
    reverse: readNothing,
    entries: readNothing,
    length: readCount,
    keys: readCount,
  }),
);

function has({ args: [value], span, context }: Applied): Inferred {
  return tested(
    span,
    context,
    () => value.narrow(PRESENT),
    () => value.narrow(keeping(({ kind }) => kind === "missing")),
  );
}

function withDefault({ args: [value], branches: [fallback], span }: Applied): Inferred {
  const narrow = (sieve: Sieve): Facts => {
    const mayBeAbsent = survives(fallback.type, sieve);
    const ofValue = keeping(() => mayBeAbsent);
    // What is unknown may be nil as well, so the test shows nothing of it.
    return value.narrow((member) =>
      (isAbsent(member) || (mayBeAbsent && member.kind === "any") ? ofValue : sieve)(member),
    );
  };
  const type = union([without(value.type, "nil", "missing"), fallback.type]);
  return { type, span, narrow };
}

function length({ args: [value], span, context }: Applied): Inferred {
  const narrow = (sieve: Sieve): Facts => {
    let least = 0;
    while (least < MAX_LENGTH_TRIED && !survives(constant(least), sieve)) least++;
    return least === 0 ? context.facts : value.narrow(atLeast(least));
  };
  return { type: INT, span, narrow, lengthOf: value };
}

function kind({ args: [value], type, span }: Applied): Inferred {
  const narrow = (sieve: Sieve): Facts =>
    value.narrow(keeping((member) => member.kind === "any" || survives(constant(member.kind), sieve)));
  return { type, span, narrow };
}

function membership(whole: Inferred, part: Inferred, { span, context }: Applied): Inferred {
  const whenTrue = (): Facts => {
    if (whole.type.members.every(({ kind }) => kind === "list"))
      return both(part.narrow(equalTo(union(whole.type.members.map(elementOf)))), whole.narrow(atLeast(1)));
    const key = onlyValueOf(part.type);
    const place =
      key === undefined ? part.place && whole.place?.other(part.place) : whole.place?.field(String(key));
    const valueIn = (member: Member): Type =>
      key === undefined ? elementOf(member) : (fieldOf(member, String(key)) ?? NEVER);
    const found = without(union(whole.type.members.map(valueIn)), "missing");
    if (place === undefined || isUnknown(whole.type)) return context.facts;
    const facts = whole.narrow(keeping((member) => valueIn(member).members.length > 0));
    return withFact(facts, place, found.members.length === 0 ? ANY : narrowed(found, place, facts));
  };
  const whenFalse = (): Facts => {
    const listed = whole.elements?.flatMap(({ type }) => (type.members.length === 1 ? type.members : []));
    return listed ? part.narrow(otherThan(listed)) : context.facts;
  };
  return tested(span, context, whenTrue, whenFalse);
}

/** The result with other elements, in the shape of the first argument. `keepsAll`: none is left out. */
function reshaped(
  { args: [source], type }: Applied,
  element: Type | undefined,
  keepsAll: boolean,
  mapsValues: boolean = false,
): Type {
  const sources = source.type.members.filter((member) => member.kind !== "nil");
  const least = keepsAll
    ? sources.reduce((min, member) => Math.min(min, leastLength(member)), MAX_LENGTH_TRIED)
    : 0;
  const members = type.members.map((member) => {
    const value = element ?? elementOf(member);
    if (member.kind === "list") return { ...member, rest: () => value, least };
    const [only] = sources;
    if (sources.length > 1 || only.kind !== "dictionary") return { ...member, rest: () => value };
    const overlaps = overlapWith(value);
    return withValues(only, (old) => {
      // Which value belongs to which key is lost for a `map`, so one that fits a use is taken to be meant.
      const now = mapsValues
        ? {
            ...value,
            isGuess:
              value.isGuess ||
              (only.fields.size > 1 && new Set(value.members.map(({ kind }) => kind)).size > 1),
          }
        : withMembers(value, old.members.filter(overlaps));
      return (keepsAll && !mayBe(old, "missing")) || isUnknown(now) ? now : union([now, MISSING]);
    });
  });
  return withMembers(type, members);
}

const keepsAll: Refinement = (call) => reshaped(call, undefined, true);

function any({ args: [source], passing, placeOf, span, context }: Applied): Inferred {
  const whenTrue = (): Facts => {
    const facts = source.narrow(atLeast(1));
    const [found, filtered] = [placeOf("find"), placeOf("filter")];
    if (!passing || !found || !filtered || !source.type.members.every(({ kind }) => kind === "list"))
      return facts;
    const element = passing();
    return withFact(
      withFact(facts, found, element),
      filtered,
      listOf(() => element, { least: 1, isBuilt: true }),
    );
  };
  return tested(span, context, whenTrue, () => context.facts);
}

function all({ args: [source], passing, span, context }: Applied): Inferred {
  const whenTrue = (): Facts => {
    const element = passing?.();
    return source.narrow((member) =>
      element && member.kind === "list" ? { ...member, items: [], rest: () => element } : member,
    );
  };
  return tested(span, context, whenTrue, () => source.narrow(atLeast(1)));
}

/** A key of the first argument, which is sure to select something in it. */
function keyOf({ type, place }: Inferred): Type {
  if (type.members.some((member) => member.kind === "any" || (member as Dictionary).hasAnyKeys)) return ANY;
  const keys = type.members.map((member) =>
    member.kind === "list" ? POSITION : typeOf({ kind: "string", within: place }),
  );
  return union(
    keys.slice(0, type.members.every(({ kind }) => kind === type.members[0].kind) ? 1 : undefined),
  );
}

function entries(call: Applied): Type {
  const [source] = call.args;
  const [key, value] = [keyOf({ ...source, type: without(source.type, "nil") }), elementsOf(source.type)];
  const fields = new Map([
    ["key", { type: () => key }],
    ["value", { type: () => value }],
  ]);
  return reshaped(call, dictionaryOf(fields, undefined, { isBuilt: true, isDeclared: true }), true);
}

function onlyDictionary({ type: { members } }: Inferred): Dictionary | undefined {
  return members.length === 1 && members[0].kind === "dictionary" ? members[0] : undefined;
}

function merge({ args }: Applied): Type | undefined {
  const dictionaries = args.map(onlyDictionary);
  if (dictionaries.includes(undefined) || dictionaries.length > MAX_LENGTH_TRIED) return undefined;
  return typeOf(
    (dictionaries as Dictionary[]).reduce((lower, upper) => overlay(lower, upper, MERGED_LEVELS)),
  );
}

function choosing(keepsListed: boolean): Refinement {
  return ({ args: [source, list], type }) => {
    const dictionary = onlyDictionary(source);
    const names = new Set(list.elements?.map((element) => onlyValueOf(element.type)));
    // Which value a key has is lost, so one that fits a use is taken to be meant.
    if (!dictionary || !list.elements || names.has(undefined))
      return withMembers(
        type,
        type.members.map((member) => ({ ...member, rest: () => ({ ...elementOf(member), isGuess: true }) })),
      );
    return typeOf(
      withValues(dictionary, (value, key) =>
        key === undefined || names.has(key) === keepsListed ? value : undefined,
      ),
    );
  };
}

function withLists({ type }: Applied, change: Partial<List>): Type {
  return withMembers(
    type,
    type.members.map((member) => (member.kind === "list" ? { ...member, ...change } : member)),
  );
}

export const REFINEMENTS: ReadonlyMap<string, Refinement> = new Map(
  Object.entries<Refinement>({
    has,
    default: withDefault,
    length,
    type: kind,
    contains: (call) => membership(call.args[0], call.args[1], call),
    in: (call) => membership(call.args[1], call.args[0], call),
    any,
    all,
    filter: (call) => reshaped(call, call.passing?.(), false),
    find: ({ passing }) => passing && union([passing(), NIL]),
    map: (call) => reshaped(call, undefined, true, true),
    sort: keepsAll,
    reverse: keepsAll,
    values: keepsAll,
    keys: (call) => reshaped(call, keyOf({ ...call.args[0], type: without(call.args[0].type, "nil") }), true),
    entries,
    group_by: ({ type }) =>
      withMembers(
        type,
        type.members.map((member) => ({
          ...member,
          rest: () =>
            withMembers(
              elementOf(member),
              elementOf(member).members.map((list) => ({ ...list, least: 1 })),
            ),
        })),
      ),
    merge,
    pick: choosing(true),
    omit: choosing(false),
    range: (call) => withLists(call, { rest: () => POSITION }),
    split: (call) =>
      withLists(call, { least: Number(constantOf(call.args[1]?.type.members[0] ?? { kind: "nil" }) !== "") }),
    extract: (call) => withLists(call, { isLoose: true }),
  }),
);
