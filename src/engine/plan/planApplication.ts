import { tuple } from "../../model/v8.js";
import type { ArrayValue } from "../../model/values.js";
import type { Match } from "../analysis/scopes.js";
import { type Declaration, type Invocation, plainInvocation } from "../declarations/Declaration.js";
import { badArguments } from "../runtime/failures.js";
import type { Operand } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import { Input } from "./Input.js";
import type { Planner } from "./Planner.js";
import { PreparedArguments } from "./PreparedArguments.js";

/**
 * A function applied to its target: the first argument, which the caller has evaluated to ask its class first.
 * It is undefined if that argument is missing or has a key, or there is none.
 */
export type Application = (run: Run, target: Operand | undefined) => Operand;

/** The arguments after the target. The one for each element is charged each time, and not with the rule. */
export interface PlannedArguments {
  readonly inputs: readonly Input[];
  /** Those that are lazy. */
  readonly plans: readonly Plan[];
  readonly loopSteps: number;
}

/** Only this function stays on the stack while the arguments are planned, which calls in calls have little room for. */
export function planArguments(
  args: ArrayValue,
  match: Match | undefined,
  planner: Planner,
  depth: number,
): PlannedArguments {
  const inputs = tuple<Input>();
  const plans = tuple<Plan>();
  const outer = planner.scope;
  let loopSteps = 0;
  try {
    for (let i = Number(hasTarget(args)); i < args.length; i++) {
      const before = planner.size;
      if (match) planner.scope = match.args[i].scope;
      if (match?.args[i].parameter.lazy) plans.push(planner.plan(args.values[i], depth));
      else
        inputs.push(
          Input.direct(args.values[i], planner, depth) ??
            Input.ofPlan(planner.plan(args.values[i], depth), planner),
        );
      if (match?.args[i].parameter.element === undefined) continue;
      loopSteps = Math.max(1, planner.size - before);
      planner.size = before;
    }
  } finally {
    planner.scope = outer;
  }
  return { inputs, plans, loopSteps };
}

export function hasTarget(args: ArrayValue): boolean {
  return args.length > 0 && args.keyAt(0) === null;
}

export function evaluateAll(target: Operand | undefined, inputs: readonly Input[], run: Run): Operand[] {
  if (target !== undefined && inputs.length < 2)
    return inputs.length === 0 ? [target] : [target, inputs[0].read(run)];
  const evaluated = target === undefined ? [] : [target];
  for (let i = 0; i < inputs.length; i++) evaluated.push(inputs[i].read(run));
  return evaluated;
}

/** The call of a declared function, whose arguments fit it in number and keys. */
export function planApplication(
  name: string,
  match: Match,
  planned: PlannedArguments,
  planner: Planner,
): Application {
  const { declaration, signature, args } = match;
  const { apply } = declaration;
  // Entering the call has counted one step.
  planner.size += declaration.cost - 1;
  let isPlain = true;
  for (const { lazy } of signature.parameters) isPlain &&= !lazy;
  for (const { parameter, binds } of args) {
    isPlain &&= !parameter.keyed;
    if (binds !== undefined) planner.size++;
  }
  if (!isPlain) {
    const prepared = new PreparedArguments(args, planned);
    return (run, target) => {
      const operands = target === undefined || prepared.isTargetLazy ? [] : [target];
      const invocation = prepared.evaluate(run, target, operands);
      const outer = prepared.enter();
      try {
        const result = apply(operands, run, invocation);
        if (result === undefined) throw refusal(name, declaration, operands, invocation);
        return result;
      } finally {
        prepared.leave(outer);
      }
    };
  }
  const { inputs } = planned;
  const invocation = plainInvocation(planner.settings);
  return (run, target) => {
    const operands = evaluateAll(target, inputs, run);
    const result = apply(operands, run, invocation);
    if (result === undefined) throw refusal(name, declaration, operands, invocation);
    return result;
  };
}

function refusal(
  name: string,
  { takes }: Declaration,
  operands: readonly Operand[],
  { keyed }: Invocation,
): Error {
  return badArguments(name, takes, [...operands, ...Object.values(keyed as Record<string, Operand>)]);
}
