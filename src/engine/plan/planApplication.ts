import { tuple } from "../../model/v8.js";
import type { Value } from "../../model/values.js";
import type { Argument, Binding, Match } from "../analysis/scopes.js";
import { type Each, type Invocation, plainInvocation } from "../declarations/Declaration.js";
import { badArguments } from "../runtime/failures.js";
import type { Operand } from "../runtime/operands.js";
import type { Run } from "../runtime/Run.js";
import { Input } from "./Input.js";
import type { Planner } from "./Planner.js";

/**
 * A function applied to its target: the first argument, which the caller has evaluated to ask its class first.
 * It is undefined if that argument is missing or has a key, or there is none.
 */
export type Application = (run: Run, target: Operand | undefined) => Operand;

/** Arguments that are evaluated in order, before the call. */
export class PlainArguments {
  private readonly inputs = tuple<Input>();

  /** `values` are those after the target. */
  constructor(values: readonly Value[], planner: Planner, depth: number) {
    for (const value of values) this.inputs.push(Input.of(value, planner, depth));
  }

  evaluate(run: Run, target: Operand | undefined): Operand[] {
    const { inputs } = this;
    if (target !== undefined && inputs.length < 2)
      return inputs.length === 0 ? [target] : [target, inputs[0].read(run)];
    const evaluated = target === undefined ? [] : [target];
    for (let i = 0; i < inputs.length; i++) evaluated.push(inputs[i].read(run));
    return evaluated;
  }
}

/** The call of a declared function, whose arguments fit it in number and keys. */
export function planApplication(name: string, match: Match, planner: Planner, depth: number): Application {
  const { declaration, signature, args } = match;
  const { apply } = declaration;
  planner.size += declaration.cost;
  const refusal = (operands: readonly Operand[], { keyed }: Invocation): Error =>
    badArguments(name, declaration.takes, [...operands, ...Object.values(keyed as Record<string, Operand>)]);
  if (args.some(({ parameter }) => parameter.keyed) || signature.parameters.some(({ lazy }) => lazy)) {
    const prepared = new PreparedArguments(args, planner, depth);
    return (run, target) => {
      const operands = target === undefined || prepared.isTargetLazy ? [] : [target];
      const invocation = prepared.evaluate(run, target, operands);
      const outer = prepared.enter();
      try {
        const result = apply(operands, run, invocation);
        if (result === undefined) throw refusal(operands, invocation);
        return result;
      } finally {
        prepared.leave(outer);
      }
    };
  }
  const plain = new PlainArguments(
    args.slice(1).map(({ written }) => written),
    planner,
    depth,
  );
  const invocation = plainInvocation(planner.settings);
  return (run, target) => {
    const operands = plain.evaluate(run, target);
    const result = apply(operands, run, invocation);
    if (result === undefined) throw refusal(operands, invocation);
    return result;
  };
}

/** The arguments of a function that has lazy or keyed parameters. */
class PreparedArguments {
  readonly isTargetLazy: boolean;
  /** Those after the target that are evaluated before the call, each with its name if it is keyed. */
  private readonly eager = tuple<{ readonly input: Input; readonly key: string | undefined }>();
  private readonly lazy = tuple<Input>();
  private readonly bindings = tuple<Binding>();
  private loop: { readonly body: Input; readonly element: Binding; readonly steps: number } | undefined =
    undefined;
  /** The name that `each` gives a new value, beside the element. */
  private carried: Binding | undefined = undefined;
  /** A compiled rule uses one Run again and again, so what depends only on that is kept. */
  private lastRun: Run | undefined = undefined;
  private lastInvocation: Invocation | undefined = undefined;
  /** How many runs are within the call. There are several only if the rule has called itself. */
  private entered = 0;

  constructor(args: readonly Argument[], planner: Planner, depth: number) {
    const hasTarget = args.length > 0 && args[0].key === null;
    this.isTargetLazy = hasTarget && args[0].parameter.lazy;
    const outer = planner.scope;
    try {
      for (let i = Number(hasTarget); i < args.length; i++) {
        planner.scope = args[i].scope;
        const before = planner.size;
        this.add(args[i], Input.of(args[i].written, planner, depth), before, planner);
      }
    } finally {
      planner.scope = outer;
    }
  }

  /** `before`: the planner's size without this argument. */
  private add({ parameter, scope, binds }: Argument, input: Input, before: number, planner: Planner): void {
    if (parameter.element) {
      // It is charged for each element, and not with the rule.
      this.loop = { body: input, element: scope as Binding, steps: Math.max(1, planner.size - before) };
      this.bindings.push(scope as Binding);
      planner.size = before;
    } else if (!parameter.lazy) this.eager.push({ input, key: parameter.keyed ? parameter.name : undefined });
    else if (binds === undefined) this.lazy.push(input);
    if (binds === undefined) return;
    this.bindings.push(binds);
    planner.size++;
    if (parameter.lazy) binds.compute = (run) => input.read(run as Run);
    else this.carried = binds;
  }

  /** Adds the plain arguments to `operands`, and gives the others. */
  evaluate(run: Run, target: Operand | undefined, operands: Operand[]): Invocation {
    let keyed: Record<string, Operand> | undefined;
    for (let i = 0; i < this.eager.length; i++) {
      const { input, key } = this.eager[i];
      const operand = input.read(run);
      if (key === undefined) operands.push(operand);
      else {
        keyed ??= {};
        keyed[key] = operand;
      }
    }
    const usual = this.lastRun === run ? (this.lastInvocation as Invocation) : this.invocationFor(run);
    return keyed === undefined && !this.isTargetLazy ? usual : this.extended(usual, target, keyed);
  }

  private extended(
    usual: Invocation,
    target: Operand | undefined,
    keyed: Invocation["keyed"] = usual.keyed,
  ): Invocation {
    const { each, hasEach, options } = usual;
    const lazy = this.isTargetLazy ? [() => target as Operand].concat(usual.lazy) : usual.lazy;
    return { each, hasEach, lazy, keyed, options };
  }

  private invocationFor(run: Run): Invocation {
    const { loop, carried } = this;
    const { keyed, options } = plainInvocation(run.settings);
    // One function for all loops, which V8 can then inline where it is called.
    const each: Each = (item, total) => {
      run.budget.step(loop === undefined ? 1 : loop.steps);
      if (loop === undefined) return item;
      loop.element.value = item;
      if (carried !== undefined) carried.value = total;
      return loop.body.read(run);
    };
    const lazy = this.lazy.map((input) => () => input.read(run));
    this.lastRun = run;
    this.lastInvocation = { each, hasEach: loop !== undefined, lazy, keyed, options };
    return this.lastInvocation;
  }

  /** Sets aside the values that the call's names have in a run further out, which `leave` puts back. */
  enter(): (Operand | undefined)[] | undefined {
    if (this.entered++ === 0) return undefined;
    const outer = this.bindings.map(({ value }) => value);
    for (const binding of this.bindings) binding.value = undefined;
    return outer;
  }

  leave(outer: readonly (Operand | undefined)[] | undefined): void {
    this.entered--;
    for (let i = 0; i < this.bindings.length; i++) this.bindings[i].value = outer?.[i];
  }
}
