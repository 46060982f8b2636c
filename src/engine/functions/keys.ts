import type { Evaluation } from "../../interpreter/Evaluation.js";
import { compareNumbers } from "../../model/compare.js";
import { isNumeric } from "../../model/numbers.js";
import { Op } from "../../model/operators.js";
import type { Value } from "../../model/values.js";
import { asWhole } from "../../StdEnv/asWhole.js";
import { ValueIndex } from "../../StdEnv/ValueIndex.js";
import { type Operand, toComparedValue } from "../runtime/operands.js";

/** An operand in the form in which a selection looks for it. */
export function toKey(operand: Operand, evaluation: Evaluation): Value {
  return asWhole(toComparedValue(operand, evaluation), evaluation);
}

/** In every number mode 1 and 1.0 are one key, since a Map could not hold both. */
export function newKeyIndex(evaluation: Evaluation): ValueIndex {
  return new ValueIndex(evaluation, (left, right) =>
    isNumeric(left) && isNumeric(right)
      ? compareNumbers(left, right) === 0
      : evaluation.tryOperate(Op.EQ, [left, right]) === true,
  );
}
