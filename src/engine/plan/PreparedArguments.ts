import { tuple } from "../../model/v8.js";
import type { Argument, Binding } from "../analysis/scopes.js";
import { type Each, type Invocation, plainInvocation } from "../declarations/Declaration.js";
import type { Operand } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import type { Input } from "./Input.js";
import type { PlannedArguments } from "./planApplication.js";

/** The arguments of a function that has lazy or keyed parameters. */
export class PreparedArguments {
  readonly isTargetLazy: boolean;
  /** Those after the target that are evaluated before the call, each with its name if it is keyed. */
  private readonly eager = tuple<{ readonly input: Input; readonly key: string | undefined }>();
  private readonly lazy = tuple<Plan>();
  private readonly bindings = tuple<Binding>();
  private loop: { readonly body: Plan; readonly element: Binding; readonly steps: number } | undefined =
    undefined;
  /** The name that `each` gives a new value, beside the element. */
  private carried: Binding | undefined = undefined;
  /** A compiled rule uses one Run again and again, so what depends only on that is kept. */
  private lastRun: Run | undefined = undefined;
  private lastInvocation: Invocation | undefined = undefined;
  /** How many runs are within the call. There are several only if the rule has called itself. */
  private entered = 0;

  constructor(args: readonly Argument[], { inputs, plans, loopSteps }: PlannedArguments) {
    const skipped = args.length - inputs.length - plans.length;
    this.isTargetLazy = skipped === 1 && args[0].parameter.lazy;
    for (let i = skipped; i < args.length; i++) {
      const { parameter, scope, binds } = args[i];
      if (binds !== undefined) this.bindings.push(binds);
      if (!parameter.lazy) {
        this.eager.push({
          input: inputs[this.eager.length],
          key: parameter.keyed ? parameter.name : undefined,
        });
        this.carried = binds ?? this.carried;
        continue;
      }
      const plan = plans[i - skipped - this.eager.length];
      if (parameter.element) {
        this.loop = { body: plan, element: scope as Binding, steps: loopSteps };
        this.bindings.push(scope as Binding);
      } else if (binds === undefined) this.lazy.push(plan);
      else binds.compute = plan as Binding["compute"];
    }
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
    const each = loop ? eachOf(loop.body, loop.element, carried, loop.steps, run) : itself(run);
    const lazy = this.lazy.map((plan) => plan.bind(undefined, run));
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

function eachOf(body: Plan, element: Binding, carried: Binding | undefined, steps: number, run: Run): Each {
  return (item, total) => {
    run.budget.step(steps);
    element.value = item;
    if (carried !== undefined) carried.value = total;
    return body(run);
  };
}

function itself(run: Run): Each {
  return (item) => {
    run.budget.step(1);
    return item;
  };
}
