import { elementOf, elementsOf, leastLength } from "../types/parts.js";
import { overlapWith } from "../types/relations.js";
import {
  ANY,
  type Dictionary,
  dictionaryOf,
  isContainer,
  isUnknown,
  type List,
  MISSING,
  mayBe,
  NIL,
  onlyValueOf,
  type Type,
  typeOf,
  union,
  withMembers,
  without,
} from "../types/Type.js";
import type { Applied } from "./Applied.js";
import { overlay, withValues } from "./dictionaries.js";
import type { Inferred } from "./Inferred.js";
import { POSITION } from "./operands.js";

/** Undefined where the signature says all that is known. */
type Shape = (call: Applied) => Type | undefined;

/** Of dictionaries within dictionaries that `merge` is followed into, and of its arguments. */
const MERGED_LEVELS = 8;
const MAX_MERGED = 64;

/** The functions whose result keeps more of their arguments than a signature can say: keys, a length, what a test has shown. */
export const SHAPES: ReadonlyMap<string, Shape> = new Map(
  Object.entries<Shape>({
    filter,
    find: ({ passing }) => passing && union([passing(), NIL]),
    map,
    sort: rearranged,
    reverse: rearranged,
    values: rearranged,
    keys: (call) => withSameLength(call, keyOf(call.args[0])),
    entries,
    group_by: ({ type }) => changed(type, { rest: () => changed(elementOf(type.members[0]), { least: 1 }) }),
    merge,
    pick: (call) => choose(call, true),
    omit: (call) => choose(call, false),
    range: ({ type }) => changed(type, { rest: () => POSITION }),
    split: ({ type, args }) => changed(type, { least: args[1] && onlyValueOf(args[1].type) === "" ? 0 : 1 }),
    extract: ({ type }) => changed(type, { isLoose: true }),
  }),
);

function changed(type: Type, change: Partial<Pick<List, "rest" | "least" | "isLoose">>): Type {
  return withMembers(
    type,
    type.members.map((member) => (isContainer(member) ? { ...member, ...change } : member)),
  );
}

function onlyDictionary({ type }: Inferred): Dictionary | undefined {
  const { members } = without(type, "nil");
  return members.length === 1 && members[0].kind === "dictionary" ? members[0] : undefined;
}

/** The result with as many elements as the first argument, and optionally with another type for them. */
function withSameLength({ args: [source], type }: Applied, element?: Type): Type {
  const [first = 0, ...others] = without(source.type, "nil").members.map(leastLength);
  const least = others.reduce((a, b) => Math.min(a, b), first);
  return changed(type, element ? { least, rest: () => element } : { least });
}

/** Undefined unless a dictionary has become a dictionary. */
function withSameKeys(
  { args: [source], type }: Applied,
  value: (old: Type, now: Type) => Type,
): Type | undefined {
  const dictionary = onlyDictionary(source);
  if (dictionary === undefined || !mayBe(type, "dictionary")) return undefined;
  const now = elementOf(type.members[0]);
  return typeOf(withValues(dictionary, (old) => value(old, now)));
}

function rearranged(call: Applied): Type {
  return withSameKeys(call, (old, now) => withMembers(now, old.members)) ?? withSameLength(call);
}

function map(call: Applied): Type {
  const hasSeveral = (onlyDictionary(call.args[0])?.fields.size ?? 0) > 1;
  const kept = withSameKeys(call, (old, now) => {
    // Which value belongs to which key is lost, so one that fits a use is taken to be meant.
    const value =
      hasSeveral && now.members.some(({ kind }) => kind !== now.members[0].kind)
        ? { ...now, isGuess: true }
        : now;
    return mayBe(old, "missing") ? orMissing(value) : value;
  });
  return kept ?? withSameLength(call);
}

function filter(call: Applied): Type | undefined {
  const element = call.passing?.();
  if (element === undefined) return undefined;
  const passes = overlapWith(element);
  const isRecord = onlyDictionary(call.args[0])?.fields.size === 0;
  const kept = withSameKeys(call, (old) =>
    orMissing(isRecord ? element : withMembers(element, old.members.filter(passes))),
  );
  return kept ?? changed(call.type, { rest: () => element });
}

function orMissing(type: Type): Type {
  return isUnknown(type) ? type : union([type, MISSING]);
}

/** A key of an array, which is sure to select something in it. */
function keyOf({ type, place }: Inferred): Type {
  if (type.members.some((member) => member.kind === "any" || (member as Dictionary).hasAnyKeys)) return ANY;
  const name = typeOf({ kind: "string", within: place });
  return mayBe(type, "dictionary") ? (mayBe(type, "list") ? union([name, POSITION]) : name) : POSITION;
}

function entries(call: Applied): Type {
  const [key, value] = [keyOf(call.args[0]), elementsOf(call.args[0].type)];
  const fields = new Map(Object.entries({ key: { type: () => key }, value: { type: () => value } }));
  return withSameLength(call, dictionaryOf(fields, undefined, { isBuilt: true, isDeclared: true }));
}

function merge({ args }: Applied): Type | undefined {
  const dictionaries = args.map(onlyDictionary);
  if (dictionaries.includes(undefined) || dictionaries.length > MAX_MERGED) return undefined;
  return typeOf(
    (dictionaries as Dictionary[]).reduce((lower, upper) => overlay(lower, upper, MERGED_LEVELS)),
  );
}

function choose({ args: [source, list], type }: Applied, keepsListed: boolean): Type {
  const dictionary = onlyDictionary(source);
  const names = new Set(list.elements?.map((element) => onlyValueOf(element.type)?.toString()));
  if (!dictionary || !list.elements || names.has(undefined))
    return changed(type, { rest: () => ({ ...elementOf(type.members[0]), isGuess: true }) });
  return typeOf(
    withValues(dictionary, (value, key) =>
      key === undefined || names.has(key) === keepsListed ? value : undefined,
    ),
  );
}
