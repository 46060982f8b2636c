import type { NumberMode } from "../interpreter/Evaluation.js";
import { newError, type SObjectError } from "../model/errors/SObjectError.js";
import { fitsInt64, float, int, isInt, numberText, toDouble } from "../model/numbers.js";
import { OPERATORS, Op, type Operator } from "../model/operators.js";
import type { Int, Numeric } from "../model/values.js";

// The meaning of + - * / % on ints and floats. The interpreter and compiled rules both come here.

/** `operator` is one of the five. */
export function calculate(operator: Operator, left: Numeric, right: Numeric, mode: NumberMode): Numeric {
  if (operator > Op.MUL)
    return operator === Op.DIV ? divide(left, right, mode) : remainder(left, right, mode);
  const a = toDouble(left);
  const b = toDouble(right);
  const result = operator === Op.MUL ? a * b : operator === Op.PLUS ? a + b : a - b;
  // Only floats give a fraction, so then there is nothing more to decide.
  if (Math.floor(result) !== result) return result;
  if (!isInt(left) || !isInt(right)) return floatResult(result, operator, left, right, mode);
  const safe =
    typeof left === "number" && typeof right === "number" && Math.abs(result) <= Number.MAX_SAFE_INTEGER;
  // Adding 0 turns -0, which is a float, into the int.
  return safe ? result + 0 : wideResult(operator, left, right, mode);
}

function divide(left: Numeric, right: Numeric, mode: NumberMode): Numeric {
  if (right === 0) return toDouble(left) / 0;
  if (!isInt(left) || !isInt(right))
    return floatResult(toDouble(left) / toDouble(right), Op.DIV, left, right, mode);
  const rest = remainder(left, right, mode) as Int;
  if (rest !== 0 && mode !== "spec") return float(Number(left) / Number(right));
  return typeof left === "number" && typeof right === "number"
    ? (left - (rest as number)) / right + 0
    : wideResult(Op.DIV, left, right, mode);
}

function remainder(left: Numeric, right: Numeric, mode: NumberMode): Numeric {
  if (right === 0 || !isInt(left) || !isInt(right)) return float(toDouble(left) % toDouble(right));
  return typeof left === "number" && typeof right === "number"
    ? (left % right) + 0
    : wideResult(Op.MOD, left, right, mode);
}

export function negate(operand: Numeric, mode: NumberMode): Numeric {
  return isInt(operand) ? calculate(Op.MINUS, 0, operand, mode) : float(-toDouble(operand));
}

/** Exact, with division toward zero. The divisor is not 0. */
export function integerArithmetic(operator: Operator, left: bigint, right: bigint): bigint {
  if (operator === Op.PLUS) return left + right;
  if (operator === Op.MINUS) return left - right;
  if (operator === Op.MUL) return left * right;
  return operator === Op.DIV ? left / right : left % right;
}

/** An exact integer as an int: wrapped to 64 bits by Appendix B, and otherwise an error beyond them. */
export function narrow(exact: bigint, mode: NumberMode, describe: () => string): Int {
  if (mode !== "spec" && !fitsInt64(exact)) throw overflow(describe(), "an int of 64 bits");
  return int(BigInt.asIntN(64, exact));
}

export function overflow(operation: string, type: string): SObjectError {
  return newError("overflow", `${operation} overflows ${type}; use {decimal} or {bigint}`, {
    operation,
    type,
  });
}

function wideResult(operator: Operator, left: Int, right: Int, mode: NumberMode): Int {
  return narrow(integerArithmetic(operator, BigInt(left), BigInt(right)), mode, () =>
    spell(operator, left, right),
  );
}

function floatResult(
  result: number,
  operator: Operator,
  left: Numeric,
  right: Numeric,
  mode: NumberMode,
): Numeric {
  if (!Number.isFinite(result) && mode !== "spec") {
    const [a, b] = [toDouble(left), toDouble(right)];
    if (Number.isFinite(a) && Number.isFinite(b) && b !== 0)
      throw overflow(spell(operator, left, right), "a float");
  }
  return float(result);
}

function spell(operator: Operator, left: Numeric, right: Numeric): string {
  return `${numberText(left)} ${OPERATORS[operator].sign} ${numberText(right)}`;
}
