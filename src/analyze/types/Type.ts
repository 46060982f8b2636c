import { spend } from "./effort.js";
import type { Path } from "./Path.js";

/**
 * What is known of a value: it is one of the members. Without members, there is no such value.
 * A type of a signature (engine/declarations/types.ts) becomes one of these in `fromDeclared`.
 */
export interface Type {
  readonly members: readonly Member[];
  /** Where in the variables the value may come from. */
  readonly paths: readonly Path[];
  /** The members are what an unknown value may have become, so a use is fine if one of them fits. */
  readonly isGuess?: boolean;
}

/** The types within a container are worked out on demand, which lets a schema be recursive, or huge. */
export type Lazy = () => Type;
export type Member = Plain | Scalar | List | Dictionary;
export type Kind = Member["kind"];

export interface Plain {
  readonly kind: "any" | "nil" | "missing" | "bytes" | "time";
}

export interface Scalar {
  readonly kind: "bool" | "number" | "string";
  /** For a constant. A bool always has one. */
  readonly value?: boolean | number | string;
  /** Why it is that constant, unless the rule has written it: an enum allows it, or a test has shown it. */
  readonly origin?: "enum" | "test";
  readonly isWhole?: boolean;
  /** The least length of a string. */
  readonly least?: number;
  readonly isLoose?: boolean;
  /** The place of a container that has this as a key or an index. */
  readonly within?: object;
}

export interface List {
  readonly kind: "list";
  /** The first elements, as in a tuple. */
  readonly items: readonly Lazy[];
  /** Any further ones. Undefined if there are none. */
  readonly rest: Lazy | undefined;
  /** The least length. */
  readonly least: number;
  /** Nothing is known of its length, not even that it may be short, so an index draws no problem. */
  readonly isLoose?: boolean;
  /** Made by the rule, so that its elements have paths of their own. */
  readonly isBuilt?: boolean;
}

export interface Field {
  /** It has the member `missing` if the key is optional. */
  readonly type: Lazy;
  readonly description?: string;
}

export interface Dictionary {
  readonly kind: "dictionary";
  readonly fields: ReadonlyMap<string, Field>;
  /** What any other key gives. Undefined if there are no others. */
  readonly rest: Lazy | undefined;
  /** The least number of entries, where a test has shown more than the fields do. */
  readonly least?: number;
  /** Its fields are examples, so a key that is computed draws no problem. */
  readonly isLoose?: boolean;
  /** Its keys may be other than strings. */
  readonly hasAnyKeys?: boolean;
  /** A schema has listed the fields, so even asking for another is a mistake. */
  readonly isDeclared?: boolean;
  readonly isBuilt?: boolean;
}

/** Beyond these, a union is widened, so that no operation on a type takes long. */
const MAX_CONSTANTS = 2000;
const MAX_CONTAINERS = 300;
const MAX_PATHS = 64;
const NO_PATHS: readonly Path[] = [];
export const NO_FIELDS: ReadonlyMap<string, Field> = new Map();

export function typeOf(...members: Member[]): Type {
  return { members, paths: NO_PATHS };
}

export const NEVER = typeOf();
export const ANY = typeOf({ kind: "any" });
export const NIL = typeOf({ kind: "nil" });
export const MISSING = typeOf({ kind: "missing" });
export const BYTES = typeOf({ kind: "bytes" });
export const TIME = typeOf({ kind: "time" });
export const NUMBER = typeOf({ kind: "number" });
export const INT = typeOf({ kind: "number", isWhole: true });
export const STRING = typeOf({ kind: "string" });
export const TRUE = typeOf({ kind: "bool", value: true });
export const FALSE = typeOf({ kind: "bool", value: false });
export const BOOL = typeOf(...TRUE.members, ...FALSE.members);

export function constant(value: boolean | number | string, origin?: Scalar["origin"]): Type {
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  return typeOf({ kind: typeof value === "number" ? "number" : "string", value, origin });
}

export function listOf(element: Lazy, more?: Partial<List>): Type {
  return typeOf({ kind: "list", items: [], rest: element, least: 0, ...more });
}

export function dictionaryOf(fields: Dictionary["fields"], rest?: Lazy, more?: Partial<Dictionary>): Type {
  return typeOf({ kind: "dictionary", fields, rest, ...more });
}

export function once<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  let isKnown = false;
  return () => {
    if (!isKnown) result = compute();
    isKnown = true;
    return result as Result;
  };
}

export function isContainer(member: Member): member is List | Dictionary {
  return member.kind === "list" || member.kind === "dictionary";
}

/** Undefined if the member is no constant. */
export function constantOf(member: Member): Scalar["value"] {
  return (member as Scalar).value;
}

/** The constant that a value always is, if there is one. */
export function onlyValueOf({ members }: Type): Scalar["value"] {
  return members.length === 1 ? constantOf(members[0]) : undefined;
}

export function mayBe({ members }: Type, kind: Kind): boolean {
  spend(members.length >> 3);
  return members.some((member) => member.kind === kind);
}

/** Whether too little is known of a value to find fault with some of its members. */
export function isUnknown(type: Type): boolean {
  return type.isGuess === true || mayBe(type, "any");
}

export function withMembers({ paths, isGuess }: Type, members: readonly Member[]): Type {
  return { members, paths, isGuess };
}

export function without(type: Type, ...kinds: Kind[]): Type {
  const members = type.members.filter((member) => !kinds.includes(member.kind));
  return members.length === type.members.length ? type : withMembers(type, members);
}

/** A number or a string that is no longer a constant. */
export function widen(member: Member): Member {
  return member.kind === "number" ? NUMBER.members[0] : member.kind === "string" ? STRING.members[0] : member;
}

export function union(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  const distinct = new Map<unknown, Member>();
  const paths = new Set<Path>();
  let isGuess = false;
  for (const type of new Set(types)) {
    spend(1 + 2 * type.members.length);
    for (const member of type.members) {
      const identity = constantOf(member) ?? member;
      if (!distinct.has(identity)) distinct.set(identity, member);
    }
    for (const path of type.paths) paths.add(path);
    isGuess ||= type.isGuess === true;
  }
  let members = [...distinct.values()];
  if (members.length > MAX_CONSTANTS) members = [...new Set(members.map(widen))];
  const result = { members, paths: [...paths], isGuess };
  const isTooWide = members.length > MAX_CONTAINERS && members.filter(isContainer).length > MAX_CONTAINERS;
  if (!isTooWide && paths.size <= MAX_PATHS) return result;
  readWhole(result);
  return { members: isTooWide ? ANY.members : members, paths: NO_PATHS, isGuess };
}

/** The types of a container's elements, as they are declared. */
export function partsOf(container: List | Dictionary): Lazy[] {
  const listed =
    container.kind === "list" ? container.items : Array.from(container.fields.values(), ({ type }) => type);
  return container.rest === undefined ? [...listed] : [...listed, container.rest];
}

const wholeContainers = new WeakSet<Member>();

/** Notes that the rule reads all of a value. */
export function readWhole(type: Type): void {
  const pending = [type];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    for (const path of next.paths) path.isWhole = true;
    for (const member of next.members) {
      if (!isContainer(member) || !member.isBuilt || wholeContainers.has(member)) continue;
      wholeContainers.add(member);
      for (const part of partsOf(member)) pending.push(part());
    }
  }
}

/** Notes that the rule reads how many elements a value has, or their keys. */
export function readCount({ paths }: Type): void {
  for (const path of paths) path.isCounted = true;
}
