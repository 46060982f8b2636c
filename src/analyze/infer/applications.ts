import type { Match } from "../../engine/analysis/scopes.js";
import { type Capitals, fromDeclared } from "../types/fromDeclared.js";
import {
  ANY,
  isUnknown,
  type List,
  mayBe,
  onlyValueOf,
  readCount,
  readWhole,
  type Scalar,
  type Type,
  union,
  withMembers,
} from "../types/Type.js";
import type { Applied } from "./Applied.js";
import { capitalsOf, hasCapital } from "./capitals.js";
import type { Place } from "./facts.js";
import { GUARDS } from "./guards.js";
import type { Inference } from "./Inference.js";
import { chosen, computed, type Inferred, placed } from "./Inferred.js";
import { inferLazy, type Lazily } from "./lazyArguments.js";
import { type Application, chooseOverloads, type Overload } from "./overloads.js";
import { SHAPES } from "./shapes.js";

/** Nobody writes a longer call twice, and nested ones would each be hashed whole. */
const MAX_CALL_TEXT = 500;

const readNothing = (): void => {};

/** The functions that do not read all of their first argument, although they have no argument for each element. */
const READS: ReadonlyMap<string, (type: Type) => void> = new Map(
  Object.entries({
    has: readNothing,
    default: readNothing,
    values: readNothing,
    reverse: readNothing,
    entries: readNothing,
    length: readCount,
    keys: readCount,
  }),
);

/** With gaps for the lazy ones. */
type Arguments = readonly (Inferred | undefined)[];

export function applyFunction(application: Application, inference: Inference): Inferred {
  const { name, span, nodes, target, overloads, match, context } = application;
  const args: (Inferred | undefined)[] = [];
  for (let i = 0; i < nodes.length; i++)
    args.push(
      overloads[0].parameters[i].lazy ? undefined : (i === 0 && target) || inference.infer(nodes[i], context),
    );
  const possible = chooseOverloads(application, args, inference);
  const capitals = possible.map((overload) =>
    capitalsOf(application, overload, args, possible.length === 1, inference),
  );
  noteReads(application, args);
  if (match && possible.length > 0) vetConstants(match, args, inference);
  const lazily: Lazily = match
    ? inferLazy(application, match, args, capitals[0] ?? new Map(), inference)
    : { branches: [] };
  const { result } = overloads[0].signature;
  if (possible.length === 0)
    return computed(
      overloads.length === 1 && !hasCapital(result) ? fromDeclared(result) : ANY,
      span,
      context,
    );
  if (result.kind === "variable" && lazily.branches.length > 0) return chosen(lazily.branches, span, context);
  const results = possible.map((overload, i) => resultOf(overload, capitals[i], target));
  let type = union(results);
  if (new Set(results).size > 1 && args.some((each) => each && isUnknown(each.type)))
    type = { ...type, isGuess: true };
  const placeOf = placesOf(application, inference);
  const applied: Applied = { args: args as Inferred[], type, span, context, placeOf, ...lazily };
  const guard = match && GUARDS.get(name);
  return guard
    ? guard(applied)
    : placed((match && SHAPES.get(name)?.(applied)) ?? type, span, placeOf(name), context);
}

/** The same call gives the same value, so a test of one guards the next. The name comes last, so that `any` can speak for `find`. */
function placesOf(
  { nodes, target, context }: Application,
  inference: Inference,
): (name: string) => Place | undefined {
  const base = target?.place ?? inference.variables(context).place;
  const first = nodes[target?.place ? 1 : 0];
  const text = first ? inference.text.slice((first.key ?? first).outer.start, nodes.at(-1)?.outer.end) : "";
  return (name) => (text.length > MAX_CALL_TEXT ? undefined : base?.other(text).other(name));
}

/** Finds a zone or a pattern that no call could use. */
function vetConstants(
  { declaration: { vet }, args: given }: Match,
  args: Arguments,
  { problems, vetting }: Inference,
): void {
  for (const [i, argument] of vet ? args.entries() : []) {
    const text = argument && onlyValueOf(argument.type);
    if (argument && typeof text === "string" && (argument.type.members[0] as Scalar).origin === undefined)
      problems.attempt(argument.span, () => vet?.[given[i].parameter.name]?.(text, vetting()));
  }
}

/** A function with an argument for each element reads of its array only what that argument does. */
function noteReads({ name, overloads: [{ parameters }], match }: Application, args: Arguments): void {
  const hasElement = parameters.some(({ element }, i) => element !== undefined && i < args.length);
  const read = (match && READS.get(name)) ?? (hasElement ? undefined : readWhole);
  for (const [i, argument] of args.entries()) if (argument) (i === 0 ? read : readWhole)?.(argument.type);
}

/** An `array` is a list or a dictionary as the first argument is, and little is known of lengths if little was before. */
function resultOf(
  { signature: { result } }: Overload,
  capitals: Capitals,
  first: Inferred | undefined,
): Type {
  const type = fromDeclared(result, capitals);
  if (first === undefined || !("element" in result)) return type;
  const isLoose = isUnknown(first.type) || first.type.members.some((member) => (member as List).isLoose);
  const kept = type.members.filter(
    ({ kind }) => result.kind !== "array" || mayBe(first.type, kind) || mayBe(first.type, "any"),
  );
  const members = kept.map((member) => (member.kind === "list" ? { ...member, isLoose } : member));
  return { ...withMembers(type, members), isGuess: members.length > 1 && isUnknown(first.type) };
}
