import { ClassEnv } from "../ClassEnv.js";
import { Env, lookUp } from "../Env.js";
import { compare } from "../model/compare.js";
import { badArgument, SObjectError } from "../model/errors/SObjectError.js";
import { type Binding, unwrap, wrap } from "../model/hooks/handle.js";
import type { Context, Hooks } from "../model/hooks/hooks.js";
import { Budget } from "../model/limits/Budget.js";
import { checkExpansion } from "../model/limits/Expansion.js";
import type { Limits } from "../model/limits/limits.js";
import { cleanText, joinTexts } from "../model/text/text.js";
import {
  type ArrayValue,
  bare,
  Classed,
  classOf,
  isText,
  Reference,
  type Text,
  type Value,
  withClass,
} from "../model/values.js";
import { reportWarning } from "../serialize/report.js";
import { Evaluation } from "./Evaluation.js";
import { nativeClassOf } from "./NativeClass.js";

const hooksByEnv = new WeakMap<Env, EnvHooks>();

export function hooksOf(env: Env): EnvHooks {
  let hooks = hooksByEnv.get(env);
  if (hooks === undefined) {
    if (!(env instanceof Env)) throw badArgument("the environment", "an Env or null");
    hooks = new EnvHooks(env);
    hooksByEnv.set(env, hooks);
  }
  return hooks;
}

interface Progress {
  evaluation: Evaluation | undefined;
  /** The values whose pack hooks are running. */
  readonly packing: Value[];
}

/** Presents an Env to the layers that work on values. */
export class EnvHooks implements Hooks {
  /** For what a hook receives, so that it can evaluate its arguments without naming the environment. */
  readonly binding: Binding;

  constructor(
    readonly env: Env,
    private readonly ownLimits?: Limits,
    private readonly progress: Progress = { evaluation: undefined, packing: [] },
  ) {
    this.binding = { env, all: true };
  }

  /** The same environment under other limits. */
  withLimits(limits: Limits): EnvHooks {
    return new EnvHooks(this.env, limits, this.progress);
  }

  get limits(): Limits {
    return this.ownLimits ?? this.env.limits;
  }

  /** The evaluation in progress. One that a hook starts joins it, and so shares its limits and variables. */
  get active(): Evaluation | undefined {
    return this.progress.evaluation;
  }

  set active(evaluation: Evaluation | undefined) {
    this.progress.evaluation = evaluation;
  }

  get normalize(): ((text: string) => string) | null {
    if (this.env.normalize === Env.prototype.normalize) return null;
    return (text) => {
      const normal = this.env.normalize(text);
      if (typeof normal !== "string") throw badArgument("the result of normalize()", "a string");
      return cleanText(normal);
    };
  }

  get unpacksClassless(): boolean {
    return this.normalize !== null || overrides(this.env.find_class(null), "unpack");
  }

  get packsClassless(): boolean {
    return overrides(this.env.find_class(null), "pack");
  }

  /** A fresh budget for an operation that is no evaluation. */
  context(): Context {
    return { hooks: this, budget: new Budget(this.limits), equatesNumbers: false };
  }

  /** Compares two objects that the app already holds, however large they are. */
  compare(left: Value, right: Value): number {
    const { limits } = this;
    try {
      return compare(left, right, this.context());
    } catch (error) {
      if (!(error instanceof SObjectError) || error.args.limit !== "steps") throw error;
    }
    checkExpansion(left, limits);
    return compare(left, right, {
      ...this.context(),
      budget: new Budget({ ...limits, steps: limits.inputBytes }),
    });
  }

  /** The `eval` of section D.3.4. */
  evaluate(value: Value): Value {
    if (this.active !== undefined) return this.active.evaluate(value);
    return this.evaluating((evaluation) => {
      const result = evaluation.evaluate(value);
      evaluation.budget.checkResult(result);
      return result;
    });
  }

  /** Runs work in the evaluation in progress, or in a new one. */
  evaluating<Result>(work: (evaluation: Evaluation) => Result): Result {
    if (this.active !== undefined) return work(this.active);
    const evaluation = new Evaluation(this, new Budget(this.limits));
    return evaluation.activate(() => work(evaluation));
  }

  unpack(value: Value): Value {
    const { normalize } = this;
    return this.runHook("unpack", normalize === null ? value : normalized(value, normalize));
  }

  pack(value: Value): Value {
    // A hook that prints its object, as for a message, would otherwise call itself without end.
    const { packing } = this.progress;
    if (packing.includes(value)) return value;
    packing.push(value);
    try {
      return this.runHook("pack", value);
    } finally {
      packing.pop();
    }
  }

  /** Whether the class has a hook, the app's or the library's, that may change its objects. */
  hasHook(hook: "pack" | "unpack", className: string): boolean {
    const classEnv = this.env.find_class(className);
    return nativeClassOf(classEnv)?.[hook] !== undefined || overrides(classEnv, hook);
  }

  epochTime(time: Classed): Value {
    return nativeClassOf(this.env.find_class("time"))?.unpack?.(time, this.limits) ?? time;
  }

  reference(name: string): Value | undefined {
    const found = this.env[lookUp](name);
    return found === null ? undefined : unwrap(found, "the result of vref()");
  }

  referenceText(name: string): string | undefined {
    const text = this.env.vref_str(name) ?? undefined;
    if (text !== undefined && typeof text !== "string")
      throw badArgument("the result of vref_str()", "a string or null");
    return text && cleanText(text);
  }

  call(target: Value, selector: Value, args: ArrayValue): Value | undefined {
    return this.evaluating((evaluation) => evaluation.callMethod(target, selector, args));
  }

  warn(warning: SObjectError): void {
    reportWarning(this.env, warning);
  }

  private runHook(hook: "pack" | "unpack", value: Value): Value {
    const classEnv = this.env.find_class(classOf(value));
    if (overrides(classEnv, hook))
      return unwrap(classEnv[hook](wrap(value, this.binding), this.env), `the result of ${hook}()`);
    return value instanceof Classed
      ? (nativeClassOf(classEnv)?.[hook]?.(value, this.limits) ?? value)
      : value;
  }
}

function overrides(classEnv: ClassEnv | null, hook: "pack" | "unpack"): classEnv is ClassEnv {
  return (
    classEnv !== null && nativeClassOf(classEnv) === undefined && classEnv[hook] !== ClassEnv.prototype[hook]
  );
}

function normalized(value: Value, normalize: (text: string) => string): Value {
  const inText = (text: Text): Text =>
    typeof text === "string"
      ? normalize(text)
      : joinTexts(text.parts.map((part) => (typeof part === "string" ? normalize(part) : inReference(part))));
  const inReference = ({ name, offset }: Reference): Reference => new Reference(inText(name), offset);
  const data = bare(value);
  const className = classOf(value);
  return withClass(
    isText(data) ? inText(data) : data instanceof Reference ? inReference(data) : data,
    className && normalize(className),
  );
}
