import { Env } from "../Env.js";
import { type EnvHooks, hooksOf } from "../interpreter/EnvHooks.js";
import type { NumberMode } from "../interpreter/Evaluation.js";
import { nearest } from "../model/errors/nearest.js";
import { abridge } from "../model/errors/printable.js";
import { badArgument, newError, type SObjectError } from "../model/errors/SObjectError.js";
import type { Convert } from "../model/js/fromJs.js";
import { isMap, isPromise } from "../model/js/kinds.js";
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
  /** Makes every warning an error, and refuses `==` and `!=` between kinds that can never be equal, nil aside. */
  strict?: boolean;
  /** Gives the plain form of an instance of the app's classes, or undefined to leave it as it is. */
  convert?(instance: object): unknown;
}

/** The options, checked and completed. */
export interface Settings extends FunctionOptions {
  readonly numbers: NumberMode;
  readonly hooks: EnvHooks;
  readonly limits: Limits;
  readonly strict: boolean;
  readonly convert: Convert | undefined;
  /** Whether failures are expected and never shown, so that they need no place and no hint. */
  readonly terse?: boolean;
}

const NUMBER_MODES: readonly unknown[] = ["js", "spec", "decimal"];
const isFunction = (given: unknown): boolean => typeof given === "function";
const isRecord = (given: unknown): boolean =>
  typeof given === "object" && !Array.isArray(given) && !isMap(given) && !isPromise(given);

const KINDS: Readonly<Record<keyof EvaluateOptions, readonly [string, (given: unknown) => boolean]>> = {
  numbers: ['"js", "spec" or "decimal"', (given) => NUMBER_MODES.includes(given)],
  // A library such as lodash is a function with functions on it.
  functions: [
    "an object of functions",
    (given) => isRecord(given) || (isFunction(given) && Object.keys(given as object).length > 0),
  ],
  now: ["a function that gives a Date or milliseconds", isFunction],
  env: ["an Env", (given) => given instanceof Env],
  limits: ["an object such as { steps: 1000 }", isRecord],
  strict: ["true or false", (given) => typeof given === "boolean"],
  convert: ["a function", isFunction],
};
const OPTION_NAMES = Object.keys(KINDS) as (keyof EvaluateOptions)[];

/** Those of the last call that had no options and inherited none, for the next such call to share. */
let plainSettings: Settings | undefined;

/** With `otherNames`, the options that the caller reads itself, any further option draws a warning. */
export function settingsOf(
  options: EvaluateOptions | undefined,
  defaultNumbers: NumberMode,
  otherNames?: readonly string[],
): Settings {
  checkKinds(options);
  const shared = hooksOf(options?.env ?? Env.get_default());
  if (
    !options &&
    plainSettings?.hooks === shared &&
    plainSettings.limits === shared.limits &&
    plainSettings.numbers === defaultNumbers
  )
    return plainSettings;
  const hooks = options?.limits ? shared.withLimits(overrideLimits(shared.limits, options.limits)) : shared;
  const inherited = functionOptionsOfEnv.get(hooks.env);
  const settings: Settings = {
    numbers: options?.numbers ?? defaultNumbers,
    hooks,
    limits: hooks.limits,
    functions: inherited?.functions
      ? { ...inherited.functions, ...options?.functions }
      : (options?.functions ?? undefined),
    now: options?.now ?? inherited?.now,
    strict: options?.strict ?? false,
    convert: options?.convert ?? undefined,
  };
  if (!options && !inherited) plainSettings = settings;
  if (options && otherNames)
    for (const name of Object.keys(options))
      if (!Object.hasOwn(KINDS, name) && !otherNames.includes(name))
        warn(unknownOption(name, [...OPTION_NAMES, ...otherNames]), settings);
  return settings;
}

export function checkKinds(options: EvaluateOptions | undefined): void {
  if (options === undefined || options === null) return;
  if (!isRecord(options)) throw badArgument("the options", "an object");
  if (options instanceof Env)
    throw badArgument("the options", "an object; an environment is given as { env }");
  for (const name of OPTION_NAMES) {
    const given = options[name];
    if (given !== undefined && given !== null && !KINDS[name][1](given))
      throw badArgument(`the option ${name}`, KINDS[name][0]);
  }
}

function unknownOption(name: string, known: readonly string[]): SObjectError {
  const suggestion = nearest(name, known);
  const advice = suggestion ? `did you mean ${suggestion}?` : `the options are ${known.join(", ")}`;
  const facts = suggestion ? { name, suggestion } : { name };
  return newError(
    "unknown_option",
    `the option ${abridge(name)} is unknown and has no effect; ${advice}`,
    facts,
  );
}

/** The one way from a rule or a config to `env.message`. Under `strict` the warning is thrown instead. */
export function warn(warning: SObjectError, { strict, hooks }: Settings): void {
  if (strict) throw warning;
  hooks.warn(warning);
}
