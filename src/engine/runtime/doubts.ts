import { effectiveIndex, positionOfKey } from "../../address/operations.js";
import type { Evaluation } from "../../interpreter/Evaluation.js";
import { isDictionary } from "../../model/arrays/arrays.js";
import { equal } from "../../model/compare.js";
import { abridge } from "../../model/errors/printable.js";
import { newError } from "../../model/errors/SObjectError.js";
import { describeJs, isSet } from "../../model/js/kinds.js";
import { ArrayValue, bare, classOf, type Int, type Reference, type Value } from "../../model/values.js";
import { dictionaryKeys } from "./containers.js";
import { CONVERT_ADVICE, spell } from "./failures.js";
import { isInstance, isOpaque, isValue, OnDemand, type Operand, RuleArray } from "./operands.js";

// Results that the language defines, but that the data shows were hardly meant. Each keeps its value and warns.

const KEYS_PER_STEP = 8;

/** Whether only the object's class has the key, as it has a getter. */
export function isInherited(container: Operand, key: Value): boolean {
  return (
    typeof key === "string" &&
    !isValue(container) &&
    key in container &&
    !(key in Object.prototype) &&
    isInstance(container)
  );
}

/** For a key that `has` or `default` has not found. */
export function doubtMissingKey(container: Operand, key: Value, evaluation: Evaluation): void {
  if (key === "length" || key === "size") doubtSize(container, key, evaluation);
  if (!isInherited(container, key) || Object.hasOwn(container as object, key as string)) return;
  evaluation.doubt(() => {
    const what = describeJs(container);
    const reason = `${abridge(key as string)} counts as missing, because ${what} has it only from its class; ${CONVERT_ADVICE}`;
    return newError("inherited_key", reason, { key: key as string, what });
  });
}

/** `default($list.length, 0)`. A Map is left out, since `size` may be one of its keys. */
function doubtSize(container: Operand, key: "length" | "size", evaluation: Evaluation): void {
  const isList =
    Array.isArray(container) ||
    (container instanceof OnDemand && [...container.names()].every((name) => name === null)) ||
    ((container instanceof RuleArray || container instanceof ArrayValue) && container.keys === null);
  const hasIt =
    key === "size" ? !isValue(container) && isSet(container) : isList || typeof container === "string";
  if (!hasIt) return;
  evaluation.doubt(() => {
    const what = key === "size" ? "a Set" : isList ? "a list" : "a string";
    return newError(
      "inherited_key",
      `${key} counts as missing, because ${what} has no keys; write .length()`,
      { key, what },
    );
  });
}

/** For an operand that is compared with plain data other than nil. */
export function doubtOpaque(operand: Operand, evaluation: Evaluation): void {
  if (!isOpaque(operand)) return;
  evaluation.doubt(() => {
    const what = describeJs(operand);
    const reason = `${what} shows no own fields, so it equals nothing but itself; ${CONVERT_ADVICE}`;
    return newError("opaque_instance", reason, { what });
  });
}

/** The steps that seem to belong to a reference within a string, as `.host` in `"$db.host"`. */
export function stepsAfter({ name }: Reference, next: string | Reference | undefined): string | undefined {
  if (typeof name !== "string" || name.startsWith("{") || typeof next !== "string") return undefined;
  return next[0] === "." || next[0] === "["
    ? /^(?:\.[\p{L}_][\p{L}\p{M}\p{N}_]*|\[-?\d+\])+/u.exec(next.slice(0, 200))?.[0]
    : undefined;
}

export function doubtStepsAfter(
  { name }: Reference,
  steps: string,
  operand: Operand,
  evaluation: Evaluation,
): void {
  if (isValue(operand) && (!(bare(operand) instanceof ArrayValue) || classOf(operand) === "time")) return;
  evaluation.doubt(() => {
    const [text, suggestion] = [`$${name}${steps}`, `\${${name}${steps}}`];
    const reason = `in a string, ${abridge(text)} is the whole array and then the text ${abridge(steps)}; write ${abridge(suggestion)}`;
    return newError("path_in_text", reason, { text, suggestion });
  });
}

/** For the operands of arithmetic that has paired their elements by position. */
export function doubtPairing(first: Value, second: Value, evaluation: Evaluation): void {
  const [left, right] = [bare(first), bare(second)];
  if (!(left instanceof ArrayValue && right instanceof ArrayValue) || left.length !== right.length) return;
  const checksKeys = left.keys !== right.keys && isDictionary(left) && isDictionary(right);
  for (let i = 0; i < left.length; i++) {
    if (checksKeys && !equal(asName(left.keyAt(i)), asName(right.keyAt(i)), evaluation)) {
      evaluation.doubt(() => {
        const keys = { left: spell(left.keyAt(i)), right: spell(right.keyAt(i)) };
        const reason = `the dictionaries are paired by position, so the key ${keys.left} meets the key ${keys.right}; to pair by key, write as in $a.keys().map($a.$it * $b.$it)`;
        return newError("keys_differ", reason, keys);
      });
      return;
    }
    if (typeof left.values[i] === "object") doubtPairing(left.values[i], right.values[i], evaluation);
  }
}

/** JavaScript holds the key 2 as "2". */
function asName(key: Value): Value {
  return typeof key === "number" ? String(key) : key;
}

export function doubtIndex(sequence: Operand, index: Int, evaluation: Evaluation): void {
  if (Array.isArray(sequence) || !isKeyOfAnother(sequence, index, evaluation)) return;
  evaluation.doubt(() => {
    const reason = `[${index}] counts positions, but another entry has the key ${index}; select a key with a dot, as in $a.$key, or a position with $a.values()[$i]`;
    return newError("index_or_key", reason, { index: Number(index) });
  });
}

function isKeyOfAnother(sequence: Operand, index: Int, evaluation: Evaluation): boolean {
  if (isValue(sequence)) {
    const array = bare(sequence);
    if (!(array instanceof ArrayValue) || array.keys === null) return false;
    const found = [index, String(index)].map((key) => positionOfKey(array, key, evaluation));
    const at = found[0] === -1 ? found[1] : found[0];
    return at !== -1 && at !== effectiveIndex(index, array.length);
  }
  const keys = sequence instanceof OnDemand ? [...sequence.names()] : dictionaryKeys(sequence, evaluation);
  if (keys === null) return false;
  evaluation.budget.step(Math.floor(keys.length / KEYS_PER_STEP));
  const name = String(index);
  const at = keys.findIndex((key) => key === index || key === name);
  return at !== -1 && at !== effectiveIndex(index, keys.length);
}
