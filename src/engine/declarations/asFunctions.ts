import { Evaluation } from "../../interpreter/Evaluation.js";
import { Budget } from "../../model/limits/Budget.js";
import { settingsOf } from "../options.js";
import type { AppFunction } from "../runtime/appFunctions.js";
import { badArguments } from "../runtime/failures.js";
import { toOperand } from "../runtime/operands.js";
import { resultOf } from "../runtime/results.js";
import { type Declaration, plainInvocation } from "./Declaration.js";
import { declarationsOfFunctions } from "./lookUp.js";

/**
 * Declarations as entries of the option `functions`. A rule runs each as it runs a built-in function, under its
 * own limits. JavaScript can call them too, so an app may wrap one.
 */
export function asFunctions(declarations: readonly Declaration[]): Readonly<Record<string, AppFunction>> {
  const entries = declarations.map((declaration): [string, AppFunction] => {
    const callable: AppFunction = (...args) => callFromJs(declaration, args);
    declarationsOfFunctions.set(callable, declaration);
    return [declaration.name, callable];
  });
  return Object.freeze(Object.fromEntries(entries));
}

function callFromJs(declaration: Declaration, args: readonly unknown[]): unknown {
  const settings = settingsOf(undefined, "js");
  const evaluation = new Evaluation(settings.hooks, new Budget(settings.limits), settings.numbers);
  const operands = args.map((argument) => toOperand(argument, evaluation));
  const fits = declaration.signatures.some(
    ({ parameters }) => parameters.filter(({ optional, rest }) => !optional && !rest).length <= args.length,
  );
  const result = fits ? declaration.apply(operands, evaluation, plainInvocation(settings)) : undefined;
  if (result === undefined) throw badArguments(declaration.name, declaration.takes, operands);
  return resultOf(result, evaluation);
}
