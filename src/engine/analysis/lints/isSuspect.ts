import { isComparison, Op } from "../../../model/operators.js";
import { codeUnit } from "../../../model/v8.js";
import { ArrayValue, bare, Classed, Expr, Reference, Template, type Value } from "../../../model/values.js";
import { declarationOf } from "../../declarations/lookUp.js";
import type { Settings } from "../../options.js";
import { callOf } from "../calls.js";
import { isFixed } from "./refusals.js";
import { decidesNothing, isTestOperand, testsIn } from "./tests.js";
import { isKnownClass, keywordMeantBy, looksLikeMonths, restOfName } from "./values.js";

const LONG_FLOAT = /[-\d.]{17}|[\d.]e/i;
const ODD_SEPARATOR = /\d,\d|[ \t]-[\w.-]|\b(?:in|and|or)[\s$[("'`]/;

interface Scan {
  readonly settings: Settings;
  /** Whether any array has elements to separate. */
  hasList: boolean;
}

/**
 * Whether a rule may draw a finding, judged by its values. Few do, and only those pay for a syntax tree.
 * A new lint for rules needs its condition here too, as loosely as is cheap.
 */
export function isSuspect(
  expression: Value,
  text: string,
  settings: Settings,
  mayHaveOddSeparator: boolean = true,
): boolean {
  if (settings.numbers === "decimal" && LONG_FLOAT.test(text)) return true;
  const scan: Scan = { settings, hasList: false };
  return holdsSuspect(expression, scan) || (mayHaveOddSeparator && scan.hasList && ODD_SEPARATOR.test(text));
}

function holdsSuspect(value: Value, scan: Scan): boolean {
  if (typeof value === "string") return isSuspectString(value);
  if (typeof value !== "object" || value instanceof Reference) return false;
  if (value instanceof Expr) return isSuspectOperation(value, scan);
  if (value instanceof ArrayValue) return isSuspectArray(value, scan);
  if (value instanceof Template)
    return value.parts.some((part, i) => i > 0 && typeof part === "string" && restOfName(part));
  if (!(value instanceof Classed)) return false;
  return !isKnownClass(value.className, scan.settings) || holdsSuspect(value.value, scan);
}

function isSuspectString(text: string): boolean {
  if (text.length < 2) return false;
  const first = codeUnit(text, 0);
  if (first <= 0x39) return looksLikeMonths(text);
  const startsWithNOrU = (first | 0x20) === 0x6e || (first | 0x20) === 0x75;
  return startsWithNOrU && keywordMeantBy(text) === "nil";
}

function isSuspectOperation(expression: Expr, scan: Scan): boolean {
  const { operator, operands } = expression;
  const { settings } = scan;
  const first = operands[0];
  const second = operands.length > 1 ? operands[1] : null;
  if (operator === Op.SEL && typeof second === "string") return holdsSuspect(first, scan);
  if (operator === Op.SEQ) return true;
  if (operator === Op.COND && first instanceof Expr && first.operator === Op.COND) return true;
  if (isComparison(operator)) {
    if (typeof first === "string" && isFixed(second, settings.limits)) return true;
    if (typeof second === "string" && isFixed(first, settings.limits)) return true;
  } else if (operator === Op.CALL && passesConstantTest(expression, settings)) return true;
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    if (operand instanceof Reference) continue;
    if (operand instanceof Expr) {
      if (isSuspectOperation(operand, scan)) return true;
    } else if (
      (isTestOperand(operator, i) && decidesNothing(operand, settings)) ||
      holdsSuspect(operand, scan)
    )
      return true;
  }
  return false;
}

function passesConstantTest(call: Expr, settings: Settings): boolean {
  // These spare most calls the search for their tests.
  const name = calledName(call);
  const declaration = typeof name === "string" ? declarationOf(name, settings) : undefined;
  if (!declaration?.signatures[0].parameters.some(({ isTest }) => isTest)) return false;
  const hasPlainPart = callOf(call).args.values.some(
    (part) => !(part instanceof Expr || part instanceof Reference),
  );
  return hasPlainPart && testsIn(call, settings).some((test) => decidesNothing(test, settings));
}

function calledName({ operands }: Expr): Value {
  const callee = bare(operands[0]);
  return callee instanceof Expr && callee.operator === Op.SEL ? callee.operands[1] : operands[0];
}

function isSuspectArray({ keys, values }: ArrayValue, scan: Scan): boolean {
  for (let i = 0; i < values.length; i++) if (holdsSuspect(values[i], scan)) return true;
  if (keys !== null && !keys.areStrings && keys.list.some((key) => holdsSuspect(key, scan))) return true;
  scan.hasList ||= values.length > 1;
  return false;
}
