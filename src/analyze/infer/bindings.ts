import type { Binding } from "../../engine/analysis/scopes.js";
import type { SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import {
  ANY,
  BOOL,
  constantOf,
  readWhole,
  type Type,
  typeOf,
  union,
  widen,
  withMembers,
  without,
} from "../types/Type.js";
import { typeText } from "../types/typeText.js";
import { both, type Facts, Place } from "./facts.js";
import type { Inference } from "./Inference.js";
import { type Context, computed, type Inferred, placed } from "./Inferred.js";
import type { Noted } from "./Problems.js";
import type { Sieve } from "./sieves.js";

/** How often the step of a `reduce` is looked at, before its total is taken for unknown. */
const MAX_ROUNDS = 3;
/** Of names whose values are being looked at again, each for the one before. */
const MAX_NESTED_NAMES = 100;
let nestedNames = 0;

/** Gives the place of the name. */
export function bindValue(binding: Binding, type: Type, { bound }: Inference): Place {
  const place = new Place();
  bound.set(binding, (span, context) => placed(type, span, place, context));
  return place;
}

/**
 * A name of `let`. Its value is evaluated where it is first needed, so the tests on the way there guard it too.
 * Gives a function to call once every use has been seen.
 */
export function bindLazily(
  binding: Binding,
  node: SyntaxNode,
  context: Context,
  inference: Inference,
): () => void {
  const { problems } = inference;
  const look = (facts: Facts): Look => {
    const [value, noted] = problems.aside(() => inference.infer(node, { scope: context.scope, facts }));
    return { facts, value, noted, outcomes: new Map() };
  };
  const first = look(context.facts);
  const dependsOnFacts =
    first.noted.length > 0 || (first.value.place !== undefined && node.end - node.start < 200);
  const ownPlace = new Place();
  let latest = first;
  let isUsed = false;
  inference.bound.set(binding, (span, use) => {
    isUsed = true;
    if (dependsOnFacts && latest.facts !== use.facts) {
      const again = repeated(() => look(use.facts), inference);
      if (again === undefined) return computed(ANY, span, use);
      latest = again;
    }
    const { value, noted, outcomes } = latest;
    problems.adopt(noted);
    const named = placed(value.type, span, value.place ?? ownPlace, use);
    const narrow = (sieve: Sieve): Facts => {
      if (!outcomes.has(sieve))
        outcomes.set(
          sieve,
          repeated(() => value.narrow(sieve), inference),
        );
      return both(named.narrow(sieve), outcomes.get(sieve));
    };
    return { ...value, ...named, narrow };
  });
  return () => {
    if (!isUsed) problems.adopt(first.noted);
  };
}

/** Goes back to the value of a name. Undefined if that has been done too often, or for too many names in a row. */
function repeated<Result>(work: () => Result, inference: Inference): Result | undefined {
  if (nestedNames >= MAX_NESTED_NAMES || !inference.mayRepeat()) return undefined;
  nestedNames++;
  try {
    return work();
  } finally {
    nestedNames--;
  }
}

interface Look {
  readonly facts: Facts;
  readonly value: Inferred;
  readonly noted: readonly Noted[];
  /** What each test of the value shows. */
  readonly outcomes: Map<Sieve, Facts>;
}

/** The total of a `reduce`, which is the start or whatever the step makes of a total. */
export function inferTotal(binding: Binding, start: Type, step: () => Inferred, inference: Inference): Type {
  let total = withoutConstants(start);
  for (let round = 1; ; round++) {
    const isLast = round > MAX_ROUNDS || !inference.mayRepeat();
    if (isLast) total = ANY;
    bindValue(binding, total, inference);
    const [{ type }, noted] = inference.problems.aside(step);
    readWhole(type);
    // What a mistake gives is unknown, which must not hide that mistake in the next round.
    const next = union([total, withoutConstants(noted.some(isError) ? without(type, "any") : type)]);
    if (isLast || typeText(next) === typeText(total)) {
      inference.problems.adopt(noted);
      return next;
    }
    total = next;
  }
}

function isError({ severity }: Noted): boolean {
  return severity === "error";
}

export function withoutConstants(type: Type): Type {
  const members = type.members.map((member) =>
    member.kind === "bool" ? BOOL : typeOf(constantOf(member) === undefined ? member : widen(member)),
  );
  return withMembers(type, union(members).members);
}
