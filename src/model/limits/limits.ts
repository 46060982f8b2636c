import { badArgument, newError, type Place, type SObjectError } from "../errors/SObjectError.js";

/** The bounds that keep untrusted input from exhausting time or memory. */
export interface Limits {
  /** Levels of nesting: brackets and operator chains alike. Default 1,000. */
  depth: number;
  /** The size of one input. Default 256 MiB. */
  inputBytes: number;
  /** Steps of one evaluation. Default 10 million. */
  steps: number;
  /** Array elements that one evaluation or config builds. Default 4 million. */
  resultElements: number;
  /** Characters that one evaluation or config builds. Default 64 million. */
  resultChars: number;
  /** Digits in one number. Default 10,000. */
  digits: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = Object.freeze({
  depth: 1000,
  inputBytes: 256 * 1024 * 1024,
  steps: 10_000_000,
  resultElements: 4_000_000,
  resultChars: 64_000_000,
  digits: 10_000,
});

const EXCESSES: Readonly<Record<keyof Limits, string>> = {
  depth: "the nesting is too deep",
  inputBytes: "the data is too large",
  steps: "the evaluation takes too many steps",
  resultElements: "the result has too many elements",
  resultChars: "the result has too many characters",
  digits: "the number has too many digits",
};

export function limitExceeded(limit: keyof Limits, limits: Limits, place?: Place): SObjectError {
  const maximum = limits[limit];
  const reason = `${EXCESSES[limit]}: limits.${limit} is ${maximum}`;
  return newError("limit_exceeded", reason, { limit, maximum }, place);
}

/** To be called on entering a container that `depth` others enclose. */
export function checkDepth(depth: number, limits: Limits): void {
  if (depth >= limits.depth) throw limitExceeded("depth", limits);
}

/** Some limits changed. A misspelt name would leave a limit wider than meant, so it is refused. */
export function overrideLimits(limits: Limits, changes: Partial<Limits>): Limits {
  const changed = { ...limits };
  for (const [name, maximum] of Object.entries(changes)) {
    if (!Object.hasOwn(EXCESSES, name))
      throw badArgument(`the limit '${name}'`, `one of ${Object.keys(EXCESSES).join(", ")}`);
    if (maximum === undefined) continue;
    if (typeof maximum !== "number" || !(maximum >= 0))
      throw badArgument(`limits.${name}`, "a number from 0");
    changed[name as keyof Limits] = maximum;
  }
  return changed;
}

const ENGINE_PHRASES: readonly (readonly [string, keyof Limits])[] = [
  ["call stack", "depth"],
  ["stack overflow", "depth"],
  ["recursion", "depth"],
  ["string length", "resultChars"],
  ["allocation", "resultChars"],
  ["array length", "resultElements"],
  ["maximum size", "resultElements"],
];

/**
 * Turns the JS engine's own exhaustion into the limit that it stands for, and passes other errors through.
 * The engine gives out first when a limit was raised far, or when the caller's stack is already deep.
 */
export function asLimitError(error: unknown): unknown {
  if (!isFromEngine(error)) return error;
  // No pattern here: V8 may abort the process if it has to compile one on the last of the stack.
  const message = error.message.toLowerCase();
  const limit = ENGINE_PHRASES.find(([phrase]) => message.includes(phrase))?.[1];
  if (limit === undefined) return error;
  const reason = `${EXCESSES[limit]} for this JavaScript engine, whatever limits.${limit} allows`;
  return newError("limit_exceeded", reason, { limit });
}

function isFromEngine(error: unknown): error is Error {
  // V8 compiles a pattern at its first use, and blames the pattern if the stack runs out just then.
  if (error instanceof SyntaxError) return error.message.startsWith("Invalid regular expression");
  return error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
}

/** Runs an operation of the public API. */
export function guarded<Result>(operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw asLimitError(error);
  }
}
