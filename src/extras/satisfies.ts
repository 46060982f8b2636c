import semver from "semver";
import { unusable } from "../engine/functions/arguments.js";
import type { Budget } from "../model/limits/Budget.js";

/** semver remembers a thousand ranges, whatever their length. */
const LONGEST_RANGE = 1000;
const STEPS_PER_CHARACTER = 20;

/** `semver.satisfies` would give false for what it cannot read, and take empty text for any version. */
export function satisfies([text, rangeText]: readonly string[], budget: Budget): boolean {
  const version = semver.parse(text);
  if (version === null) throw unusable(text, "a version", "write one with three numbers, like 1.4.0");
  if (rangeText.length > LONGEST_RANGE)
    throw unusable(rangeText, `a range of versions of up to ${LONGEST_RANGE} characters`);
  budget.step(rangeText.length * STEPS_PER_CHARACTER);
  if (rangeText.split("||").some((part) => part.trim() === "") || semver.validRange(rangeText) === null)
    throw unusable(rangeText, "a range of versions", "write one like >=1.9.0 <2, or * for any");
  return semver.satisfies(version, rangeText);
}
