import type { Binding, Match } from "../../engine/analysis/scopes.js";
import { type Capitals, fromDeclared } from "../types/fromDeclared.js";
import { Fit, fitOf } from "../types/relations.js";
import { readCount, readWhole, type Type } from "../types/Type.js";
import { kindsText } from "../types/typeText.js";
import { bindLazily, bindValue, inferTotal } from "./bindings.js";
import { hasCapital, matchCapitals } from "./capitals.js";
import { narrowedDeeply, type Place } from "./facts.js";
import type { Inference } from "./Inference.js";
import { type Context, given, type Inferred } from "./Inferred.js";
import { type Application, checkArgument, checkOrder, isOrdered, wantedFor } from "./overloads.js";
import { ABSENT } from "./sieves.js";
import { inferKeyAsWord } from "./unknownNames.js";

/** Each lookup passes all facts, so a `cases` of very many tests forgets that the later ones were false. */
const MAX_FACTS = 500;

/** What the lazy arguments have given. */
export interface Lazily {
  /** The values of which the function gives one. */
  readonly branches: Inferred[];
  /** The type of the elements that pass the function's test. */
  passing?: () => Type;
}

/** Walks the lazy arguments, each with the names and the facts that it sees, and adds to the capitals. */
export function inferLazy(
  application: Application,
  match: Match,
  args: readonly (Inferred | undefined)[],
  capitals: Capitals,
  inference: Inference,
): Lazily {
  const { nodes, target, context } = application;
  const lazily: Lazily = { branches: [] };
  const whenDone: (() => void)[] = [];
  let total: [Binding, Type] | undefined;
  let otherwise = context;
  // A fallback runs only where what it stands in for is absent.
  if (target && match.args[0].parameter.forgiving && match.args.length > 1)
    otherwise = { ...context, facts: target.narrow(ABSENT) };
  let guarded: Context | undefined;
  for (let i = 0; i < match.args.length; i++) {
    const { parameter, scope, binds } = match.args[i];
    const here = { scope, facts: (guarded ?? otherwise).facts };
    guarded = undefined;
    if (binds && parameter.lazy) whenDone.push(bindLazily(binds, nodes[i], here, inference));
    else if (binds) total = [binds, (args[i] as Inferred).type];
    if (binds || !parameter.lazy) continue;
    const element = parameter.element && fromDeclared(parameter.element, capitals);
    const place = element && bindValue(scope as Binding, element, inference);
    if (element) inference.elements.set(scope as Binding, element);
    if (total) {
      const type = inferTotal(...total, () => inference.infer(nodes[i], here), inference);
      matchCapitals(parameter.type, type, (capital) => capitals.set(capital, type));
      continue;
    }
    const value =
      (i === 0 && target) ||
      (element && inferKeyAsWord(nodes[i], here, inference)) ||
      inference.infer(nodes[i], here);
    if (parameter.isTest && element) {
      readCount(value.type);
      lazily.passing = () => narrowedDeeply(element, place as Place, given(value, true, here).facts);
    } else if (parameter.isTest) {
      guarded = given(value, true, here);
      if ((here.facts?.count ?? 0) < MAX_FACTS) otherwise = given(value, false, here);
    } else if (!element) lazily.branches.push(value);
    else if (hasCapital(parameter.type))
      matchCapitals(parameter.type, value.type, (capital, type) => capitals.set(capital, type));
    else {
      readWhole(value.type);
      checkArgument(application, value, [parameter], wantedFor(parameter, match.signature), inference);
      if (isOrdered(parameter.type)) checkOrder(application, [value.type], inference);
    }
  }
  checkImpliedRank(application, match, capitals, inference);
  for (const finish of whenDone) finish();
  return lazily;
}

/** Where the rank is left out, it is the element itself. */
function checkImpliedRank(
  application: Application,
  { signature }: Match,
  capitals: Capitals,
  inference: Inference,
): void {
  const { name, span, nodes } = application;
  const rank = signature.parameters.at(nodes.length);
  if (rank?.element === undefined || !isOrdered(rank.type)) return;
  const type = fromDeclared(rank.element, capitals);
  const fit = fitOf(type, wantedFor(rank, signature));
  if (fit === Fit.ALL) checkOrder(application, [type], inference);
  else {
    const message = `${name}() cannot put values of type ${kindsText(type)} in order; say by what, as in ${name}($it.price)`;
    inference.problems.report(fit === Fit.NONE ? "error" : "warning", "bad_call", message, span);
  }
}
