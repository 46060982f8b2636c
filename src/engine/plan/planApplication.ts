import { tuple } from "../../model/v8.js";
import type { Value } from "../../model/values.js";
import type { Argument, Binding, Match } from "../analysis/scopes.js";
import { type Each, type Invocation, plainInvocation } from "../declarations/Declaration.js";
import { badArguments } from "../runtime/failures.js";
import type { Operand } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import type { Planner } from "./Planner.js";

/**
 * A function applied to its target: the first argument, which the caller has evaluated to ask its class first.
 * It is undefined if that argument is missing or has a key, or there is none.
 */
export type Application = (run: Run, target: Operand | undefined) => Operand;

/** Evaluates arguments in order. `hasTarget`: the first is the target. */
export function planArguments(
  values: readonly Value[],
  hasTarget: boolean,
  planner: Planner,
  depth: number,
): (run: Run, target: Operand | undefined) => Operand[] {
  const plans = tuple<Plan>();
  for (let i = Number(hasTarget); i < values.length; i++) plans.push(planner.plan(values[i], depth));
  return (run, target) => {
    const start = target === undefined ? 0 : 1;
    const evaluated = new Array<Operand>(start + plans.length);
    if (target !== undefined) evaluated[0] = target;
    for (let i = 0; i < plans.length; i++) evaluated[start + i] = plans[i](run);
    return evaluated;
  };
}

/** The call of a declared function, whose arguments fit it in number and keys. */
export function planApplication(name: string, match: Match, planner: Planner, depth: number): Application {
  const { declaration, signature, args } = match;
  const { apply } = declaration;
  planner.size += declaration.cost;
  if (signature.parameters.some(({ lazy, keyed }) => lazy || keyed)) {
    const prepared = new PreparedArguments(args, planner, depth);
    return (run, target) => {
      const operands: Operand[] = [];
      const invocation = prepared.evaluate(run, target, operands);
      const outer = prepared.enter();
      try {
        const result = apply(operands, run, invocation);
        if (result === undefined)
          throw badArguments(name, declaration.takes, [
            ...operands,
            ...Object.values(invocation.keyed as Record<string, Operand>),
          ]);
        return result;
      } finally {
        prepared.leave(outer);
      }
    };
  }
  const evaluateAll = planArguments(
    args.map(({ written }) => written),
    true,
    planner,
    depth,
  );
  const invocation = plainInvocation(planner.settings);
  return (run, target) => {
    const operands = evaluateAll(run, target);
    const result = apply(operands, run, invocation);
    if (result === undefined) throw badArguments(name, declaration.takes, operands);
    return result;
  };
}

/** The arguments of a function that has lazy or keyed parameters. */
class PreparedArguments {
  /** Undefined for the target. */
  private readonly plans = tuple<Plan | undefined>();
  private readonly bindings = tuple<Binding>();
  /** The name that `each` gives a new value, beside the element. */
  private carried: Binding | undefined = undefined;

  constructor(
    private readonly args: readonly Argument[],
    planner: Planner,
    depth: number,
  ) {
    const outer = planner.scope;
    try {
      for (let i = 0; i < args.length; i++) {
        const { key, written, parameter, scope, binds } = args[i];
        planner.scope = scope;
        if (i === 0 && key === null) this.plans.push(undefined);
        else
          this.plans.push(
            parameter.element ? planner.planMetered(written, depth) : planner.plan(written, depth),
          );
        if (parameter.element) this.bindings.push(scope as Binding);
        if (binds === undefined) continue;
        this.bindings.push(binds);
        planner.size++;
        if (parameter.lazy) binds.compute = this.plans[i] as Binding["compute"];
        else this.carried = binds;
      }
    } finally {
      planner.scope = outer;
    }
  }

  /** Adds the plain arguments to `operands`, and gives the others. */
  evaluate(run: Run, target: Operand | undefined, operands: Operand[]): Invocation {
    const lazy: (() => Operand)[] = [];
    const keyed: Record<string, Operand> = {};
    let each: Each | undefined;
    for (let i = 0; i < this.args.length; i++) {
      const { parameter, scope } = this.args[i];
      const plan = this.plans[i];
      if (parameter.element) each = eachOf(plan as Plan, scope as Binding, this.carried, run);
      else if (parameter.lazy) {
        if (!parameter.binds) lazy.push(plan ? () => plan(run) : () => target as Operand);
      } else if (parameter.keyed) keyed[parameter.name] = (plan as Plan)(run);
      else if (plan) operands.push(plan(run));
      else if (target !== undefined) operands.push(target);
    }
    const hasEach = each !== undefined;
    each ??= (item) => {
      run.budget.step(1);
      return item;
    };
    return { each, hasEach, lazy, keyed, options: run.settings };
  }

  /** Clears the call's names. They have values only if the rule has called itself, which `leave` puts back. */
  enter(): (Operand | undefined)[] {
    const outer = this.bindings.map(({ value }) => value);
    for (const binding of this.bindings) binding.value = undefined;
    return outer;
  }

  leave(outer: readonly (Operand | undefined)[]): void {
    for (let i = 0; i < outer.length; i++) this.bindings[i].value = outer[i];
  }
}

function eachOf(body: Plan, element: Binding, carried: Binding | undefined, run: Run): Each {
  return (item, total) => {
    element.value = item;
    if (carried !== undefined) carried.value = total;
    return body(run);
  };
}
