import { ownKeys } from "../arrays/shapes.js";
import { locateOnPath, stepTo } from "../errors/Trail.js";
import { Expansion } from "../limits/Expansion.js";
import { checkDepth, type Limits } from "../limits/limits.js";
import { takesArguments } from "../operators.js";
import { ArrayValue, Binary, bare, classOf, Expr, type Value, withClass } from "../values.js";

export interface Rewriting {
  readonly limits: Limits;
  /** Whether primitives are visited too. Skipping them makes a walk that changes nothing cheap. */
  readonly primitives: boolean;
  /** Replaces a value before its parts are visited. */
  readonly before?: (value: Value) => Value;
  /** Replaces a value after its parts were visited. */
  readonly after?: (value: Value) => Value;
}

/**
 * Visits a value and everything in it, and returns the same instance wherever nothing changed.
 * An SObjectError on the way gets the address at which it arose.
 */
export function rewrite(value: Value, rewriting: Rewriting): Value {
  const walk = new Walk(rewriting, new Expansion(value, rewriting.limits));
  try {
    return walk.visit(value, 0);
  } catch (error) {
    throw locateOnPath(error, walk.failedPath);
  }
}

class Walk {
  /** Filled from the inside out while an error unwinds. */
  readonly failedPath: (string | number)[] = [];

  constructor(
    private readonly rewriting: Rewriting,
    private readonly expansion: Expansion,
  ) {}

  visit(original: Value, depth: number): Value {
    const { before, after, limits } = this.rewriting;
    let value = before ? before(original) : original;
    const data = bare(value);
    let changed: Value = data;
    if (data instanceof ArrayValue) changed = this.array(data, depth);
    else if (data instanceof Expr) changed = this.expression(data, depth);
    else if (data instanceof Binary) {
      // Plain bytes hold no object, so they add no level.
      if (data.id !== null) checkDepth(depth, limits);
      const id = this.visit(data.id, depth + 1);
      if (!Object.is(id, data.id)) changed = new Binary(id, data.bytes);
    }
    if (!Object.is(changed, data)) value = withClass(changed, classOf(value));
    return after ? after(value) : value;
  }

  private array(array: ArrayValue, depth: number): ArrayValue {
    checkDepth(depth, this.rewriting.limits);
    this.expansion.count(array.values.length);
    let { keys } = array;
    if (keys !== null && (this.rewriting.primitives || !keys.areStrings)) {
      const list = this.each(keys.list, array, depth + 1);
      if (list !== keys.list) keys = ownKeys(list);
    }
    const values = this.each(array.values, array, depth + 1);
    return keys === array.keys && values === array.values ? array : new ArrayValue(keys, values);
  }

  private each(items: readonly Value[], array: ArrayValue, depth: number): readonly Value[] {
    const { primitives } = this.rewriting;
    let changed: Value[] | undefined;
    let i = 0;
    try {
      for (; i < items.length; i++) {
        const item = items[i];
        // A NIL key is the absence of a key, not an object.
        if (item === null ? !primitives || items !== array.values : !primitives && typeof item !== "object")
          continue;
        const result = this.visit(item, depth);
        if (Object.is(result, item)) continue;
        changed ??= items.slice();
        changed[i] = result;
      }
    } catch (error) {
      this.failedPath.push(stepTo(array.keyAt(i), i));
      throw error;
    }
    return changed ?? items;
  }

  private expression(expression: Expr, depth: number): Expr {
    checkDepth(depth, this.rewriting.limits);
    this.expansion.count(expression.operands.length);
    const operands: Value[] = [];
    try {
      for (const operand of expression.operands) {
        // An argument array must stay an array, so only its elements are offered for replacement.
        if (operands.length === 1 && takesArguments(expression.operator)) {
          const args = this.array(bare(operand) as ArrayValue, depth);
          operands.push(args === bare(operand) ? operand : withClass(args, classOf(operand)));
        } else operands.push(this.visit(operand, depth + 1));
      }
    } catch (error) {
      this.failedPath.push(operands.length);
      throw error;
    }
    const same = operands.every((operand, i) => Object.is(operand, expression.operands[i]));
    return same ? expression : new Expr(expression.operator, operands, expression.offset);
  }
}
