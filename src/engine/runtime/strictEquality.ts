import type { Evaluation } from "../../interpreter/Evaluation.js";
import { nativeClassOf } from "../../interpreter/NativeClass.js";
import { compareNumbers } from "../../model/compare.js";
import { newError } from "../../model/errors/SObjectError.js";
import { isMap, isSet } from "../../model/js/kinds.js";
import { isNumeric } from "../../model/numbers.js";
import { OPERATORS, type Operator } from "../../model/operators.js";
import { typeName } from "../../model/types.js";
import { ArrayValue, bare, classOf } from "../../model/values.js";
import { describeOperand, isValue, OnDemand, type Operand, RuleArray } from "./operands.js";

const KINDS_OF_CLASSES: ReadonlyMap<string | null, string> = new Map([
  ["decimal", "number"],
  ["bigint", "number"],
  ["time_delta", "number"],
  ["time", "time"],
  ["text", "string"],
  ["dict", "dictionary"],
  ["map", "map"],
  ["set", "set"],
]);

/** For the option `strict`, and operands that have turned out to differ: refuses them if their kinds alone decided that. */
export function refuseOtherKinds(
  operator: Operator,
  left: Operand,
  right: Operand,
  evaluation: Evaluation,
): void {
  let kinds = [kindOf(left, evaluation), kindOf(right, evaluation)];
  if (kinds.includes(undefined)) return;
  // Only where an int never equals a float can two numbers of one value differ.
  if (isNumeric(left) && isNumeric(right) && compareNumbers(left, right) === 0)
    kinds = [typeName(left), typeName(right)];
  if (kinds[0] === kinds[1]) return;
  const { sign } = OPERATORS[operator];
  const reason = `'${sign}' compares ${kinds.join(" and ")}, which are never equal; convert one side first`;
  throw newError("bad_operands", reason, { operator: sign, types: [left, right].map(describeOperand) });
}

/** Undefined for what may be compared with anything: nil, and an object whose class is the app's. */
function kindOf(operand: Operand, evaluation: Evaluation): string | undefined {
  if (operand instanceof OnDemand) return kindOf(operand.whole(), evaluation);
  if (operand instanceof RuleArray) return operand.keys === null ? "list" : "dictionary";
  if (Array.isArray(operand)) return "list";
  if (!isValue(operand)) return isMap(operand) ? "map" : isSet(operand) ? "set" : "dictionary";
  const data = bare(operand);
  const className = classOf(operand);
  const conventional = KINDS_OF_CLASSES.get(className);
  if (conventional !== undefined || data === null) return conventional;
  if (className !== null && nativeClassOf(evaluation.classEnvOf(operand)) === undefined) return undefined;
  const kind = isNumeric(data)
    ? "number"
    : data instanceof ArrayValue
      ? data.keys
        ? "dictionary"
        : "list"
      : typeName(data);
  return className === null ? kind : `{${className}}${kind}`;
}
