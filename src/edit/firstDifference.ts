import { stepTo } from "../model/errors/Trail.js";
import { ArrayValue, bare, classOf, type Value } from "../model/values.js";
import { writeText } from "../serialize/text/writeText.js";

/** The steps to the first place at which two values differ. Undefined if there is none. */
export function firstDifference(
  left: Value,
  right: Value,
  inAnyOrder: boolean,
): (string | number)[] | undefined {
  if (Object.is(left, right)) return undefined;
  const [ours, theirs] = [bare(left), bare(right)];
  if (!(ours instanceof ArrayValue && theirs instanceof ArrayValue))
    return spelling(left) === spelling(right) ? undefined : [];
  if (classOf(left) !== classOf(right)) return [];
  for (let i = 0; i < Math.max(ours.length, theirs.length); i++) {
    if (i === ours.length || i === theirs.length) return [];
    const key = ours.keyAt(i);
    const match = inAnyOrder && typeof key === "string" ? (theirs.keys?.positionOf(key) ?? -1) : i;
    if (match === -1 || firstDifference(key, theirs.keyAt(match), false) !== undefined) return [];
    const steps = firstDifference(ours.values[i], theirs.values[match], inAnyOrder);
    if (steps !== undefined) return [stepTo(key, i), ...steps];
  }
  return undefined;
}

/** Unlike `equal`, this fills in no references, and tells 0.0 from -0.0. */
function spelling(value: Value): string {
  return writeText(value, { style: "compact", charset: "unicode" });
}
