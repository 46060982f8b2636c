import { Env } from "../Env.js";
import { type EnvHooks, hooksOf } from "../interpreter/EnvHooks.js";
import type { NumberMode } from "../interpreter/Evaluation.js";
import { badArgument } from "../model/errors/SObjectError.js";
import { type Limits, overrideLimits } from "../model/limits/limits.js";

/** The values of a rule's references: an object's own properties, a Map, or a function that gives undefined for none. */
export type Variables = object | ReadonlyMap<string, unknown> | ((name: string) => unknown);

/** What calls can reach beyond the built-in functions. */
export interface FunctionOptions {
  /** The app's own functions, called as `f(x)` or `x.f()` with plain JS. Named arguments arrive as one trailing object. */
  functions?: Readonly<Record<string, (...args: never[]) => unknown>>;
  /** The clock behind `now()`, as a Date or in milliseconds. */
  now?: () => Date | number;
}

/** Those of each FunctionEnv, which also hold where it is the option `env`. */
export const functionOptionsOfEnv = new WeakMap<Env, FunctionOptions>();

/** The options of `evaluate` and `compile`. */
export interface EvaluateOptions extends FunctionOptions {
  /**
   * - `"js"`: true division, 1 equals 1.0, and overflow is an error.
   * - `"spec"`: Appendix B. Ints divide to ints, and wrap at 64 bits.
   * - `"decimal"`: arithmetic is exact to 34 digits, and gives Decimals.
   */
  numbers?: NumberMode;
  /** Supplies classes, messages, limits, the references that the variables lack, and the functions of a `FunctionEnv`. */
  env?: Env;
  /** Limits that differ from the environment's. */
  limits?: Partial<Limits>;
}

/** The options, checked and completed. */
export interface Settings extends FunctionOptions {
  readonly numbers: NumberMode;
  readonly hooks: EnvHooks;
  readonly limits: Limits;
  /** Whether failures are expected and never shown, so that they need no place and no hint. */
  readonly terse?: boolean;
}

const NUMBER_MODES: readonly unknown[] = ["js", "spec", "decimal"];

export function settingsOf(options: EvaluateOptions | undefined, defaultNumbers: NumberMode): Settings {
  const numbers = options?.numbers ?? defaultNumbers;
  if (!NUMBER_MODES.includes(numbers)) throw badArgument("the option numbers", '"js", "spec" or "decimal"');
  const shared = hooksOf(options?.env ?? Env.get_default());
  const hooks = options?.limits ? shared.withLimits(overrideLimits(shared.limits, options.limits)) : shared;
  const inherited = functionOptionsOfEnv.get(hooks.env);
  const functions = inherited?.functions
    ? { ...inherited.functions, ...options?.functions }
    : options?.functions;
  return { numbers, hooks, limits: hooks.limits, functions, now: options?.now ?? inherited?.now };
}
