import type { Context } from "../model/hooks/hooks.js";
import { checkDepth } from "../model/limits/limits.js";
import { Op } from "../model/operators.js";
import { substitute } from "../model/text/substitute.js";
import { ArrayValue, bare, classOf, Expr, Reference, type Value, withClass } from "../model/values.js";
import { findSlice, select, subscript } from "./operations.js";

/** The resolution process of section 5.1. What cannot be resolved stays as a symbolic expression. */
export function resolveAddress(object: Value, address: Value, context: Context): Value {
  const written = bare(address) instanceof Reference ? substitute(address, context) : address;
  if (written === null) return object;
  return bare(written) instanceof Expr
    ? new Resolution(object, context).expression(written, false, 0)
    : written;
}

class Resolution {
  constructor(
    private readonly object: Value,
    private readonly context: Context,
  ) {}

  /** `inSubscript`: within a selector or an index, where references are substituted throughout. */
  expression(address: Value, inSubscript: boolean, depth: number): Value {
    checkDepth(depth, this.context.budget.limits);
    const { operator, operands } = bare(address) as Expr;
    const [first, second] = operands;
    const inner = depth + 1;
    if (operator === Op.POS) return first;
    if (operator === Op.SEL)
      return select(this.target(first, inner), this.operand(second, true, inner), this.context);
    if (operator === Op.INDEX) return this.index(this.target(first, inner), second, inner);
    if (operator === Op.CALL) return this.call(address, inner);
    const resolved = operands.map((operand) => this.operand(operand, inSubscript, inner));
    return withClass(new Expr(operator, resolved), classOf(address));
  }

  /** Only a NIL written here stands for the object. One that a reference or a step yields is data. */
  private target(address: Value, depth: number): Value {
    return address === null ? this.object : this.operand(address, true, depth);
  }

  private operand(operand: Value, inSubscript: boolean, depth: number): Value {
    if (bare(operand) instanceof Expr) return this.expression(operand, inSubscript, depth);
    return inSubscript ? substitute(operand, this.context) : operand;
  }

  private index(sequence: Value, args: Value, depth: number): Value {
    const { keys, values } = bare(args) as ArrayValue;
    if (values.length === 0) return findSlice(sequence, -1, -1) ?? new Expr(Op.INDEX, [sequence, args]);
    // Not `map`, whose two frames would exhaust the stack before the depth limit.
    const bounds: Value[] = [];
    for (let i = 0; i < values.length; i++) bounds.push(this.target(values[i], depth));
    if (keys === null && bounds.length <= 2) return subscript(sequence, bounds);
    return new Expr(Op.INDEX, [sequence, new ArrayValue(keys, bounds)]);
  }

  private call(address: Value, depth: number): Value {
    const [callee, args] = (bare(address) as Expr).operands;
    const method = bare(callee);
    if (!(method instanceof Expr) || method.operator !== Op.SEL) {
      return withClass(new Expr(Op.CALL, [this.operand(callee, false, depth), args]), classOf(address));
    }
    const target = this.target(method.operands[0], depth + 1);
    const selector = this.operand(method.operands[1], true, depth + 1);
    const result = this.context.hooks.call(target, selector, bare(args) as ArrayValue);
    return result === undefined ? new Expr(Op.CALL, [new Expr(Op.SEL, [target, selector]), args]) : result;
  }
}
