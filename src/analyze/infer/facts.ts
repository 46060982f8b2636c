import { spend } from "../types/effort.js";
import { overlapWith } from "../types/relations.js";
import { type Dictionary, type Member, mayBe, once, type Type, union, withMembers } from "../types/Type.js";

// What the tests that lead to some point of a rule have shown about its values.

/** Something that has the same value wherever a rule names it: a variable, a key or element of one, or a call. */
export class Place {
  /** All that it may be where the rule has named it so far, before any test of it. */
  widest: Type | undefined = undefined;
  hasFacts = false;
  /** By key. */
  readonly fields = new Map<string, Place>();
  private others: Map<unknown, Place> | undefined = undefined;

  include({ members }: Type): void {
    if (this.widest?.members !== members)
      this.widest = this.widest ? union([this.widest, { members, paths: [] }]) : { members, paths: [] };
  }

  field(key: string): Place {
    return placeIn(this.fields, key);
  }

  /** For an index, the place of a computed key, or the text of a call. */
  other(step: number | Place | string): Place {
    this.others ??= new Map();
    return placeIn(this.others, step);
  }
}

function placeIn<Key>(places: Map<Key, Place>, key: Key): Place {
  const place = places.get(key) ?? new Place();
  places.set(key, place);
  return place;
}

/** A list from the latest fact to the first, which the branches of a rule share. */
export type Facts = Fact | undefined;

interface Fact {
  readonly place: Place;
  readonly type: Type;
  readonly earlier: Facts;
  readonly count: number;
  /** The tests so far rule each other out, so that what follows never runs. */
  readonly isContradictory: boolean;
}

export function withFact(earlier: Facts, place: Place, type: Type, contradicts: boolean = false): Facts {
  place.hasFacts = true;
  return {
    place,
    type,
    earlier,
    count: countOf(earlier) + 1,
    isContradictory: contradicts || !!earlier?.isContradictory,
  };
}

function countOf(facts: Facts): number {
  return facts?.count ?? 0;
}

export function factAbout(place: Place | undefined, facts: Facts): Type | undefined {
  if (!place?.hasFacts) return undefined;
  let fact = facts;
  while (fact !== undefined && fact.place !== place) fact = fact.earlier;
  spend((countOf(facts) - countOf(fact)) >> 3);
  return fact?.type;
}

/** The type of what stands at a place, given the facts. */
export function narrowed(type: Type, place: Place | undefined, facts: Facts): Type {
  const fact = factAbout(place, facts);
  if (fact === undefined) return type;
  const overlaps = overlapWith(type);
  const members = fact.members.filter(
    (member) => overlaps(member) && (member.kind !== "any" || mayBe(type, "any")),
  );
  // Without members, this point is never reached.
  return { members, paths: type.paths, isGuess: fact.isGuess };
}

/** Like `narrowed`, with the facts about its keys built in, so that they hold wherever the value goes. */
export function narrowedDeeply(type: Type, place: Place, facts: Facts): Type {
  const known = narrowed(type, place, facts);
  const narrowFields = (dictionary: Dictionary): Member => {
    spend(3 * dictionary.fields.size);
    const fields = new Map(dictionary.fields);
    for (const [key, inner] of place.fields) {
      const field = fields.get(key) ?? (dictionary.rest && { type: dictionary.rest });
      if (field) fields.set(key, { ...field, type: once(() => narrowedDeeply(field.type(), inner, facts)) });
    }
    return { ...dictionary, fields };
  };
  if (place.fields.size === 0) return known;
  return withMembers(
    known,
    known.members.map((member) => (member.kind === "dictionary" ? narrowFields(member) : member)),
  );
}

/** The latest fact about each place that is not among `shared`. */
function since(facts: Facts, shared: Facts): Map<Place, Type> {
  spend(countOf(facts) - countOf(shared));
  const types = new Map<Place, Type>();
  for (let fact = facts; fact !== undefined && fact !== shared; fact = fact.earlier)
    if (!types.has(fact.place)) types.set(fact.place, fact.type);
  return types;
}

function sharedBy(left: Facts, right: Facts): Facts {
  let [ours, theirs] = [left, right];
  while (ours !== theirs) {
    if (countOf(ours) > countOf(theirs)) ours = ours?.earlier;
    else theirs = theirs?.earlier;
  }
  spend((countOf(left) + countOf(right) - 2 * countOf(ours)) >> 3);
  return ours;
}

/** What holds if one of the two does. */
export function either(left: Facts, right: Facts): Facts {
  if (left?.isContradictory || right?.isContradictory) return left?.isContradictory ? right : left;
  let facts = sharedBy(left, right);
  if (facts === left || facts === right) return facts;
  const [ours, theirs] = [since(left, facts), since(right, facts)];
  for (const [place, type] of ours) {
    const other = theirs.get(place);
    if (other !== undefined) facts = withFact(facts, place, union([type, other]));
  }
  return facts;
}

/** What holds if the two do. */
export function both(left: Facts, right: Facts): Facts {
  const shared = sharedBy(left, right);
  if (shared === left) return right;
  let facts = left;
  for (const [place, type] of since(right, shared)) {
    const met = narrowed(factAbout(place, left) ?? type, place, right);
    facts = withFact(
      facts,
      place,
      met,
      right?.isContradictory || (met.members.length === 0 && type.members.length > 0),
    );
  }
  return facts;
}
