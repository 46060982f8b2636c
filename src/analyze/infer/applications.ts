import type { Binding, Match } from "../../engine/analysis/scopes.js";
import type { SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import { type Capitals, fromDeclared } from "../types/fromDeclared.js";
import { Fit, fitOf } from "../types/relations.js";
import {
  ANY,
  isUnknown,
  type List,
  mayBe,
  readCount,
  readWhole,
  type Type,
  union,
  withMembers,
} from "../types/Type.js";
import { kindsText } from "../types/typeText.js";
import { bindLazily, bindValue, inferTotal, withoutConstants } from "./bindings.js";
import { checkComparable } from "./equality.js";
import { narrowedDeeply, type Place } from "./facts.js";
import type { Inference } from "./Inference.js";
import { type Context, chosen, given, type Inferred, placed } from "./Inferred.js";
import {
  type CallSite,
  checkArgument,
  checkOrder,
  chooseOverloads,
  hasCapital,
  isOrdered,
  matchCapitals,
  type Overload,
  wantedFor,
} from "./overloads.js";
import { type Applied, READS, REFINEMENTS } from "./refinements.js";

/** The call of a function whose signature the arguments fit in number and keys. */
export interface Application {
  readonly site: CallSite;
  readonly nodes: readonly SyntaxNode[];
  /** The first argument, unless it has a key. */
  readonly target: Inferred | undefined;
  readonly overloads: readonly Overload[];
  /** For a declared function. Only those have lazy parameters. */
  readonly match: Match | undefined;
  readonly context: Context;
}

/** What the lazy arguments have given. */
interface Lazily {
  /** The values of which the function gives one. */
  readonly branches: Inferred[];
  passing?: Applied["passing"];
}

export function applyFunction(application: Application, inference: Inference): Inferred {
  const { site, nodes, target, overloads, match, context } = application;
  const args = nodes.map((node, i) =>
    overloads[0].parameters[i].lazy ? undefined : (i === 0 && target) || inference.infer(node, context),
  );
  const possible = chooseOverloads(site, overloads, args, inference);
  const capitals = possible.map((overload) =>
    capitalsOf(site, overload, args, possible.length === 1, inference),
  );
  noteReads(application, args);
  const lazily = match
    ? inferLazy(application, match, args, capitals[0] ?? new Map(), inference)
    : { branches: [] };
  const { result } = overloads[0].signature;
  if (possible.length === 0)
    return placed(
      overloads.length === 1 && !hasCapital(result) ? fromDeclared(result) : ANY,
      site.span,
      undefined,
      context,
    );
  if (result.kind === "variable" && lazily.branches.length > 0)
    return chosen(lazily.branches, site.span, context);
  const results = possible.map((overload, i) => resultOf(overload, capitals[i], target));
  const type =
    new Set(results).size > 1 && args.some((each) => each && isUnknown(each.type))
      ? { ...union(results), isGuess: !results.every((each) => mayBe(each, "bool")) }
      : union(results);
  // Without its name, so that `any` can say what `find` gives for the same arguments.
  const others =
    nodes.length > 1
      ? inference.text.slice((nodes[1].key ?? nodes[1]).outer.start, nodes[nodes.length - 1].outer.end)
      : "";
  const base = nodes.length === 0 ? inference.variables(context).place : target?.place;
  const placeOf = (name: string): Place | undefined => base?.other(others).other(name);
  const applied: Applied = { args: args as Inferred[], type, span: site.span, context, placeOf, ...lazily };
  const refined = match && REFINEMENTS.get(site.name)?.(applied);
  return refined && "span" in refined
    ? refined
    : placed(refined ?? type, site.span, placeOf(site.name), context);
}

/** Where a capital stands for several arguments, the function compares them, which `checks` makes sure that it can. */
function capitalsOf(
  site: CallSite,
  { parameters }: Overload,
  args: readonly (Inferred | undefined)[],
  checks: boolean,
  inference: Inference,
): Capitals {
  const uses = new Map<string, { types: Type[]; positions: number[] }>();
  for (const [i, argument] of args.entries()) {
    if (argument === undefined) continue;
    matchCapitals(parameters[i].type, argument.type, (capital, type) => {
      const use = uses.get(capital) ?? { types: [], positions: [] };
      uses.set(capital, use);
      if (use.positions.at(-1) === i) use.types.push(union([use.types.pop() as Type, type]));
      else {
        use.types.push(type);
        use.positions.push(i);
      }
    });
  }
  const capitals: Capitals = new Map();
  for (const [capital, { types, positions }] of uses) {
    const first = parameters[positions[0]].type;
    const isComputed = isOrdered(first) || (first.kind === "variable" && first.bound !== undefined);
    capitals.set(capital, isComputed ? withoutConstants(union(types)) : types[0]);
    if (checks && isOrdered(first)) checkOrder(site, types, inference);
    else if (checks && types.length === 2) {
      const [left, right] = positions.map((position, i) => {
        const argument = args[position] as Inferred;
        if (parameters[position].type.kind === "variable") return [argument];
        return (
          argument.elements ?? [
            { type: types[i], span: argument.span, narrow: argument.narrow, isAmong: true },
          ]
        );
      });
      if (left.length === 1 || right.length === 1)
        for (const one of left)
          for (const other of right)
            checkComparable(
              one,
              other,
              left.length + right.length > 2 ? (left.length > 1 ? one : other).span : site.span,
              inference,
            );
    }
  }
  return capitals;
}

function noteReads(
  { site, overloads: [{ parameters }], match }: Application,
  args: readonly (Inferred | undefined)[],
): void {
  const hasElement = parameters.some(({ element }, i) => element !== undefined && i < args.length);
  const read = (match && READS.get(site.name)) ?? (hasElement ? undefined : readWhole);
  for (const [i, argument] of args.entries()) if (argument) (i === 0 ? read : readWhole)?.(argument.type);
}

/** Walks the lazy arguments, each with the names and the facts that it sees, and adds to the capitals. */
function inferLazy(
  { site, nodes, target, context }: Application,
  match: Match,
  args: readonly (Inferred | undefined)[],
  capitals: Capitals,
  inference: Inference,
): Lazily {
  const lazily: Lazily = { branches: [] };
  const whenDone: (() => void)[] = [];
  let total: [Binding, Type] | undefined;
  let otherwise = context;
  let guarded: Context | undefined;
  for (const [i, { parameter, scope, binds }] of match.args.entries()) {
    const here = { scope, facts: (guarded ?? otherwise).facts };
    guarded = undefined;
    if (binds && parameter.lazy) whenDone.push(bindLazily(binds, nodes[i], here, inference));
    else if (binds) total = [binds, (args[i] as Inferred).type];
    if (binds || !parameter.lazy) continue;
    const element = parameter.element && fromDeclared(parameter.element, capitals);
    let place: Place | undefined;
    const look = (): Inferred => {
      if (element) place = bindValue(scope as Binding, element, inference);
      return (i === 0 && target) || inference.infer(nodes[i], here);
    };
    if (total) {
      const type = inferTotal(...total, look, inference);
      matchCapitals(parameter.type, type, (capital) => capitals.set(capital, type));
      continue;
    }
    const value = look();
    if (parameter.isTest && element) {
      readCount(value.type);
      lazily.passing = () => narrowedDeeply(element, place as Place, given(value, true, here).facts);
    } else if (parameter.isTest) [guarded, otherwise] = [given(value, true, here), given(value, false, here)];
    else if (!element) lazily.branches.push(value);
    else if (hasCapital(parameter.type))
      matchCapitals(parameter.type, value.type, (capital, type) => capitals.set(capital, type));
    else {
      readWhole(value.type);
      checkArgument(site, value, [parameter], wantedFor(parameter, match.signature), inference);
      if (isOrdered(parameter.type)) checkOrder(site, [value.type], inference);
    }
  }
  // Left out, the argument for each element is the element itself.
  const implied = match.signature.parameters.find(({ element }, i) => element && i >= nodes.length);
  if (implied?.element && target && isOrdered(implied.type)) {
    const elements = { ...target, type: fromDeclared(implied.element, capitals), place: undefined };
    if (fitOf(elements.type, wantedFor(implied, match.signature)) === Fit.ALL)
      checkOrder(site, [elements.type], inference);
    else {
      const message = `${site.name}() cannot put values of type ${kindsText(elements.type)} in order; say by what, as in ${site.name}($it.price)`;
      inference.problems.report(
        fitOf(elements.type, wantedFor(implied, match.signature)) === Fit.NONE ? "error" : "warning",
        "bad_call",
        message,
        site.span,
      );
    }
  }
  for (const finish of whenDone) finish();
  return lazily;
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
