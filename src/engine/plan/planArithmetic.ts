import { float, isIntNumber, isNumeric } from "../../model/numbers.js";
import { isArithmetic, Op, type Operator } from "../../model/operators.js";
import { type Expr, WholeFloat } from "../../model/values.js";
import { calculate } from "../../StdEnv/arithmetic.js";
import { concatStrings } from "../../StdEnv/operators.js";
import type { Operand } from "../runtime/operands.js";
import type { Plan, Run } from "../runtime/Run.js";
import { chainOf } from "./chainOf.js";
import { dispatch } from "./dispatch.js";
import type { Input } from "./Input.js";
import type { Planner } from "./Planner.js";

/** An operator with its right operand. */
class Link {
  readonly operator: Operator;
  next: Link | undefined = undefined;

  constructor(
    readonly expression: Expr,
    readonly right: Input,
  ) {
    this.operator = expression.operator;
  }
}

/** `+ - * / %`, where numbers are ints and floats. A chain such as `a * b - c` is one loop. */
export function planArithmetic(last: Expr, planner: Planner, depth: number): Plan {
  const chain = planner.observe ? [last] : chainOf(last, isArithmeticLink, planner, depth);
  let i = chain.length - 1;
  const start = planner.input(chain[i].operands[0], depth + i);
  const first = new Link(chain[i], planner.input(chain[i].operands[1], depth + i));
  for (let link = first; i-- > 0; link = link.next)
    link.next = new Link(chain[i], planner.input(chain[i].operands[1], depth + i));
  if (chain.some(addsText)) return joining(start, first, planner);
  const dividesTruly = planner.settings.numbers === "js";
  return (first.next === undefined ? operation : calculation)(start, first, planner, dividesTruly);
}

function isArithmeticLink({ operator }: Expr): boolean {
  return isArithmetic(operator);
}

function addsText({ operator, operands }: Expr): boolean {
  return operator === Op.PLUS && (typeof operands[0] === "string" || typeof operands[1] === "string");
}

// `calculation` could stand for the next two, but V8 makes faster code of a closure that meets fewer cases.
// A unary plus lets it unbox a number.

function joining(start: Input, first: Link, planner: Planner): Plan {
  return (run) => {
    let a = start.read(run);
    for (let link: Link | undefined = first; link !== undefined; link = link.next)
      a = apply(link, a, link.right.read(run), planner, run);
    return a;
  };
}

function operation(start: Input, link: Link, planner: Planner, dividesTruly: boolean): Plan {
  return (run) => {
    const a = start.read(run);
    const b = link.right.read(run);
    const x = typeof a === "number" ? +a : +wholeFloatIn(a);
    const y = typeof b === "number" ? +b : +wholeFloatIn(b);
    const result = +plainResult(link.operator, x, y, dividesTruly);
    if (Math.floor(result) < result) return result;
    if (!(Math.abs(result) <= Number.MAX_SAFE_INTEGER)) return apply(link, a, b, planner, run);
    if (typeof a !== "number" || typeof b !== "number") return float(result);
    // Adding 0 turns -0, which is a float, into the int.
    return ((x | 0) === x && (y | 0) === y && x !== 0 && y !== 0) || areInts(x, y)
      ? result + 0
      : float(result);
  };
}

/** The result so far stays unboxed for as long as it is within the range of exact ints. NaN is not. */
function calculation(start: Input, first: Link, planner: Planner, dividesTruly: boolean): Plan {
  return (run) => {
    const a = start.read(run);
    let x = typeof a === "number" ? +a : +wholeFloatIn(a);
    let isFloat = typeof a !== "number";
    for (let link: Link | undefined = first; link !== undefined; link = link.next) {
      const b = link.right.read(run);
      const y = typeof b === "number" ? +b : +wholeFloatIn(b);
      const result = +plainResult(link.operator, x, y, dividesTruly);
      if (Math.floor(result) < result) x = result;
      else if (Math.abs(result) <= Number.MAX_SAFE_INTEGER) {
        if (isFloat === true || typeof b !== "number") isFloat = true;
        else if ((x | 0) !== x || (y | 0) !== y || x === 0 || y === 0) isFloat = areInts(x, y) === false;
        x = isFloat === true ? result : result + 0;
      } else return applyFrom(link, link === first ? a : isFloat === true ? float(x) : x, b, planner, run);
    }
    return isFloat === true ? float(x) : x;
  };
}

function areInts(x: number, y: number): boolean {
  return isIntNumber(x) && isIntNumber(y);
}

function wholeFloatIn(operand: Operand): number {
  return operand instanceof WholeFloat ? operand.number : Number.NaN;
}

function plainResult(operator: Operator, x: number, y: number, dividesTruly: boolean): number {
  if (operator === Op.MUL) return x * y;
  if (operator === Op.PLUS) return x + y;
  if (operator === Op.MINUS) return x - y;
  if (operator === Op.DIV) return dividesTruly === true ? x / y : Number.NaN;
  // V8 leaves the remainder of doubles to a slow library call.
  return (x | 0) === x && (y | 0) === y && x > 0 && y > 0 ? (x | 0) % (y | 0) : Number.NaN;
}

/** The rest of a chain for any operands, from a link whose own have been evaluated. */
function applyFrom(first: Link, left: Operand, right: Operand, planner: Planner, run: Run): Operand {
  let a = apply(first, left, right, planner, run);
  for (let link = first.next; link !== undefined; link = link.next)
    a = apply(link, a, link.right.read(run), planner, run);
  return a;
}

function apply({ operator, expression }: Link, a: Operand, b: Operand, planner: Planner, run: Run): Operand {
  try {
    if (typeof a === "string" && typeof b === "string" && operator === Op.PLUS)
      return concatStrings(a, b, run.budget);
    if (isNumeric(a) && isNumeric(b)) return calculate(operator, a, b, run.numbers);
  } catch (error) {
    throw planner.blame(error, expression);
  }
  return dispatch(expression, planner, [a, b], run);
}
