import { type Call, callOf, isQuote } from "../engine/analysis/calls.js";
import { type Argument, type Match, matchCall } from "../engine/analysis/scopes.js";
import { plainInvocation } from "../engine/declarations/Declaration.js";
import { declarationOf } from "../engine/declarations/lookUp.js";
import { BUILTINS } from "../engine/functions/index.js";
import { planCall } from "../engine/plan/planCall.js";
import { appFunctionOf, callAppFunction } from "../engine/runtime/appFunctions.js";
import { badArguments } from "../engine/runtime/failures.js";
import type { Operand } from "../engine/runtime/operands.js";
import type { Run } from "../engine/runtime/Run.js";
import type { Expr } from "../model/values.js";
import { exact, joined, js, type Term } from "./Code.js";
import type { Generator } from "./Generator.js";
import { SHORT_CUTS } from "./shortCuts.js";
import { MAX_WIDTH } from "./Writer.js";
import { writeChain } from "./writeChain.js";
import { isClassed, truthOf, writeChoice } from "./writeOperator.js";

type Apply = (run: Run, operands: Operand[]) => Operand;

export function writeCall(expression: Expr, out: Generator): Term | undefined {
  const { planner, names } = out;
  const call = callOf(expression);
  const { name, args } = call;
  if (typeof name !== "string" || isQuote(call) || args.length === 0 || args.length > MAX_WIDTH)
    return undefined;
  const match = matchCall(call, planner.settings, names.scope);
  const builtin = match?.declaration === BUILTINS.get(name) ? match : undefined;
  if (args.keyAt(0) !== null)
    return builtin && name === "let" ? out.blaming(expression, () => writeLet(builtin.args, out)) : undefined;
  const chain = writeChain(expression, out);
  if (chain !== undefined) return chain;

  const target = out.write(args.values[0], !match?.args[0].parameter.forgiving);
  const write =
    (builtin && control(name, builtin.args, target, out)) ?? plain(expression, call, match, target, out);
  const result = out.slot();
  // The method of a class comes first, and gets the other arguments unevaluated.
  out.line`if (${write ? isClassed(target, out) : js`true`}) {`;
  out.assign(result, {
    value: out.closure((given) => planCall(expression, planner, 0, given), undefined, exact(target)),
  });
  out.line`} else {`;
  if (write) names.perhaps(() => out.blaming(expression, () => out.assign(result, write())));
  out.line`}`;
  return result;
}

function writeLet(args: readonly Argument[], out: Generator): Term | undefined {
  const { scope, written } = args[args.length - 1];
  if ((scope?.depth ?? 0) >= MAX_WIDTH) return undefined;
  for (const argument of args.slice(0, -1)) out.names.bindLazily(argument);
  return out.names.within(scope, () => out.write(written));
}

/** The functions that decide which of their arguments are evaluated. */
function control(
  name: string,
  args: readonly Argument[],
  target: Term,
  out: Generator,
): (() => Term) | undefined {
  const { value } = target;
  if (name === "has") return () => ({ value: out.variable(js`${value} !== undefined`) });
  if (name === "default")
    return () =>
      writeChoice(
        js`${value} === undefined || ${value} === null`,
        () => out.write(args[1].written),
        () => target,
        out,
      );
  const cases = (first: Term, next: number): Term => {
    if (next === args.length) return first;
    const otherwise = (): Term => cases(out.write(args[next + 1].written), next + 2);
    return writeChoice(truthOf(first, out), () => out.write(args[next].written), otherwise, out);
  };
  return name === "cases" ? () => cases(target, 1) : undefined;
}

/** A function whose arguments are all evaluated first. */
function plain(
  expression: Expr,
  call: Call,
  match: Match | undefined,
  target: Term,
  out: Generator,
): (() => Term) | undefined {
  const { planner } = out;
  const name = call.name as string;
  const apply = match ? declared(name, match, out) : ofTheApp(name, call, out);
  if (apply === undefined) return undefined;
  const shortCut = match?.declaration === BUILTINS.get(name) && match ? SHORT_CUTS.get(name) : undefined;
  return () => {
    const terms = [target, ...call.args.values.slice(1).map((value) => out.write(value))];
    const result = out.slot();
    shortCut?.(terms, result, out);
    const general: Apply = (run, operands) => planner.review(apply(run, operands), expression, run);
    out.line`{`;
    out.assign(result, { value: out.slow(general, js`[${joined(terms.map(exact))}]`) });
    out.line`}`;
    return result;
  };
}

function declared(name: string, { declaration, signature, args }: Match, out: Generator): Apply | undefined {
  if (
    args.some(({ parameter }) => parameter.keyed || parameter.forgiving) ||
    signature.parameters.some(({ lazy }) => lazy)
  )
    return undefined;
  const invocation = plainInvocation(out.planner.settings);
  return (run, operands) => {
    const result = declaration.apply(operands, run, invocation);
    if (result === undefined) throw badArguments(name, declaration.takes, operands);
    return result;
  };
}

function ofTheApp(name: string, { args }: Call, { planner: { settings } }: Generator): Apply | undefined {
  const callee = declarationOf(name, settings) ? undefined : appFunctionOf(settings, name);
  return callee && ((run, operands) => callAppFunction(name, callee, args, operands, run));
}
