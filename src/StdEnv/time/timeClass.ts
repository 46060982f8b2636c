import type { Evaluation } from "../../interpreter/Evaluation.js";
import type { NativeClass } from "../../interpreter/NativeClass.js";
import { epochOf, MAX_TIME, timeOutOfRange } from "../../model/conventions.js";
import { float, isInt } from "../../model/numbers.js";
import { isApproximate, isArithmetic, isComparison, Op, type Operator } from "../../model/operators.js";
import { type ArrayValue, Classed, classOf, type Value } from "../../model/values.js";
import { holds } from "../comparisons.js";
import { evaluateStandard } from "../evaluateStandard.js";
import { applyOperator } from "../operators.js";
import { bindArguments } from "../parameters.js";
import { truthOf } from "../truth.js";
import { deltaOf } from "./delta.js";
import { badTime, formatIso, parseIso } from "./iso.js";
import { epochOfArray, offsetAt, splitEpoch, zoneOf } from "./timeArrays.js";

const PARAMETERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["create", ["tm"]],
  ["split", ["tz", "weekdate"]],
  ["encode", ["tz"]],
  ["decode", []],
]);
/** Calendar work takes about as long as this many steps. */
const STEPS_PER_CONVERSION = 50;

/** Section C.2. A living time is an int of milliseconds since the epoch, or still its ISO text. */
export const timeClass: NativeClass = {
  evaluate: evaluateStandard,
  methods: [...PARAMETERS.keys()],

  pack(time) {
    // What ISO text cannot spell exactly stays a number, which reads back as it was.
    const text = isInt(time.value) ? isoTextOf(time) : undefined;
    return text === undefined ? time : new Classed("time", text);
  },

  unpack(time) {
    if (typeof time.value !== "string") return time;
    const milliseconds = parseIso(time.value);
    if (milliseconds === undefined) throw badTime(time.value);
    return timeAt(milliseconds);
  },

  operate(operator, operands, evaluation) {
    const covered = isArithmetic(operator) || (isComparison(operator) && !isApproximate(operator));
    // An approximate comparison is not in C.2.4. Its ordered forms stay unevaluated like the exact ones.
    // Nor does a rule take a number to be near a time.
    if (
      isApproximate(operator) &&
      (operator < Op.EQ || (evaluation.strict && classOf(operands[1]) !== "time"))
    )
      return undefined;
    if (!covered) return applyOperator(operator, operands, evaluation);
    const left = millisecondsOf(operands[0], evaluation);
    const right = millisecondsOf(operands[1], evaluation);
    if (left !== undefined && right !== undefined && isComparison(operator))
      return holds(operator, left - right);
    if (operator === Op.EQ || operator === Op.NE) return applyOperator(operator, operands, evaluation);
    if (left === undefined) return undefined;
    if (right !== undefined)
      return operator === Op.MINUS ? new Classed("time_delta", float((left - right) / 1000)) : undefined;
    return shift(left, operator, operands[1], evaluation);
  },

  call(target, method, args, evaluation) {
    const bound = evaluatedArguments(method, args, evaluation);
    if (bound === undefined) return undefined;
    const milliseconds =
      method === "create" ? epochOfArray(bound[0], evaluation) : millisecondsOf(target, evaluation);
    if (milliseconds === undefined) return undefined;
    if (method === "create" || method === "decode") return timeAt(milliseconds);
    const zone = zoneOf(bound[0], evaluation);
    if (zone === undefined) return undefined;
    if (method === "encode") {
      const text = formatIso(milliseconds, offsetAt(milliseconds, zone));
      return text === undefined ? undefined : new Classed("time", text);
    }
    const weekDate = truthOf(bound[1]);
    return weekDate === undefined ? undefined : splitEpoch(milliseconds, zone, weekDate);
  },
};

/** A time in epoch form as ISO text in UTC. Undefined for anything else. */
export function isoTextOf(value: Value): string | undefined {
  const milliseconds = epochOf(value);
  return milliseconds === undefined ? undefined : formatIso(milliseconds);
}

export function timeAt(milliseconds: number): Classed {
  if (!(Math.abs(milliseconds) <= MAX_TIME)) throw timeOutOfRange();
  return new Classed("time", milliseconds + 0);
}

/** Undefined for anything but a time. */
export function millisecondsOf(value: Value, { budget }: Evaluation): number | undefined {
  if (classOf(value) !== "time") return undefined;
  const text = (value as Classed).value;
  if (typeof text !== "string") return epochOf(value);
  budget.step(STEPS_PER_CONVERSION);
  return parseIso(text);
}

function shift(
  milliseconds: number,
  operator: Operator,
  operand: Value,
  { budget }: Evaluation,
): Value | undefined {
  if (operator !== Op.PLUS && operator !== Op.MINUS) return undefined;
  if (typeof operand === "string") budget.step(operand.length);
  const delta = deltaOf(operand);
  return delta === undefined
    ? undefined
    : timeAt(operator === Op.PLUS ? milliseconds + delta : milliseconds - delta);
}

/** One value for each parameter, NIL for those not given. */
function evaluatedArguments(method: string, args: ArrayValue, evaluation: Evaluation): Value[] | undefined {
  const parameters = PARAMETERS.get(method);
  const bound = parameters && bindArguments(args, parameters);
  if (bound !== undefined) evaluation.budget.step(STEPS_PER_CONVERSION);
  return bound?.map((argument) => (argument === undefined ? null : evaluation.evaluate(argument)));
}
