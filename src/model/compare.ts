import type { Context } from "./hooks/hooks.js";
import { checkDepth } from "./limits/limits.js";
import { isNumeric, magnitude } from "./numbers.js";
import { takesArguments } from "./operators.js";
import { substituteText } from "./text/substitute.js";
import { compareCodePoints, toExtended } from "./text/text.js";
import { Type, typeOf } from "./types.js";
import {
  ArrayValue,
  type Bare,
  Binary,
  bare,
  classOf,
  Expr,
  isText,
  type Numeric,
  Reference,
  type Text,
  type Value,
} from "./values.js";

/** Section 2.5. */
export function equal(left: Value, right: Value, context: Context): boolean {
  if (typeof left === "string" && typeof right === "string" && context.hooks.normalize === null) {
    context.budget.scan(Math.min(left.length, right.length));
    return left === right;
  }
  return compare(left, right, context) === 0;
}

/**
 * A total order that gives 0 exactly for equal values: by type, then data, then class.
 * Ints and floats count as one type here, and an int comes before the float of the same value.
 */
export function compare(left: Value, right: Value, context: Context, depth: number = 0): number {
  const leftType = typeOf(left);
  const rightType = typeOf(right);
  const typeOrder = Math.sign(leftType - rightType);
  const numbers = isNumberType(leftType) && isNumberType(rightType);
  if (typeOrder !== 0 && !numbers) return typeOrder;
  return (
    compareData(bare(left), bare(right), context, depth) ||
    (context.equatesNumbers ? 0 : typeOrder) ||
    compareTexts(classOf(left) ?? "", classOf(right) ?? "", context)
  );
}

function isNumberType(type: number): boolean {
  return type === Type.INT || type === Type.FLOAT;
}

/** By exact value, with `nan` after every other number. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  const a = magnitude(left);
  const b = magnitude(right);
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** By code point, after references are filled in and the text is normalized. */
export function compareTexts(left: Text, right: Text, context: Context): number {
  return compareUnresolved(substituteText(left, context), substituteText(right, context), context);
}

function compareUnresolved(left: Text, right: Text, { hooks, budget }: Context): number {
  // Doubling ESC keeps the order, so two plain strings need not be extended.
  const plain = typeof left === "string" && typeof right === "string";
  const a = plain ? left : toExtended(left);
  const b = plain ? right : toExtended(right);
  budget.scan(Math.min(a.length, b.length));
  const { normalize } = hooks;
  return normalize === null ? compareCodePoints(a, b) : compareCodePoints(normalize(a), normalize(b));
}

/** Both have the same type, or both are numbers. */
function compareData(left: Bare, right: Bare, context: Context, depth: number): number {
  if (left === right) return 0;
  if (typeof left === "boolean") return left ? 1 : -1;
  if (isNumeric(left)) return compareNumbers(left, right as Numeric);
  if (isText(left)) return compareTexts(left, right as Text, context);
  if (left instanceof Reference) return compareUnresolved(left.name, (right as Reference).name, context);
  if (!(left instanceof Binary) || left.id !== null) checkDepth(depth, context.budget.limits);
  if (left instanceof ArrayValue) return compareArrays(left, right as ArrayValue, context, depth + 1);
  if (left instanceof Expr) return compareExpressions(left, right as Expr, context, depth);
  return left instanceof Binary ? compareBinaries(left, right as Binary, context, depth + 1) : 0;
}

function compareArrays(left: ArrayValue, right: ArrayValue, context: Context, depth: number): number {
  const shorter = Math.min(left.values.length, right.values.length);
  for (let i = 0; i < shorter; i++) {
    context.budget.step(1);
    const order =
      (left.keys === right.keys ? 0 : compare(left.keyAt(i), right.keyAt(i), context, depth)) ||
      compare(left.values[i], right.values[i], context, depth);
    if (order !== 0) return order;
  }
  return Math.sign(left.values.length - right.values.length);
}

function compareExpressions(left: Expr, right: Expr, context: Context, depth: number): number {
  context.budget.step(1);
  let order = Math.sign(left.operator - right.operator);
  for (let i = 0; order === 0 && i < left.operands.length; i++) {
    const a = left.operands[i];
    const b = right.operands[i];
    // Going straight to two plain arrays saves the stack that calls in calls need.
    if (i !== 1 || !takesArguments(left.operator)) order = compare(a, b, context, depth + 1);
    else if (a instanceof ArrayValue && b instanceof ArrayValue)
      order = compareArrays(a, b, context, depth + 1);
    else order = compare(a, b, context, depth);
  }
  return order;
}

function compareBinaries(left: Binary, right: Binary, context: Context, depth: number): number {
  context.budget.scan(Math.min(left.bytes.length, right.bytes.length));
  return compare(left.id, right.id, context, depth) || compareBytes(left.bytes, right.bytes);
}

export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  const shorter = Math.min(left.length, right.length);
  for (let i = 0; i < shorter; i++) if (left[i] !== right[i]) return left[i] < right[i] ? -1 : 1;
  return Math.sign(left.length - right.length);
}
