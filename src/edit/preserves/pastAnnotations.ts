import { positionOfKey } from "../../address/operations.js";
import { type Path, type Step, takeStep } from "../../address/Path.js";
import { Class } from "../../formats/preserves/mapping/classes.js";

import { arrayOf } from "../../model/arrays/arrays.js";
import type { Context } from "../../model/hooks/hooks.js";
import { ArrayValue, bare, classOf, type Value } from "../../model/values.js";

const INTO_ANNOTATED: Step = { kind: "index", index: 0 };

/**
 * An edit keeps the annotations and comments of Preserves, but its address is written as if there were none.
 * This is the path that it stands for. With `intoLast`, it ends inside the annotations of the last value too.
 */
export function pastAnnotations(object: Value, path: Path, intoLast: boolean, context: Context): Path {
  const steps: Step[] = [];
  let current: Value = object;
  for (const written of path) {
    if (isAnnotated(current)) steps.push(INTO_ANNOTATED);
    current = plain(current);
    const step = withActualKey(written, current, context);
    steps.push(step);
    current = takeStep(current, step, context) ?? null;
  }
  return intoLast && isAnnotated(current) ? [...steps, INTO_ANNOTATED] : steps;
}

function withActualKey(step: Step, dictionary: Value, context: Context): Step {
  const array = bare(dictionary);
  if (step.kind !== "key" || !(array instanceof ArrayValue) || !array.keys?.list.some(isAnnotated))
    return step;
  const position = positionOfKey(arrayOf(array.keys.list.map(plain), array.values), step.key, context);
  return position === -1 ? step : { kind: "key", key: array.keyAt(position) };
}

function isAnnotated(value: Value): boolean {
  return classOf(value) === Class.ANNOTATED;
}

function plain(value: Value): Value {
  return isAnnotated(value) ? (bare(value) as ArrayValue).values[0] : value;
}
