import type { Evaluation } from "../interpreter/Evaluation.js";
import { type NativeClass, nativeClassOf } from "../interpreter/NativeClass.js";
import { isNumeric } from "../model/numbers.js";
import { isApproximate, isArithmetic, isComparison, Op, type Operator } from "../model/operators.js";
import { ArrayValue, bare, Classed, type Value } from "../model/values.js";
import { decimalClass } from "./decimalClass.js";
import { evaluateStandard } from "./evaluateStandard.js";
import { applyOperator } from "./operators.js";
import { bindArguments } from "./parameters.js";
import { operateBeforeTime, takesTimeForNumber } from "./time/timeAsNumber.js";

/** Section C.1: the class of every object that has no other. */
export const defaultClass: NativeClass = {
  evaluate: evaluateStandard,
  methods: ["quote"],

  operate(operator, operands, evaluation) {
    if (takesTimeForNumber(operator, operands, evaluation))
      return operateBeforeTime(operator, operands, evaluation);
    const numberClass =
      isArithmetic(operator) || isComparison(operator)
        ? numberClassFor(operator, operands, evaluation)
        : undefined;
    return numberClass
      ? numberClass.operate(operator, operands, evaluation)
      : applyOperator(operator, operands, evaluation);
  },

  call(_target, method, args) {
    return method === "quote" ? bindArguments(args, ["object"], 1)?.[0] : undefined;
  },
};

/** The class that takes over: that of a decimal or a bigint on the right, or decimal if all numbers are such. */
function numberClassFor(
  operator: Operator,
  operands: readonly Value[],
  evaluation: Evaluation,
): NativeClass | undefined {
  if (bare(operands[0]) instanceof ArrayValue) return undefined;
  for (let i = 1; i < operands.length; i++) {
    const nativeClass =
      operands[i] instanceof Classed ? nativeClassOf(evaluation.classEnvOf(operands[i])) : undefined;
    if (nativeClass?.isNumber) return nativeClass;
  }
  // An exact comparison of two plain numbers comes out the same without converting them.
  const computes = operator < Op.CAT || isApproximate(operator);
  return evaluation.numbers === "decimal" && computes && operands.every((operand) => isNumeric(bare(operand)))
    ? decimalClass
    : undefined;
}
