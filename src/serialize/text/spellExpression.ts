import { newError } from "../../model/errors/SObjectError.js";
import { isInt, isNumeric, toDouble } from "../../model/numbers.js";
import { isApproximate, OPERATORS, Op, Precedence, takesArguments } from "../../model/operators.js";
import { type ArrayValue, bare, Classed, Expr, type Value } from "../../model/values.js";
import type { TextWriter } from "./writeText.js";

/** An expression without parentheses around it, and with only those inside that its meaning needs. */
export function spellExpression(expression: Expr, writer: TextWriter): string {
  const { operator, operands } = expression;
  const { sign, arity, precedence } = OPERATORS[operator];
  const space = writer.compact ? "" : " ";
  writer.trail.enter(expression);
  let text: string;
  if (precedence === Precedence.POSTFIX) text = spellPostfix(expression, writer);
  else if (arity === 1) {
    const operand = spellOperand(expression, 0, precedence, writer);
    // A hyphen would join the number or the word that follows it, and '+-' is a sign of its own.
    const joins =
      operator === Op.NEG ? /^[-\w.]/.test(operand) : operator === Op.POS && operand.startsWith("-");
    text = sign + (joins ? " " : "") + operand;
  } else if (operator === Op.COND) {
    // A chain of conditionals nests to the left, which nobody expects, so both ends get parentheses.
    const [condition, consequent, alternative] = [Precedence.SEQUENCE, precedence, Precedence.SEQUENCE].map(
      (weakest, i) => spellOperand(expression, i, weakest, writer),
    );
    text = `${condition}${space}?${space}${consequent}${space}:${space}${alternative}`;
  } else {
    const left = spellOperand(expression, 0, precedence, writer);
    const right = spellOperand(expression, 1, precedence + 1, writer);
    const before =
      operator === Op.SEQ ? "" : space || (operator === Op.MINUS && endsInWord(operands[0]) ? " " : "");
    // '+-' is a sign of its own, and '1,000' looks like one number.
    const joins =
      operator === Op.PLUS
        ? right.startsWith("-")
        : operator === Op.SEQ && /^\d\d$/.test(left.slice(-1) + right[0]);
    const after = space || (joins ? " " : "");
    text = left + before + sign + after + right;
    if (isApproximate(operator))
      text += `${space}+-${space}${spellOperand(expression, 2, precedence + 1, writer)}`;
  }
  writer.trail.leave();
  return text;
}

function spellOperand(expression: Expr, index: number, weakest: number, writer: TextWriter): string {
  const operand = expression.operands[index];
  writer.trail.moveTo(index);
  const tight = operand instanceof Expr && OPERATORS[operand.operator].precedence >= weakest;
  return tight ? spellExpression(operand, writer) : writer.value(operand, false, 0);
}

function spellPostfix(expression: Expr, writer: TextWriter): string {
  const { operator, operands } = expression;
  const [target, second] = operands;
  const data = bare(target);
  // A callee is read in the selection context, and a dot would join a number.
  let text =
    operator === Op.CALL && !(data instanceof Expr)
      ? writer.value(target, true, 0)
      : spellOperand(expression, 0, Precedence.POSTFIX, writer);
  if (operator === Op.SEL && isFiniteNumber(target)) text = `(${text})`;
  writer.trail.moveTo(1);
  if (takesArguments(operator)) {
    if (second instanceof Classed) warnOfDroppedClass(second.className, writer);
    const { sign } = OPERATORS[operator];
    return text + sign[0] + writer.elements(bare(second) as ArrayValue, null) + sign[1];
  }
  const selector = writer.value(second, true, 0);
  // After the dot, digits are an int.
  return isFiniteNumber(second) && !isInt(bare(second)) ? `${text}.(${selector})` : `${text}.${selector}`;
}

function isFiniteNumber(value: Value): boolean {
  const data = bare(value);
  return isNumeric(data) && Number.isFinite(toDouble(data));
}

/** Whether the last token may be an unquoted string or a keyword, which a hyphen would continue. */
function endsInWord(value: Value): boolean {
  if (value instanceof Expr) return endsInWord(value.operands[value.operands.length - 1]);
  const data = bare(value);
  if (typeof data === "object") return data === null;
  return !isFiniteNumber(data);
}

function warnOfDroppedClass(className: string, writer: TextWriter): void {
  const reason = `text has no place for a class on an argument array, so {${className}} is dropped`;
  const place = { address: writer.trail.address() };
  writer.options.warn?.(newError("plainer_form", reason, { format: "text", kind: "class" }, place));
}
