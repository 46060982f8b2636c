import { elementOf, fieldOf } from "../types/parts.js";
import {
  ANY,
  constant,
  INT,
  isUnknown,
  listOf,
  type Member,
  NEVER,
  onlyValueOf,
  type Type,
  union,
  without,
} from "../types/Type.js";
import type { Applied } from "./Applied.js";
import { both, type Facts, narrowed, withFact } from "./facts.js";
import { type Inferred, tested } from "./Inferred.js";
import {
  atLeast,
  equalTo,
  isAbsent,
  keeping,
  otherThan,
  PRESENT,
  type Sieve,
  survives,
  TRUTHY,
} from "./sieves.js";

/** The longest length that a test is tried with, to find the least that passes. */
const MAX_LENGTH_TRIED = 64;

/** The functions whose result shows something about their arguments, which a signature cannot say. */
export const GUARDS: ReadonlyMap<string, (call: Applied) => Inferred> = new Map(
  Object.entries({
    has,
    default: withDefault,
    length,
    type: kind,
    contains: (call: Applied) => membership(call.args[0], call.args[1], call),
    in: (call: Applied) => membership(call.args[1], call.args[0], call),
    any,
    all,
    count,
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

function count(call: Applied): Inferred {
  const narrow = (sieve: Sieve): Facts =>
    survives(constant(0), sieve) ? call.context.facts : any(call).narrow(TRUTHY);
  return { type: INT, span: call.span, narrow };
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
