import { isApproximate, isArithmetic, Op, type Operator } from "../../model/operators.js";
import { deltaOf } from "../../StdEnv/time/delta.js";
import { elementOf, leastLength } from "../types/parts.js";
import { Fit } from "../types/relations.js";
import {
  ANY,
  BOOL,
  constantOf,
  type Dictionary,
  dictionaryOf,
  isContainer,
  isUnknown,
  type List,
  listOf,
  type Member,
  mayBe,
  NEVER,
  NO_FIELDS,
  NUMBER,
  STRING,
  TIME,
  type Type,
  typeOf,
  union,
  widen,
} from "../types/Type.js";
import { overlay } from "./dictionaries.js";

// Which types the operators apply to, and what they give. Equality applies to all.

export interface Outcome {
  readonly type: Type;
  /** Whether the operator applies to every pair of members, to some or to none. */
  readonly fit: Fit;
}

/** Of arrays within arrays, for the operators that work element by element. */
const MAX_DEPTH = 3;
const FAILURE: Outcome = { type: NEVER, fit: Fit.NONE };
const SCALARS = union([NUMBER, STRING, TIME]).members;
const ANYTHING = [
  ...SCALARS,
  ...listOf(() => ANY, { isLoose: true }).members,
  ...dictionaryOf(NO_FIELDS, () => ANY).members,
];
/** A number that was worked out as a position, which draws no problem as an index. */
export const POSITION = typeOf({ kind: "number", isLoose: true });

/** For arithmetic, `~` and the comparisons that order or have a tolerance. */
export function applyOperator(operator: Operator, left: Type, right: Type, depth: number = 0): Outcome {
  if (depth > MAX_DEPTH) return { type: ANY, fit: Fit.ALL };
  if (left.members.length === 1 && right.members.length === 1 && !isUnknown(left) && !isUnknown(right))
    return applyToMembers(operator, left.members[0], right.members[0], depth);
  const outcomes: Outcome[] = [];
  const others = casesOf(right, depth);
  for (const first of casesOf(left, depth))
    for (const second of others) outcomes.push(applyToMembers(operator, first, second, depth));
  const type = union(outcomes.map((outcome) => outcome.type));
  if (outcomes.every(({ fit }) => fit === Fit.ALL) && !isUnknown(left) && !isUnknown(right))
    return { type, fit: Fit.ALL };
  if (outcomes.length > 0 && outcomes.every(({ fit }) => fit === Fit.NONE)) return FAILURE;
  if (!isUnknown(left) && !isUnknown(right)) return { type, fit: Fit.SOME };
  return { type: { ...type, isGuess: type.members.length > 1 && !mayBe(type, "bool") }, fit: Fit.ALL };
}

/** One member of each kind, so that large unions take no longer than small ones. */
function casesOf(type: Type, depth: number): readonly Member[] {
  if (mayBe(type, "any")) return depth === 0 ? ANYTHING : SCALARS;
  if (type.members.length === 1) return type.members;
  const kinds = new Set(type.members.map(({ kind }) => kind));
  return Array.from(kinds, (kind) => {
    const members = type.members.filter((member) => member.kind === kind);
    const [first] = members;
    if (members.length === 1 || !isContainer(first)) return widen(first);
    return containerLike(first, union(members.map(elementOf)), 0).members[0];
  });
}

function containerLike(model: List | Dictionary, element: Type, least: number): Type {
  return model.kind === "list"
    ? listOf(() => element, { least, isLoose: model.isLoose })
    : dictionaryOf(NO_FIELDS, () => element);
}

function applyToMembers(operator: Operator, left: Member, right: Member, depth: number): Outcome {
  const hasContainer = isContainer(left) || isContainer(right);
  if (hasContainer && operator !== Op.CAT) return applyToElements(operator, left, right, depth);
  const type =
    operator === Op.CAT
      ? joined(left, right)
      : isArithmetic(operator)
        ? calculated(operator, left, right)
        : compared(operator, left, right);
  return type === undefined ? FAILURE : { type, fit: Fit.ALL };
}

function applyToElements(operator: Operator, left: Member, right: Member, depth: number): Outcome {
  if (left.kind === "time") return FAILURE;
  if (!isArithmetic(operator) && (left.kind !== "list" || right.kind !== "list")) return FAILURE;
  const [first, second] = [left, right].map((member) =>
    isContainer(member) ? elementOf(member) : typeOf(member),
  );
  const { type, fit } = applyOperator(operator, first, second, depth + 1);
  if (fit === Fit.NONE) return FAILURE;
  const model = (isContainer(left) ? left : right) as List | Dictionary;
  // Elements of several kinds, as in a tuple, meet only the one at their own position.
  const pairsUp = [left, right].every(
    (member) =>
      isContainer(member) && (member.kind === "list" ? member.items.length : member.fields.size) > 1,
  );
  const hasPartner = (member: Member): boolean =>
    applyOperator(operator, typeOf(member), second, depth + 1).fit > Fit.NONE;
  return {
    type: isArithmetic(operator) ? containerLike(model, type, leastLength(model)) : BOOL,
    fit: pairsUp && !mayBe(second, "nil") && casesOf(first, depth + 1).every(hasPartner) ? Fit.ALL : fit,
  };
}

function calculated(operator: Operator, left: Member, right: Member): Type | undefined {
  if (left.kind === "number" && right.kind === "number")
    return operator === Op.MOD || left.isLoose || right.isLoose ? POSITION : NUMBER;
  if (operator === Op.PLUS && left.kind === "string" && right.kind === "string") return STRING;
  if (operator === Op.PLUS && left.kind === "number" && right.kind === "time") return TIME;
  if (left.kind !== "time" || (operator !== Op.PLUS && operator !== Op.MINUS)) return undefined;
  if (right.kind === "time") return operator === Op.MINUS ? NUMBER : undefined;
  const value = constantOf(right);
  const isDelta =
    right.kind === "number" ||
    (right.kind === "string" && (value === undefined || deltaOf(value) !== undefined));
  return isDelta ? TIME : undefined;
}

function compared(operator: Operator, { kind }: Member, right: Member): Type | undefined {
  if (kind !== right.kind) return undefined;
  if (!isApproximate(operator))
    return kind === "number" || kind === "string" || kind === "time" ? BOOL : undefined;
  return kind === "number" || (kind === "time" && operator > Op.EQ) ? BOOL : undefined;
}

function joined(left: Member, right: Member): Type | undefined {
  if (left.kind === "nil" || right.kind === "nil") return typeOf(left.kind === "nil" ? right : left);
  if (left.kind === "string" && right.kind === "string") return STRING;
  if (!isContainer(left) || !isContainer(right)) return undefined;
  if (left.kind === "dictionary" && right.kind === "dictionary") return typeOf(overlay(left, right, 0));
  const element = union([elementOf(left), elementOf(right)]);
  if (left.kind !== right.kind)
    return dictionaryOf(NO_FIELDS, () => ({ ...element, isGuess: true }), { hasAnyKeys: true });
  const least = leastLength(left) + leastLength(right);
  return listOf(() => element, { least, isLoose: left.isLoose || right.isLoose });
}
