import type { Env } from "../Env.js";
import { newError, type Place } from "../model/errors/SObjectError.js";
import { reportWarning } from "../serialize/report.js";

/** Hears of a value that is read as its format says, but seldom as it was meant. */
export type Doubt = (reason: string, place: Place) => void;

/** Warns of each, or refuses the first if strict. */
export function doubtsOf(format: string, env: Env, strict: boolean | undefined): Doubt {
  return (reason, place) => {
    const problem = newError("doubtful_value", reason, { format }, place);
    if (strict) throw problem;
    reportWarning(env, problem);
  };
}
