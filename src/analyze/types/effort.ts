import { newError } from "../../model/errors/SObjectError.js";

// Most work on a type is linear in its size, but a huge rule over a huge schema multiplies the two.

/** In members, fields and facts that are looked at: a few seconds. */
const MAX_EFFORT = 20_000_000;

/** Types are plain values without a context, and a check is synchronous, so one counter serves them all. */
let left = Infinity;

export function withBoundedEffort<Result>(check: () => Result): Result {
  const outer = left;
  left = MAX_EFFORT;
  try {
    return check();
  } finally {
    left = outer;
  }
}

export function spend(effort: number): void {
  left -= effort;
  if (left < 0)
    throw newError("limit_exceeded", "the rule is too large to check against these types", {
      limit: "steps",
    });
}
