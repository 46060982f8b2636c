import { takesArguments } from "../operators.js";
import { ArrayValue, Binary, bare, Expr, type Value } from "../values.js";
import { checkDepth, type Limits, limitExceeded } from "./limits.js";

/** A walk that ends before this many elements pays for no measuring. */
const UNMEASURED_ELEMENTS = 1_000_000;
/** Smaller parts are cheaper to measure again than to remember. */
const REMEMBERED_SIZE = 256;

/** Watches a walk over a value, in which a few shared parts can stand for more elements than any input could hold. */
export class Expansion {
  private unmeasured = UNMEASURED_ELEMENTS;

  constructor(
    private readonly root: Value,
    private readonly limits: Limits,
  ) {}

  count(elements: number): void {
    this.unmeasured -= elements;
    if (this.unmeasured >= 0) return;
    this.unmeasured = Infinity;
    checkExpansion(this.root, this.limits);
  }
}

/** Refuses a value that is too deep or, with its shared parts expanded, too large. */
export function checkExpansion(root: Value, limits: Limits): void {
  const sizes = new Map<Value, number>();
  const sizeOf = (value: Value, depth: number): number => {
    const data = bare(value);
    const parts = partsOf(data);
    if (parts === undefined) return 0;
    const known = sizes.get(data);
    if (known !== undefined) return known;
    checkDepth(depth, limits);
    const argumentsAt = data instanceof Expr && takesArguments(data.operator) ? 1 : -1;
    let size = parts.length;
    for (let i = 0; i < parts.length; i++) {
      if (typeof parts[i] === "object") size += sizeOf(parts[i], i === argumentsAt ? depth : depth + 1);
      if (size > limits.inputBytes) throw limitExceeded("inputBytes", limits);
    }
    if (size >= REMEMBERED_SIZE) sizes.set(data, size);
    return size;
  };
  sizeOf(root, 0);
}

function partsOf(data: Value): readonly Value[] | undefined {
  if (data instanceof ArrayValue)
    return data.keys === null || data.keys.areStrings ? data.values : data.values.concat(data.keys.list);
  if (data instanceof Expr) return data.operands;
  return data instanceof Binary && data.id !== null ? [data.id] : undefined;
}
