import { describeParameters } from "../../engine/declarations/describe.js";
import {
  type Type as Declared,
  membersOf,
  type Parameter,
  type Signature,
} from "../../engine/declarations/types.js";
import { nearest } from "../../model/errors/nearest.js";
import { Op } from "../../model/operators.js";
import type { Span } from "../../serialize/text/SyntaxNode.js";
import { wantedBy } from "../types/fromDeclared.js";
import { elementsOf, fieldsOf } from "../types/parts.js";
import { Fit, fitOf, memberFit } from "../types/relations.js";
import {
  constantOf,
  isUnknown,
  type Member,
  mayBe,
  onlyValueOf,
  type Type,
  union,
  withMembers,
  without,
} from "../types/Type.js";
import { kindsText } from "../types/typeText.js";
import { missingDollar, spellLike } from "./equality.js";
import type { Inference } from "./Inference.js";
import type { Inferred } from "./Inferred.js";
import { applyOperator } from "./operands.js";
import { didYouMean } from "./Problems.js";

// Which signatures of a function the arguments fit by their types.

/** A signature that the arguments fit in number and keys, with the parameter of each. */
export interface Overload {
  readonly signature: Signature;
  readonly parameters: readonly Parameter[];
}

/** A call as its problems name it. */
export interface CallSite {
  readonly name: string;
  readonly span: Span;
  /** What stands before the dot of a method. */
  readonly target: Span | undefined;
}

/** What a parameter takes. A capital has its bound throughout the signature. */
export function wantedFor({ type }: Parameter, { parameters }: Signature): Type {
  const isBounded = (other: Parameter): boolean =>
    other.type.kind === "variable" &&
    type.kind === "variable" &&
    other.type.name === type.name &&
    !!other.type.bound;
  return wantedBy(parameters.find(isBounded)?.type ?? type);
}

/** Those that the plain arguments may fit, and none if that is reported. `args` has gaps for the lazy ones. */
export function chooseOverloads(
  site: CallSite,
  overloads: readonly Overload[],
  args: readonly (Inferred | undefined)[],
  inference: Inference,
): Overload[] {
  const wanted = ({ parameters, signature }: Overload, i: number): Type =>
    wantedFor(parameters[i], signature);
  const fits = (overload: Overload, i: number): boolean =>
    !args[i] || fitOf(args[i].type, wanted(overload, i)) > Fit.NONE;
  let possible = overloads;
  for (const [i, argument] of args.entries()) {
    const remaining = possible.filter((overload) => fits(overload, i));
    if (remaining.length === 0) {
      checkArgument(
        site,
        argument as Inferred,
        possible.map(({ parameters }) => parameters[i]),
        union(possible.map((each) => wanted(each, i))),
        inference,
      );
      return [];
    }
    possible = remaining;
  }
  // The first one that takes all that the arguments may be leaves nothing for those after it.
  const takesAll = (overload: Overload): boolean =>
    args.every(
      (argument, i) =>
        !argument ||
        (!isUnknown(argument.type) &&
          without(argument.type, "nil").members.every(
            (member) => memberFit(member, wanted(overload, i)) > Fit.NONE,
          )),
    );
  const first = possible.length > 1 ? possible.find(takesAll) : undefined;
  const chosen = first ? [first] : [...possible];
  for (const [i, argument] of args.entries())
    if (argument)
      checkArgument(
        site,
        argument,
        chosen.map(({ parameters }) => parameters[i]),
        union(chosen.map((each) => wanted(each, i))),
        inference,
      );
  return chosen;
}

/** Reports an argument that does not always fit. */
export function checkArgument(
  { name, span, target }: CallSite,
  argument: Inferred,
  parameters: readonly Parameter[],
  wanted: Type,
  inference: Inference,
): void {
  const { problems, text } = inference;
  const takesNil = mayBe(wanted, "any") || mayBe(wanted, "nil");
  const type = takesNil ? argument.type : problems.notNil(argument);
  const found = fitOf(type, wanted);
  if (found === Fit.ALL) return;
  const word = argument.place === undefined ? onlyValueOf(type) : undefined;
  const near = typeof word === "string" ? nearest(word, wanted.members.map(constantOf)) : undefined;
  const repair =
    near === undefined
      ? missingDollar(argument, inference)
      : { span: argument.span, text: spellLike(near, text[argument.span.start]) };
  const expected = [...new Set(parameters.map((parameter) => describeWanted(parameter, wanted)))].join(
    " or ",
  );
  const spelled = problems.spell(argument.span);
  const actual =
    typeof word === "string" && mayBe(wanted, "string")
      ? `not ${spelled}`
      : `and ${spelled} is of type ${kindsText(type)}`;
  const message = `${name}() takes ${expected} here, ${actual}${didYouMean(repair)}`;
  const isTarget = target !== undefined && argument.span.end <= target.end;
  problems.report(
    found === Fit.NONE ? "error" : "warning",
    "bad_call",
    message,
    isTarget ? span : argument.span,
    repair,
  );
  problems.refute(argument);
}

function describeWanted(parameter: Parameter, wanted: Type): string {
  const { type } = parameter;
  const describeType = (each: Declared): string =>
    describeParameters([
      {
        text: "",
        name: "",
        result: each,
        parameters: [
          { ...parameter, type: each, keyed: false, rest: false, optional: false, element: undefined },
        ],
      },
    ]);
  if (type.kind === "variable" && !type.bound) return `a value of type ${kindsText(wanted)}`;
  const element = "element" in type ? type.element : undefined;
  const isPlain = element === undefined || mayBe(wantedBy(element), "any");
  return isPlain
    ? describeType(type)
    : `${describeType(type)} in which each element is ${describeType(element)}`;
}

/** Whether a parameter's values are put in order. */
export function isOrdered(declared: Declared): boolean {
  if (declared.kind === "variable") return declared.bound !== undefined && isOrdered(declared.bound);
  return "element" in declared
    ? isOrdered(declared.element)
    : declared.kind === "named" && declared.name === "ordered";
}

/** Reports values that each have an order, but none with the others. */
export function checkOrder({ name, span }: CallSite, types: readonly Type[], { problems }: Inference): void {
  const ordered = types.map((type) => without(type, "nil", "bool", "bytes", "dictionary"));
  const outcomes = ordered.map((type) => applyOperator(Op.LS, ordered[0], type).fit);
  const worst = outcomes.reduce((a, b) => Math.min(a, b), Fit.ALL);
  if (worst === Fit.ALL) return;
  const message = `${name}() cannot put values of type ${kindsText(union(ordered))} in one order`;
  problems.report(worst === Fit.NONE ? "error" : "warning", "bad_call", message, span);
}

/** What each capital in a parameter's type stands for, given the argument's. */
export function matchCapitals(
  declared: Declared,
  actual: Type,
  found: (capital: string, type: Type) => void,
): void {
  const among = (test: (member: Member) => boolean): Type => withMembers(actual, actual.members.filter(test));
  const fits = (wanted: Declared, member: Member): boolean => memberFit(member, wantedBy(wanted)) > Fit.NONE;
  if (declared.kind === "variable")
    found(declared.name, declared.bound ? among((member) => fits(declared, member)) : actual);
  else if ("element" in declared) {
    const containers = among(
      ({ kind }) => kind === "any" || kind === declared.kind || declared.kind === "array",
    );
    if (hasCapital(declared.element)) matchCapitals(declared.element, elementsOf(containers), found);
  } else if (declared.kind === "record")
    for (const [key, field] of declared.fields) matchCapitals(field, fieldsOf(actual, key), found);
  else if (declared.kind === "union") {
    // A bare capital stands for what the other members leave.
    const others = membersOf(declared).filter(({ kind }) => kind !== "variable");
    const left = among(
      (member) =>
        member.kind === "any" ||
        !others.some((other) => (other.kind === "named" ? fits(other, member) : other.kind === member.kind)),
    );
    for (const member of declared.members)
      matchCapitals(member, member.kind === "variable" ? left : actual, found);
  }
}

export function hasCapital(declared: Declared): boolean {
  if ("element" in declared) return hasCapital(declared.element);
  if (declared.kind === "record") return [...declared.fields.values()].some(hasCapital);
  return declared.kind === "union" ? declared.members.some(hasCapital) : declared.kind === "variable";
}
