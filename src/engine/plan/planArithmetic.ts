import { isNumeric } from "../../model/numbers.js";
import { isArithmetic, Op, type Operator } from "../../model/operators.js";
import { tuple } from "../../model/v8.js";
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
  const start = planner.input(chain[chain.length - 1].operands[0], depth + chain.length - 1);
  const dividesTruly = planner.settings.numbers === "js";
  if (chain.length === 1 && !addsText(last))
    return operation(last, start, planner.input(last.operands[1], depth), planner, dividesTruly);
  const links = tuple<Link>();
  for (let i = chain.length - 1; i >= 0; i--) {
    const right = chain[i].operands[1];
    links.push(new Link(chain[i], planner.input(right, depth + i)));
  }
  return chain.some(addsText) && chain.every(isSum)
    ? joining(start, links, planner)
    : calculation(start, links, planner, dividesTruly);
}

function isArithmeticLink({ operator }: Expr): boolean {
  return isArithmetic(operator);
}

function isSum({ operator }: Expr): boolean {
  return operator === Op.PLUS;
}

function addsText(link: Expr): boolean {
  return isSum(link) && (typeof link.operands[0] === "string" || typeof link.operands[1] === "string");
}

// `calculation` could stand for the next two, but V8 makes faster code of a closure that meets fewer cases.

function operation(
  expression: Expr,
  left: Input,
  right: Input,
  planner: Planner,
  dividesTruly: boolean,
): Plan {
  return (run) => {
    const a = left.read(run);
    const b = right.read(run);
    if (typeof a === "string" && typeof b === "string" && expression.operator === Op.PLUS)
      return joined(expression, planner, a, b, run);
    return (
      plainResult(expression.operator, a, b, dividesTruly) ?? calculateOthers(expression, planner, a, b, run)
    );
  };
}

function joining(start: Input, links: readonly Link[], planner: Planner): Plan {
  return (run) => {
    let a = start.read(run);
    for (let i = 0; i < links.length; i++) {
      const link = links[i];
      const b = link.right.read(run);
      a =
        typeof a === "string" && typeof b === "string"
          ? joined(link.expression, planner, a, b, run)
          : calculateOthers(link.expression, planner, a, b, run);
    }
    return a;
  };
}

function calculation(start: Input, links: readonly Link[], planner: Planner, dividesTruly: boolean): Plan {
  return (run) => {
    let a = start.read(run);
    for (let i = 0; i < links.length; i++) {
      const link = links[i];
      const b = link.right.read(run);
      let quick: Operand | undefined;
      if (typeof a !== "string") quick = plainResult(link.operator, a, b, dividesTruly);
      else if (typeof b === "string" && link.operator === Op.PLUS)
        quick = joined(link.expression, planner, a, b, run);
      a = quick ?? calculateOthers(link.expression, planner, a, b, run);
    }
    return a;
  };
}

/** A fraction is a float, and a small result of small positive ints is an int. Undefined leaves the rest to `calculate`. */
function plainResult(operator: Operator, a: Operand, b: Operand, dividesTruly: boolean): number | undefined {
  const x = typeof a === "number" ? a : a instanceof WholeFloat ? a.number : Number.NaN;
  const y = typeof b === "number" ? b : b instanceof WholeFloat ? b.number : Number.NaN;
  let result: number;
  if (operator === Op.MUL) result = x * y;
  else if (operator === Op.PLUS) result = x + y;
  else if (operator === Op.MINUS) result = x - y;
  else if (operator === Op.DIV) result = dividesTruly === true ? x / y : Number.NaN;
  else result = (x | 0) === x && (y | 0) === y && y > 0 ? (x >>> 0) % (y | 0) : Number.NaN;
  if (Math.floor(result) < result) return result;
  const areSmall = (x | 0) === x && (y | 0) === y && x > 0 && y > 0 && (result | 0) === result;
  return areSmall && typeof a === "number" && typeof b === "number" ? result | 0 : undefined;
}

function joined(expression: Expr, planner: Planner, a: string, b: string, run: Run): string {
  try {
    return concatStrings(a, b, run.budget);
  } catch (error) {
    throw planner.blame(error, expression);
  }
}

function calculateOthers(expression: Expr, planner: Planner, a: Operand, b: Operand, run: Run): Operand {
  if (!isNumeric(a) || !isNumeric(b)) return dispatch(expression, planner, [a, b], run);
  try {
    return calculate(expression.operator, a, b, run.numbers);
  } catch (error) {
    throw planner.blame(error, expression);
  }
}
