import type { Binding } from "../../engine/analysis/scopes.js";
import type { Span } from "../../serialize/text/SyntaxNode.js";
import { BOOL, FALSE, once, readCount, TRUE, type Type, union } from "../types/Type.js";
import { either, type Facts, narrowed, type Place, withFact } from "./facts.js";
import { FALSY, type Sieve, sift, survives, TRUTHY } from "./sieves.js";

/** What holds at some point of a rule. */
export interface Context {
  readonly scope: Binding | undefined;
  readonly facts: Facts;
}

/** What is known of one part of a rule. */
export interface Inferred {
  readonly type: Type;
  readonly span: Span;
  readonly place?: Place;
  /** The facts, if its value passes a sieve. */
  readonly narrow: (sieve: Sieve) => Facts;
  /** Of a list that the rule spells out. */
  readonly elements?: readonly Inferred[];
  /** What it is the length of. */
  readonly lengthOf?: Inferred;
  /** It is nil if its list is too short. */
  readonly isElement?: boolean;
  /** It stands for any element of the container at its span. */
  readonly isAmong?: boolean;
}

/** One step into a value. */
export interface Step {
  readonly whole: Inferred;
  /** Of the whole and the step together. */
  readonly span: Span;
  readonly context: Context;
  /** Within `has` or `default`, where whatever is not there is just missing. */
  readonly isOptional: boolean;
  /** Within `${…}`, where an element that is not there is missing, and not nil. */
  readonly isInBraces?: boolean;
}

/** A value whose tests show nothing. */
export function computed(type: Type, span: Span, { facts }: Context): Inferred {
  return { type, span, narrow: () => facts };
}

/** The value at a place. `narrowWhole` gives the facts about what it is a part of, once its own type is narrower. */
export function placed(
  declared: Type,
  span: Span,
  place: Place | undefined,
  { facts }: Context,
  narrowWhole?: (part: Type) => Facts,
): Inferred {
  const type = narrowed(declared, place, facts);
  place?.include(declared);
  const narrow = (sieve: Sieve): Facts => {
    const rest = sift(type, sieve);
    if (rest === type) return facts;
    const whole = narrowWhole ? narrowWhole(rest) : facts;
    if (place === undefined) return whole;
    // A guard against what the schema rules out anyway is only caution, and what it guards is still checked.
    return withFact(whole, place, rest, rest.members.length === 0 && survives(place.widest as Type, sieve));
  };
  return { type, span, place, narrow };
}

/** A bool. Most are never asked what their outcome shows, so that is worked out on demand. */
export function tested(
  span: Span,
  { facts }: Context,
  whenTrue: () => Facts,
  whenFalse: () => Facts,
): Inferred {
  const [ifTrue, ifFalse] = [once(whenTrue), once(whenFalse)];
  const narrow = (sieve: Sieve): Facts => {
    const mayBeTrue = sieve === TRUTHY || (sieve !== FALSY && survives(TRUE, sieve));
    const mayBeFalse = sieve === FALSY || (sieve !== TRUTHY && survives(FALSE, sieve));
    return mayBeTrue === mayBeFalse ? facts : mayBeTrue ? ifTrue() : ifFalse();
  };
  return { type: BOOL, span, narrow };
}

/** The value of one of several branches. */
export function chosen(branches: readonly Inferred[], span: Span, { facts }: Context): Inferred {
  const narrow = (sieve: Sieve): Facts => {
    const possible = branches.filter(({ type }) => survives(type, sieve));
    return possible.length === 0 ? facts : possible.map((branch) => branch.narrow(sieve)).reduce(either);
  };
  return { type: union(branches.map(({ type }) => type)), span, narrow };
}

/** The context in which a test has had this outcome. */
export function given(test: Inferred, outcome: boolean, { scope }: Context): Context {
  readCount(test.type);
  return { scope, facts: test.narrow(outcome ? TRUTHY : FALSY) };
}
