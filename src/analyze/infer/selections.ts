import { anyFieldOf, elementsOf, fieldOf, itemOf, partFrom } from "../types/parts.js";
import { Fit, fitOf, overlapWith } from "../types/relations.js";
import {
  ANY,
  constantOf,
  INT,
  isUnknown,
  listOf,
  type Member,
  MISSING,
  mayBe,
  NEVER,
  NIL,
  onlyValueOf,
  readWhole,
  type Scalar,
  STRING,
  type Type,
  union,
  without,
} from "../types/Type.js";
import { kindsText } from "../types/typeText.js";
import { missingDollar } from "./equality.js";
import { factAbout, type Place } from "./facts.js";
import type { Inference } from "./Inference.js";
import { computed, type Inferred, placed, type Step } from "./Inferred.js";
import { didYouMean } from "./Problems.js";
import { keeping } from "./sieves.js";
import { reportKey } from "./unknownNames.js";

/** What a step finds in one member. Undefined if it does not apply to that. */
type Lookup = (member: Member) => Type | undefined;

const ANY_OR_MISSING = union([ANY, MISSING]);
const MAX_KEYS_TRIED = 100;

/** `reportUnknown` is called if no member has the key. */
export function selectKey(
  step: Step,
  key: Inferred,
  inference: Inference,
  reportUnknown?: () => void,
): Inferred {
  const { whole, span, context } = step;
  readWhole(key.type);
  const only = onlyValueOf(key.type);
  const name = only === undefined ? undefined : String(only);
  const place = name === undefined ? key.place && whole.place?.other(key.place) : whole.place?.field(name);
  const keys = step.isOptional ? key.type : inference.problems.notNil(key);
  const lookUp: Lookup = (member) =>
    name === undefined ? computedField(member, keys, whole.place) : fieldOf(member, name);
  const part = take(step, lookUp, name, place, inference);
  if (part !== undefined) return part;
  // A guard has already asked for this key, and heard what there is to say about it.
  const isGuarded = factAbout(place, context.facts) !== undefined;
  if (!isGuarded) (reportUnknown ?? (() => reportKey(name, key.span, step, inference)))();
  inference.problems.refute(whole);
  return placed(partFrom(whole.type, [step.isOptional ? ANY_OR_MISSING : ANY], name), span, place, context);
}

function computedField(member: Member, keys: Type, place: Place | undefined): Type | undefined {
  const { members } = keys;
  const isSure = isUnknown(keys) || members.every((key) => place && (key as Scalar).within === place);
  if (isSure || members.length > MAX_KEYS_TRIED || members.some((key) => constantOf(key) === undefined))
    return anyFieldOf(member, isSure);
  const found = members.map((key) => fieldOf(member, String(constantOf(key))));
  return found.every((type) => type === undefined) ? undefined : union(found.map((type) => type ?? MISSING));
}

/** The part that the step finds, or undefined if it finds none in any member. */
function take(
  { whole, span, context, isOptional }: Step,
  lookUp: Lookup,
  key: string | undefined,
  place: Place | undefined,
  { problems }: Inference,
): Inferred | undefined {
  const type = isOptional ? whole.type : problems.notNil(whole);
  const found = type.members.map(lookUp);
  if (found.length > 0 && found.every((part) => part === undefined)) return undefined;
  const otherwise = isUnknown(type) ? NEVER : MISSING;
  const part = partFrom(
    type,
    found.map((each) => each ?? otherwise),
    key,
  );
  // A tag tells which member of a union the whole is, and a part that is there shows that the whole is too.
  return placed(part, span, place, context, (rest) => {
    if (rest.members.length === 0 && !hasVariants(whole)) return context.facts;
    const overlaps = overlapWith(rest);
    return whole.narrow(keeping((member) => (lookUp(member) ?? MISSING).members.some(overlaps)));
  });
}

/** Only then does a test that never holds leave nothing of the whole, which would hide the mistakes in its other keys. */
function hasVariants({ place, type }: Inferred): boolean {
  return (place?.widest ?? type).members.filter(({ kind }) => kind === "dictionary").length > 1;
}

export function selectIndex(step: Step, bounds: readonly Inferred[], inference: Inference): Inferred {
  const { whole, span, context } = step;
  const { problems } = inference;
  const [first] = bounds;
  const mayBeKey = bounds.length === 1 && (mayBe(first.type, "string") || isUnknown(first.type));
  if (mayBeKey && mayBe(whole.type, "dictionary") && !mayBe(whole.type, "list"))
    return selectKey(step, first, inference);
  if (mayBeKey && isUnknown(whole.type) && !isUnknown(first.type)) return selectKey(step, first, inference);
  for (const bound of bounds) {
    const found = fitOf(problems.notNil(bound), INT);
    if (found === Fit.ALL) continue;
    const repair = missingDollar(bound, inference);
    const message = `an index is a whole number, and ${problems.spell(bound.span)} ${found ? "may be" : "is"} none${didYouMean(repair)}`;
    problems.report(found ? "warning" : "error", "bad_operands", message, bound.span, repair);
    problems.refute(bound);
    return computed(ANY, span, context);
  }
  const part = bounds.length === 1 ? item(step, first, inference) : slice(step, inference);
  if (part !== undefined) return part;
  const message = `${problems.spell(whole.span)} has no elements, since it is of type ${kindsText(whole.type)}`;
  problems.report("error", "bad_operands", message, span);
  problems.refute(whole);
  return computed(ANY, span, context);
}

function item(step: Step, index: Inferred, inference: Inference): Inferred | undefined {
  const position = onlyValueOf(index.type) as number | undefined;
  const isSure = isUnknown(index.type) || index.type.members.some((member) => (member as Scalar).isLoose);
  const key = position ?? index.place;
  const place = key === undefined ? undefined : step.whole.place?.other(key);
  const isNil = !step.isOptional && !step.isInBraces;
  let mayBeShort = false;
  const lookUp: Lookup = (member) => {
    const type = itemOf(member, position, isSure);
    if (type === undefined || !isNil || !mayBe(type, "missing")) return type;
    mayBeShort = !mayBe(type, "nil");
    return union([without(type, "missing"), NIL]);
  };
  const isPastTuple = (member: Member): boolean =>
    member.kind === "list" &&
    !member.isBuilt &&
    !member.rest &&
    member.items.at(position as number) === undefined;
  if (
    position !== undefined &&
    step.whole.type.members.length > 0 &&
    step.whole.type.members.every(isPastTuple)
  ) {
    const { problems } = inference;
    problems.report(
      "error",
      "unknown_key",
      `${problems.spell(step.whole.span)} never has an element ${position}`,
      step.span,
    );
    return computed(ANY, step.span, step.context);
  }
  const part = take(step, lookUp, undefined, place, inference);
  return part && { ...part, isElement: mayBeShort };
}

function slice(step: Step, inference: Inference): Inferred | undefined {
  const { whole, span, context } = step;
  const type = step.isOptional ? whole.type : inference.problems.notNil(whole);
  const lookUp: Lookup = (member) => {
    if (member.kind === "string") return STRING;
    if (member.kind !== "list")
      return member.kind === "dictionary" || member.kind === "any" ? ANY : undefined;
    const element = elementsOf({ members: [member], paths: [] });
    return listOf(() => element, { isLoose: member.isLoose, isBuilt: member.isBuilt });
  };
  // The slice has the paths of the whole, since its elements are the same.
  const part = take(
    { ...step, whole: { ...whole, type: { ...type, paths: [] } } },
    lookUp,
    undefined,
    undefined,
    inference,
  );
  return part && computed({ ...part.type, paths: type.paths }, span, context);
}
