import { applyBounds, findByKey } from "../address/operations.js";
import type { Evaluation } from "../interpreter/Evaluation.js";
import { areDistinctStrings } from "../model/arrays/areDistinctStrings.js";
import { arrayOf, concatArrays } from "../model/arrays/arrays.js";
import type { Keys } from "../model/arrays/Keys.js";
import { equal } from "../model/compare.js";
import type { Budget } from "../model/limits/Budget.js";
import { isNumeric } from "../model/numbers.js";
import { isArithmetic, isComparison, Op, type Operator } from "../model/operators.js";
import { joinTexts } from "../model/text/text.js";
import {
  ArrayValue,
  bare,
  classOf,
  isText,
  Template,
  type Text,
  type Value,
  withClass,
} from "../model/values.js";
import { calculate, negate } from "./arithmetic.js";
import { applyComparison } from "./comparisons.js";
import { truthOf } from "./truth.js";
import { ValueIndex } from "./ValueIndex.js";

/** Appendix B for evaluated operands, whatever their classes. Undefined if the operator does not apply. */
export function applyOperator(
  operator: Operator,
  operands: readonly Value[],
  evaluation: Evaluation,
): Value | undefined {
  if (isArithmetic(operator)) return applyArithmetic(operator, operands[0], operands[1], evaluation);
  if (isComparison(operator)) return applyComparison(operator, operands, evaluation);
  switch (operator) {
    case Op.POS:
    case Op.NEG: {
      const data = bare(operands[0]);
      const number = typeof data === "boolean" ? Number(data) : data;
      if (!isNumeric(number)) return undefined;
      return operator === Op.POS ? number : negate(number, evaluation.numbers);
    }
    case Op.NOT:
    case Op.AND:
    case Op.OR:
      return applyLogic(operator, operands.map(truthOf));
    case Op.CAT:
      return concatenate(operands[0], operands[1], evaluation);
    case Op.SEL:
      return findByKey(operands[0], operands[1], evaluation);
    case Op.INDEX:
      return applyIndex(operands[0], bare(operands[1]) as ArrayValue, evaluation);
    default:
      return undefined;
  }
}

/** Whether an argument array has the form of an index or a slice. */
export function isSubscript({ keys, values }: ArrayValue): boolean {
  return keys === null && (values.length === 1 || values.length === 2);
}

function applyLogic(operator: Operator, truths: readonly (boolean | undefined)[]): boolean | undefined {
  if (truths.includes(undefined)) return undefined;
  if (operator === Op.NOT) return !truths[0];
  return operator === Op.AND ? truths[0] && truths[1] : truths[0] || truths[1];
}

function applyArithmetic(
  operator: Operator,
  first: Value,
  second: Value,
  evaluation: Evaluation,
): Value | undefined {
  const left = bare(first);
  const right = bare(second);
  if (isNumeric(left) && isNumeric(right)) return calculate(operator, left, right, evaluation.numbers);
  if (left instanceof ArrayValue || right instanceof ArrayValue)
    return applyToElements(operator, first, second, evaluation);
  return operator === Op.PLUS && isText(left) && isText(right)
    ? concatTexts(left, right, evaluation)
    : undefined;
}

/** At least one operand is an array. The result has the keys and the class of the first that is. */
function applyToElements(
  operator: Operator,
  first: Value,
  second: Value,
  evaluation: Evaluation,
): Value | undefined {
  const left = bare(first);
  const right = bare(second);
  const model = left instanceof ArrayValue ? first : second;
  const { keys, values } = bare(model) as ArrayValue;
  if (right instanceof ArrayValue && right.values.length !== values.length) return undefined;
  evaluation.budget.step(values.length);
  evaluation.budget.buildArray(values.length);
  return evaluation.nested(() => {
    const results: Value[] = [];
    for (let i = 0; i < values.length; i++) {
      const a = left instanceof ArrayValue ? evaluation.element(left.values[i]) : first;
      const b = right instanceof ArrayValue ? evaluation.element(right.values[i]) : second;
      results.push(
        evaluation.isElementwise(a, b)
          ? (applyToElements(operator, a, b, evaluation) ?? evaluation.unapplied(operator, [a, b]))
          : evaluation.operate(operator, [a, b]),
      );
    }
    return withClass(new ArrayValue(keys, results), classOf(model));
  });
}

function concatenate(first: Value, second: Value, evaluation: Evaluation): Value | undefined {
  const left = bare(first);
  const right = bare(second);
  if (left === null) return second;
  if (right === null) return first;
  if (isText(left) && isText(right)) return concatTexts(left, right, evaluation);
  if (!(left instanceof ArrayValue && right instanceof ArrayValue)) return undefined;
  evaluation.budget.buildArray(left.values.length + right.values.length);
  const joined = concatArrays(left, right);
  if (!evaluation.strict || left.keys === null || right.keys === null) return joined;
  const areDistinct = !evaluation.normalizes && areDistinctStrings(joined.keys as Keys);
  return areDistinct ? joined : withoutOverridden(joined, left.length, evaluation);
}

/** As when objects are spread in JavaScript, a key keeps its first place and gets its last value. The right side begins at `start`. */
function withoutOverridden(array: ArrayValue, start: number, evaluation: Evaluation): ArrayValue {
  const index = new ValueIndex(evaluation, (a, b) => equal(a, b, evaluation));
  const places: number[] = [];
  /** Where each key last stood. Two spellings on one side are two keys. */
  const origins: number[] = [];
  const keys: Value[] = [];
  const values: Value[] = [];
  for (let i = 0; i < array.length; i++) {
    const key = array.keyAt(i);
    let place = keys.length;
    if (key !== null) {
      const overridden = i < start ? -1 : index.findKey(key);
      const kind = overridden !== -1 && origins[overridden] < start ? overridden : index.add(key);
      origins[kind] = i;
      places[kind] ??= place;
      place = places[kind];
    }
    // Of two spellings the string stays, which both select.
    if (place === keys.length || typeof key === "string") keys[place] = key;
    values[place] = array.values[i];
  }
  return keys.length === array.length ? array : arrayOf(keys, values);
}

function concatTexts(left: Text, right: Text, { budget }: Evaluation): Text {
  if (typeof left === "string" && typeof right === "string") return concatStrings(left, right, budget);
  for (const text of [left, right]) {
    if (text instanceof Template) budget.buildElements(text.parts.length);
    budget.buildExpanded(text, 0);
  }
  return joinTexts([left, right]);
}

export function concatStrings(left: string, right: string, budget: Budget): string {
  budget.buildChars(left.length + right.length);
  return left + right;
}

function applyIndex(sequence: Value, args: ArrayValue, { budget }: Evaluation): Value | undefined {
  if (!isSubscript(args)) return undefined;
  budget.index(sequence);
  const result = applyBounds(sequence, args.values);
  if (args.values.length === 2 && result instanceof ArrayValue) budget.buildArray(result.values.length);
  return result;
}
