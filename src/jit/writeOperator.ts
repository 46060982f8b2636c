import { dispatch, truthAt } from "../engine/plan/dispatch.js";
import type { Operand } from "../engine/runtime/operands.js";
import { isTrue, SHORT_STRING } from "../engine/runtime/operate.js";
import { isApproximate, isArithmetic, isComparison, Op, type Operator } from "../model/operators.js";
import { compareCodePoints } from "../model/text/text.js";
import { Classed, type Expr } from "../model/values.js";
import {
  areNumbers,
  areStrings,
  type Code,
  exact,
  isFloat,
  isSafe,
  joined,
  js,
  MARK,
  type Term,
} from "./Code.js";
import type { Generator } from "./Generator.js";

const SIGNS: Readonly<Partial<Record<Operator, Code>>> = {
  [Op.PLUS]: js`+`,
  [Op.MINUS]: js`-`,
  [Op.MUL]: js`*`,
  [Op.DIV]: js`/`,
  [Op.MOD]: js`%`,
  [Op.LS]: js`<`,
  [Op.LE]: js`<=`,
  [Op.GT]: js`>`,
  [Op.GE]: js`>=`,
  [Op.EQ]: js`===`,
  [Op.NE]: js`!==`,
};

/** Any expression but a selection, an index or a call. */
export function writeOperator(expression: Expr, out: Generator): Term {
  const { operator, operands } = expression;
  if (operator === Op.AND || operator === Op.OR) return logic(expression, out);
  if (operator === Op.COND)
    return writeChoice(
      truthIn(expression, out.write(operands[0]), out),
      () => out.write(operands[1]),
      () => out.write(operands[2]),
      out,
    );
  const terms = operands.map((operand) => out.write(operand));
  const [a, b] = terms;
  if (operator === Op.SEQ) return b;
  const { planner } = out;
  const general = out.slow(
    (run, evaluated: Operand[]) => dispatch(expression, planner, evaluated, run),
    js`[${joined(terms.map(exact))}]`,
  );
  return out.blaming(expression, () => {
    if (isArithmetic(operator)) return arithmetic(operator, a, b, general, out);
    if (operator === Op.NEG) return negation(a, general, out);
    const [result, isBool] = [out.variable(), out.variable(js`true`)];
    if (operator === Op.NOT)
      out.line`if (!(${isClassed(a, out)})) ${result} = !${truthIn(expression, a, out)}; else`;
    else if (operator === Op.EQ || operator === Op.NE) writeEquality(operator, a, b, result, out);
    else if (isComparison(operator) && !isApproximate(operator)) order(operator, a, b, result, out);
    out.line`{ ${MARK} ${result} = ${general}; ${isBool} = false; }`;
    return { value: result, isBool };
  });
}

export function isClassed({ value }: Term, out: Generator): Code {
  return js`typeof ${value} !== "string" && typeof ${value} === "object" && ${value} instanceof ${out.constant(Classed)}`;
}

/** `ofObject` is the truth of a container, or of a value that is no primitive. */
function truth({ value, isBool = js`${value} === true || ${value} === false` }: Term, ofObject: Code): Code {
  return js`(${isBool} ? ${value} : typeof ${value} === "object" ? ${value} !== null && ${ofObject} : ${value} !== false && ${value} !== 0 && ${value} !== "")`;
}

export function truthOf(term: Term, out: Generator): Code {
  return truth(
    term,
    out.slow((run, operand: Operand) => isTrue(operand, run), term.value),
  );
}

function truthIn(expression: Expr, term: Term, out: Generator): Code {
  const { planner } = out;
  return truth(
    term,
    out.slow((run, operand: Operand) => truthAt(expression, planner, operand, run), term.value),
  );
}

export function writeChoice(test: Code, ifTrue: () => Term, ifFalse: () => Term, out: Generator): Term {
  const result = out.slot();
  out.line`if (${test}) {`;
  out.names.perhaps(() => out.assign(result, ifTrue()));
  out.line`} else {`;
  out.names.perhaps(() => out.assign(result, ifFalse()));
  out.line`}`;
  return result;
}

function logic(expression: Expr, out: Generator): Term {
  const [left, right] = expression.operands;
  const result = out.variable(truthIn(expression, out.write(left), out));
  out.line`if (${expression.operator === Op.AND ? result : js`!${result}`}) {`;
  out.names.perhaps(() => out.line`${result} = ${truthIn(expression, out.write(right), out)};`);
  out.line`}`;
  return { value: result, isBool: js`true` };
}

function arithmetic(operator: Operator, a: Term, b: Term, general: Code, out: Generator): Term {
  const { numbers } = out.planner.settings;
  const result = out.variable();
  const isPlain = out.variable(js`true`);
  const float = js`(${isFloat(a)} || ${isFloat(b)})`;
  if (numbers !== "decimal") {
    const calculation = js`${result} = ${a.value} ${SIGNS[operator] as Code} ${b.value}`;
    out.line`if (${areNumbers(a, b)} && ${isSafe(calculation)}) {`;
    // Adding 0 turns -0, which is a float, into the int.
    if (operator === Op.DIV && numbers === "spec")
      out.line`if (!${float}) ${result} = Math.trunc(${result}) + 0;`;
    else if (operator >= Op.MUL) {
      // For floats the first test is the quicker, and a remainder is often 0.
      const isMinusZero = js`${operator === Op.MOD ? js`` : js`${result} === 0 && `}is(${result}, -0)`;
      out.line`if (${isMinusZero}) { ${MARK} if (!${float}) ${result} = 0; }`;
    }
    out.line`} else`;
  }
  if (operator === Op.PLUS) {
    const charge = out.buildChars(js`${a.value}.length + ${b.value}.length`);
    out.line`if (${areStrings(a, b)}) { ${charge} ${result} = ${a.value} + ${b.value}; ${isPlain} = false; } else`;
  }
  out.line`{ ${MARK} ${result} = ${general}; ${isPlain} = false; }`;
  return numbers === "decimal" ? { value: result } : out.term(result, js`(${isPlain} && ${float})`);
}

function negation(a: Term, general: Code, out: Generator): Term {
  const { value } = a;
  const result = js`${areNumbers(a)} ? (${value} === 0 && !${isFloat(a)} ? 0 : -${value}) : ${general}`;
  return out.term(out.variable(result), js`(${areNumbers(a)} && ${isFloat(a)})`);
}

/** Ends in `else`, as does the next. */
function order(operator: Operator, a: Term, b: Term, result: Code, out: Generator): void {
  const sign = SIGNS[operator] as Code;
  out.line`if (${areNumbers(a, b)}) ${result} = ${a.value} ${sign} ${b.value}; else`;
  if (out.planner.normalizes) return;
  const charge = out.scan(js`Math.min(${a.value}.length, ${b.value}.length)`);
  const comparison = js`${out.constant(compareCodePoints)}(${a.value}, ${b.value})`;
  out.line`if (${areStrings(a, b)}) { ${charge} ${result} = ${comparison} ${sign} 0; } else`;
}

export function writeEquality(operator: Operator, a: Term, b: Term, result: Code, out: Generator): void {
  const { normalizes, settings } = out.planner;
  const [x, y] = [a.value, b.value];
  const answer = js`${result} = ${x} ${SIGNS[operator] as Code} ${y};`;
  if (!normalizes) {
    const charge = out.scan(js`Math.min(${x}.length, ${y}.length)`);
    out.line`if (${areStrings(a, b)}) { if (${y}.length > ${SHORT_STRING}) { ${charge} } ${answer} } else`;
  }
  // Zeros of two signs and `nan` are left to section 2.5, and so is an int against a float.
  const areAlike = settings.numbers === "js" ? js`true` : js`${isFloat(a)} === ${isFloat(b)}`;
  const isClear = js`(${x} === ${y} ? is(${x}, ${y}) && ${areAlike} : ${x} === ${x})`;
  out.line`if (${areNumbers(a, b)} && ${isClear}) ${answer} else`;
  out.line`if (${x} === null || ${y} === null ? !(${isClassed(a, out)}) : typeof ${x} === "boolean" && typeof ${y} === "boolean") ${answer} else`;
}
