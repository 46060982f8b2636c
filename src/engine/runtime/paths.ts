import { effectiveBounds } from "../../address/operations.js";
import type { Path, Step } from "../../address/Path.js";
import { nativeClassOf } from "../../interpreter/NativeClass.js";
import { listOf } from "../../model/arrays/arrays.js";
import { abridge } from "../../model/errors/printable.js";
import { newError } from "../../model/errors/SObjectError.js";
import { describeJs } from "../../model/js/kinds.js";
import { isInt } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import { bare, Classed, type Int, type Value } from "../../model/values.js";
import { elementOf, memberOf } from "./containers.js";
import { doubtIndex, doubtMissingKey, isInherited } from "./doubts.js";
import { badOperands, CONVERT_ADVICE, missingElement, unknownKey } from "./failures.js";
import { isValue, type Operand, RuleArray, toOperand } from "./operands.js";
import { operate } from "./operate.js";
import { hintsIn, type Run } from "./Run.js";

// The steps of a path in a rule. Unless its result is `required`, each gives undefined for what is missing.

/** `container.key` */
export function select(container: Operand, key: Value, run: Run, required: boolean): Operand | undefined {
  // A key may be spelled out, to find it or to report it, and its shared parts then expand.
  if (typeof key === "object") run.budget.buildExpanded(key, 0);
  const answer = askAppClass(container, Op.SEL, key, run);
  return answer === undefined ? member(container, key, run, required) : answer;
}

/** `container[index]`, `container[lower, upper]` or `container["key"]` */
export function subscript(
  container: Operand,
  bounds: readonly Value[],
  run: Run,
  required: boolean,
): Operand | undefined {
  const [lower, upper] = bounds;
  if (bounds.length === 1 && typeof lower === "string") {
    const answer = askAppClass(container, Op.INDEX, listOf(bounds), run);
    return answer === undefined ? select(container, lower, run, required) : answer;
  }
  if (bounds.length === 1 && isInt(lower)) {
    if (!required || !isValue(container)) {
      const found = element(container, lower, run);
      return found === undefined && required ? null : found;
    }
    doubtIndex(container, lower, run);
  }
  if (isInt(lower) && isInt(upper)) return slice(container, lower, upper, run);
  if (!isValue(container) && !bounds.every((bound) => isInt(bare(bound))))
    throw badOperands(Op.INDEX, [container, listOf(bounds)]);
  return operate(Op.INDEX, [container, listOf(bounds)], run);
}

/** The steps of `${a.b[0]}`. */
export function followPath(
  start: Operand | undefined,
  path: Path,
  run: Run,
  required: boolean,
): Operand | undefined {
  let current = start;
  for (let i = 0; i < path.length && current !== undefined; i++)
    current = takeStep(current, path[i], run, required);
  return current;
}

function takeStep(container: Operand, step: Step, run: Run, required: boolean): Operand | undefined {
  if (step.kind === "slice") return slice(container, step.lower, step.upper, run);
  if (step.kind === "key") return member(container, step.key, run, required);
  const found = element(container, step.index, run);
  if (found === undefined && required) throw missingElement(container, step.index);
  return found;
}

function member(container: Operand, key: Value, run: Run, required: boolean): Operand | undefined {
  const found = memberOf(container, key, run);
  if (found !== undefined) return found;
  if (!required) return void doubtMissingKey(container, key, run);
  if (!isInherited(container, key)) throw unknownKey(container, key, hintsIn(container, run));
  const reason = `unknown key ${abridge(key as string)}: ${describeJs(container)} has it only from its class; ${CONVERT_ADVICE}`;
  throw newError("unknown_key", reason, { key: key as string, type: "array" });
}

/** A slice of the app's list converts none of its elements. */
function slice(sequence: Operand, lower: Int, upper: Int, run: Run): Operand {
  const items = sequence instanceof RuleArray && sequence.keys === null ? sequence.items : sequence;
  if (!Array.isArray(items)) return operate(Op.INDEX, [sequence, listOf([lower, upper])], run);
  const [start, end] = effectiveBounds(lower, upper, items.length);
  run.budget.buildArray(end - start);
  return new RuleArray(
    null,
    Array.from(items.slice(start, end), (item) => toOperand(item, run)),
  );
}

function element(sequence: Operand, index: Int, run: Run): Operand | undefined {
  doubtIndex(sequence, index, run);
  return elementOf(sequence, index, run);
}

/** What an app's class makes of a step, if the object has such a class and it has an answer. */
function askAppClass(container: Operand, operator: Op, step: Value, run: Run): Value | undefined {
  if (!(container instanceof Classed) || nativeClassOf(run.classEnvOf(container)) !== undefined)
    return undefined;
  return run.activate(() => run.tryOperate(operator, [container, step]));
}
