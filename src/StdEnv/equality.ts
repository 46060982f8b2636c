import type { Evaluation } from "../interpreter/Evaluation.js";
import { compareNumbers, equal } from "../model/compare.js";
import { checkDepth } from "../model/limits/limits.js";
import { isNumeric, toDouble } from "../model/numbers.js";
import { Op } from "../model/operators.js";
import { ArrayValue, bare, Classed, classOf, type Value } from "../model/values.js";
import { ValueIndex } from "./ValueIndex.js";

/** The classes whose `==` goes by what a value stands for, not by how it is held. */
const BY_MEANING = ["decimal", "bigint", "time"];

/**
 * The `==` of the default class. For `SObject.eval` that is section 2.5. In a rule, moreover, a difference of times
 * equals its seconds, a set has no order, and the elements of arrays are compared as `==` would compare them.
 */
export function areEqual(left: Value, right: Value, evaluation: Evaluation, depth: number = 0): boolean {
  if (!evaluation.strict) return equal(left, right, evaluation);
  const a = bare(left);
  const b = bare(right);
  if (isNumeric(a) && isNumeric(b) && isDeltaAndSeconds(classOf(left), classOf(right)))
    return compareNumbers(a, b) === 0;
  if (!(a instanceof ArrayValue && b instanceof ArrayValue) || classOf(left) !== classOf(right))
    return equal(left, right, evaluation);
  if (a === b) return true;
  checkDepth(depth, evaluation.budget.limits);
  if (a.length !== b.length) return false;
  if (classOf(left) === "set" && a.keys === null && b.keys === null)
    return haveSameElements(a.values, b.values, evaluation, depth + 1);
  const [first, second] = [a.values, b.values];
  for (let i = 0; i < first.length; i++) {
    evaluation.budget.step(1);
    if (a.keys !== b.keys && !areEqualElements(a.keyAt(i), b.keyAt(i), evaluation, depth + 1)) return false;
    if (!areEqualElements(first[i], second[i], evaluation, depth + 1)) return false;
  }
  return true;
}

function isDeltaAndSeconds(left: string | null, right: string | null): boolean {
  return (left === "time_delta" || right === "time_delta") && (left ?? right) === (right ?? left);
}

function areEqualElements(left: Value, right: Value, evaluation: Evaluation, depth: number): boolean {
  if (!goesByMeaning(left) && !goesByMeaning(right)) return areEqual(left, right, evaluation, depth);
  // No decimal stands for these, and asking for one is an error.
  if (isBeyondDecimals(left) || isBeyondDecimals(right)) return false;
  return evaluation.tryOperate(Op.EQ, [left, right]) === true;
}

function goesByMeaning(value: Value): boolean {
  return (
    value instanceof Classed && !(value.value instanceof ArrayValue) && BY_MEANING.includes(value.className)
  );
}

function isBeyondDecimals(value: Value): boolean {
  const data = bare(value);
  return isNumeric(data) && !Number.isFinite(toDouble(data));
}

/** Both have the same length. A Set may hold several objects that are equal here, so each kind is counted. */
function haveSameElements(
  left: readonly Value[],
  right: readonly Value[],
  evaluation: Evaluation,
  depth: number,
): boolean {
  const index = new ValueIndex(evaluation, (a, b) => areEqualElements(a, b, evaluation, depth));
  const counts: number[] = [];
  for (const value of left) {
    const position = index.add(value);
    counts[position] = (counts[position] ?? 0) + 1;
  }
  for (const value of right) {
    const position = index.find(value);
    if (position === -1 || counts[position]-- === 0) return false;
  }
  return true;
}
