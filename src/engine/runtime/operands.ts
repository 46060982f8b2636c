import type { Evaluation } from "../../interpreter/Evaluation.js";
import { keysOf } from "../../model/arrays/arrays.js";
import { Keys } from "../../model/arrays/Keys.js";
import { anyInteger, foreignText, foreignTextOf } from "../../model/conventions.js";
import { atomFromJs, fromJs, notConvertible } from "../../model/js/fromJs.js";
import { isBytes, isMap, isPlainObject, isSet } from "../../model/js/kinds.js";
import { checkDepth } from "../../model/limits/limits.js";
import { describeType } from "../../model/types.js";
import { hasOwn } from "../../model/v8.js";
import { ArrayValue, Boxed, bare, classOf, type Value, withClass } from "../../model/values.js";
import { plainFormOf, type StandIns } from "./instances.js";

/**
 * What a rule computes with: a value, or a container that is converted only if an operator needs all of it.
 * That is the app's own array, Map, Set or object, a RuleArray, or an OnDemand. A string may be any JS string.
 */
export type Operand = Value | object;

/** The base of the containers that are ours but no values. */
export abstract class Container {}

/** A list, or a dictionary with string keys, that a rule has built. It may hold the app's objects. */
export class RuleArray extends Container {
  /** Kept, so that what is shared before conversion is shared after it. */
  converted: ArrayValue | undefined = undefined;

  constructor(
    readonly keys: Keys | null,
    readonly items: readonly Operand[],
  ) {
    super();
  }
}

/** A RuleArray whose keys are not all strings. `positions` is the same dictionary, with each item's position as its value. */
export class RuleMap extends RuleArray {
  constructor(
    readonly positions: Value,
    items: readonly Operand[],
  ) {
    super(new Keys(keysOf(bare(positions) as ArrayValue), false), items);
  }
}

/** A container whose elements are computed when they are asked for. */
export abstract class OnDemand extends Container {
  /** Undefined if there is no such key. */
  abstract member(key: Value): Operand | undefined;
  /** Undefined if the index, which may count from the end, is out of bounds. */
  abstract element(index: number): Operand | undefined;
  abstract names(): Iterable<unknown>;
  abstract whole(): Value;
}

export function isValue(operand: Operand): operand is Value {
  return typeof operand !== "object" || operand === null || operand instanceof Boxed;
}

/** Whether an operand is an instance of one of the app's classes. */
export function isInstance(operand: Operand): operand is object {
  if (isValue(operand) || Array.isArray(operand)) return false;
  if (operand instanceof Container) return false;
  return !isPlainObject(operand) && !isMap(operand) && !isSet(operand);
}

/** Whether it is one that shows no own fields, so that a rule can tell nothing of it but its identity. */
export function isOpaque(operand: Operand): operand is object {
  if (!isInstance(operand)) return false;
  for (const key in operand) if (hasOwn(operand, key)) return false;
  return true;
}

/** The app's data as an operand, without a look inside it. */
export function toOperand(data: unknown, evaluation: Evaluation): Operand {
  // Kept this small, so that it is inlined wherever data is read.
  if (typeof data === "number" || typeof data === "string") return data;
  return evaluation.convert === undefined && seemsLiteral(data)
    ? (data as object)
    : otherToOperand(data, evaluation);
}

/** V8 finds the constructor much faster than the prototype. */
export function seemsLiteral(data: unknown): boolean {
  try {
    return (data as object | undefined)?.constructor === Object;
  } catch {
    // A proxy may refuse every key that it does not own.
    return false;
  }
}

function otherToOperand(data: unknown, evaluation: Evaluation): Operand {
  if (typeof data === "boolean") return data;
  if (data === null || data === undefined) return null;
  if (typeof data === "bigint") return anyInteger(data, evaluation.budget.limits);
  if (typeof data !== "object") throw notConvertible(`a ${typeof data}`);
  if (Array.isArray(data) || data instanceof Boxed || data instanceof Container) return data;
  if (isBytes(data)) evaluation.budget.scan(data.length);
  const atom = atomFromJs(data, evaluation.budget.limits);
  if (atom !== undefined) return atom;
  const plain = isInstance(data) ? plainFormOf(data, evaluation) : data;
  return plain === data ? data : toOperand(plain, evaluation);
}

/** The whole operand as a value. Without `standIns`, an instance in it that shows no own fields is refused. */
export function toValue(
  operand: Operand,
  evaluation: Evaluation,
  depth: number = 0,
  standIns?: StandIns,
): Value {
  if (isValue(operand)) return operand;
  if (operand instanceof OnDemand) return operand.whole();
  const { budget } = evaluation;
  if (!(operand instanceof RuleArray)) {
    return fromJs(operand, {
      limits: budget.limits,
      instances: true,
      opaque: standIns && ((instance) => standIns.of(instance)),
      convert: evaluation.convert && ((instance) => plainFormOf(instance, evaluation)),
      offersConvert: evaluation.strict,
      count: (elements) => budget.buildElements(elements),
    });
  }
  const array = toArray(operand, evaluation, depth, standIns);
  return operand instanceof RuleMap ? withClass(array, classOf(operand.positions)) : array;
}

function toArray(operand: RuleArray, evaluation: Evaluation, depth: number, standIns?: StandIns): ArrayValue {
  const known = operand.converted ?? standIns?.arrays?.get(operand);
  if (known !== undefined) return known;
  checkDepth(depth, evaluation.budget.limits);
  const values: Value[] = [];
  for (const item of operand.items) values.push(toStoredValue(item, evaluation, depth + 1, standIns));
  const { keys } = operand instanceof RuleMap ? (bare(operand.positions) as ArrayValue) : operand;
  const array = new ArrayValue(keys, values);
  if (standIns?.arrays) standIns.arrays.set(operand, array);
  else operand.converted = array;
  return array;
}

/** Like `toValue`, for a value that is kept or handed on, where a string must be one that an object can hold. */
export function toStoredValue(
  operand: Operand,
  evaluation: Evaluation,
  depth: number = 0,
  standIns?: StandIns,
): Value {
  if (typeof operand !== "string") return toValue(operand, evaluation, depth, standIns);
  evaluation.budget.scan(operand.length);
  return foreignText(operand);
}

/** Like `toValue`, for a comparison, in which text with U+0000 is a string whether or not it has been stored. */
export function toComparedValue(operand: Operand, evaluation: Evaluation, standIns?: StandIns): Value {
  const value = toValue(operand, evaluation, 0, standIns);
  return classOf(value) === "text" ? (foreignTextOf(value) ?? value) : value;
}

export function describeOperand(operand: Operand): string {
  return isValue(operand) ? describeType(operand) : "array";
}
