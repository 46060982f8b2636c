import { effectiveBounds, effectiveIndex, positionOfKey } from "../address/operations.js";
import { type Path, type Step, takeStep } from "../address/Path.js";
import { store } from "../address/store.js";
import { arrayOf, keysOf } from "../model/arrays/arrays.js";
import { equal } from "../model/compare.js";
import { EMPTY_DICT } from "../model/conventions.js";
import { abridge } from "../model/errors/printable.js";
import { newError, type SObjectError } from "../model/errors/SObjectError.js";
import type { Context } from "../model/hooks/hooks.js";
import { ArrayValue, bare, classOf, type Value, withClass } from "../model/values.js";
import type { SObject } from "../SObject.js";

// What an edit means for the object, whatever its serialization.

export function noSuchPlace(address: string | SObject): SObjectError {
  const text = abridge(String(address));
  const reason = `cannot set ${text}: an index is out of range, or a value on the way is no array`;
  return newError("no_such_place", reason, { text });
}

/** The elements that a step leads to, in rising order. A key leads to each that has it, so that none comes to light. */
export function positionsOf(array: ArrayValue, step: Step, context: Context): number[] {
  const positions = [...array.values.keys()];
  if (step.kind === "slice")
    return positions.slice(...effectiveBounds(step.lower, step.upper, positions.length));
  const found =
    step.kind === "key"
      ? positionOfKey(array, step.key, context)
      : effectiveIndex(step.index, positions.length);
  if (found === -1) return [];
  if (step.kind === "index") return [found];
  return positions.filter((position) => equal(array.keyAt(position), array.keyAt(found), context));
}

/** The object with `value` at the path or, for undefined, without what is there. Undefined if it leads nowhere. */
export function applyChange(
  object: Value,
  path: Path,
  value: Value | undefined,
  context: Context,
): Value | undefined {
  return value === undefined ? without(object, path, context) : store(object, path, value, false, context);
}

/** The object without what the path leads to. Undefined if that is nothing, or the object itself. */
export function without(object: Value, path: Path, context: Context, level: number = 0): Value | undefined {
  const step = path.at(level);
  const part = step && takeStep(object, step, context);
  if (step === undefined || part === undefined) return undefined;
  const array = bare(object);
  if (level === path.length - 1) {
    if (!(array instanceof ArrayValue)) return store(object, [step], null, true, context);
    return withoutElements(array, positionsOf(array, step, context), classOf(object));
  }
  const rest = without(part, path, context, level + 1);
  if (rest === undefined) return undefined;
  if (!(array instanceof ArrayValue) || step.kind === "slice")
    return store(object, [step], rest, step.kind === "slice", context);
  // `store` would drop the key of an element that it reaches by index.
  const position = positionsOf(array, step, context).at(-1) as number;
  return withClass(array.withValueAt(position, rest), classOf(object));
}

function withoutElements(
  array: ArrayValue,
  positions: readonly number[],
  className: string | null,
): Value | undefined {
  if (positions.length === 0) return undefined;
  if (positions.length === array.values.length && array.keys !== null && className === null)
    return EMPTY_DICT;
  const removed = new Set(positions);
  const stays = (_: Value, position: number): boolean => !removed.has(position);
  return withClass(arrayOf(keysOf(array).filter(stays), array.values.filter(stays)), className);
}
