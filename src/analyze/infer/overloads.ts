import type { Match } from "../../engine/analysis/scopes.js";
import { describeType } from "../../engine/declarations/describe.js";
import type { Type as Declared, Parameter, Signature } from "../../engine/declarations/types.js";
import { nearest } from "../../model/errors/nearest.js";
import { Op } from "../../model/operators.js";
import type { Span, SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import { wantedBy } from "../types/fromDeclared.js";
import { Fit, fitOf, memberFit } from "../types/relations.js";
import {
  constantOf,
  isUnknown,
  type Member,
  mayBe,
  onlyValueOf,
  type Type,
  union,
  without,
} from "../types/Type.js";
import { kindsText } from "../types/typeText.js";
import { missingDollar, spellLike } from "./equality.js";
import type { Inference } from "./Inference.js";
import type { Context, Inferred } from "./Inferred.js";
import { applyOperator } from "./operands.js";
import { didYouMean } from "./Problems.js";

// Which signatures of a function the arguments fit by their types.

/** A signature that the arguments fit in number and keys, with the parameter of each. */
export interface Overload {
  readonly signature: Signature;
  readonly parameters: readonly Parameter[];
}

/** The call of a function with a signature that the arguments fit in number and keys. */
export interface Application {
  readonly name: string;
  readonly span: Span;
  readonly isMethod: boolean;
  /** Of the arguments. */
  readonly nodes: readonly SyntaxNode[];
  /** The first argument, unless it has a key. */
  readonly target: Inferred | undefined;
  readonly overloads: readonly Overload[];
  /** For a declared function. Only those have lazy parameters. */
  readonly match: Match | undefined;
  readonly context: Context;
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
  application: Application,
  args: readonly (Inferred | undefined)[],
  inference: Inference,
): readonly Overload[] {
  const wanted = ({ parameters, signature }: Overload, i: number): Type =>
    wantedFor(parameters[i], signature);
  const takes = (overload: Overload, i: number, member: Member): boolean =>
    memberFit(member, wanted(overload, i)) > Fit.NONE;
  const checkAgainst = (among: readonly Overload[], i: number): void => {
    const parameters = among.map((overload) => overload.parameters[i]);
    if (args[i])
      checkArgument(application, args[i], parameters, union(among.map((each) => wanted(each, i))), inference);
  };
  let possible = application.overloads;
  for (const [i, argument] of args.entries()) {
    const remaining = possible.filter(
      (each) => !argument || fitOf(argument.type, wanted(each, i)) > Fit.NONE,
    );
    if (remaining.length === 0) {
      checkAgainst(possible, i);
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
          without(argument.type, "nil").members.every((member) => takes(overload, i, member))),
    );
  const first = possible.length > 1 ? possible.find(takesAll) : undefined;
  if (first) possible = [first];
  for (const i of args.keys()) checkAgainst(possible, i);
  // What the other arguments may be depends on the kind of the first.
  if (possible.length > 1 && args[0] && !isUnknown(args[0].type)) {
    for (const member of new Map(args[0].type.members.map((each) => [each.kind, each])).values()) {
      const among = possible.filter((overload) => takes(overload, 0, member));
      if (among.length > 0) for (let i = 1; i < args.length; i++) checkAgainst(among, i);
    }
  }
  return possible;
}

/** Reports an argument that does not always fit. */
export function checkArgument(
  { name, span, isMethod, target }: Application,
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
  const isTarget = isMethod && argument === target;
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
export function checkOrder(
  { name, span }: Application,
  types: readonly Type[],
  { problems }: Inference,
): void {
  const ordered = types.map((type) => without(type, "nil", "bool", "bytes", "dictionary"));
  const outcomes = ordered.map((type) => applyOperator(Op.LS, ordered[0], type).fit);
  const worst = outcomes.reduce((a, b) => Math.min(a, b), Fit.ALL);
  if (worst === Fit.ALL) return;
  const message = `${name}() cannot put values of type ${kindsText(union(ordered))} in one order`;
  problems.report(worst === Fit.NONE ? "error" : "warning", "bad_call", message, span);
}
