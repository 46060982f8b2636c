import type { Context } from "../model/hooks/hooks.js";
import { checkDepth } from "../model/limits/limits.js";
import { isInt } from "../model/numbers.js";
import { Op } from "../model/operators.js";
import { substitute, substituteAll } from "../model/text/substitute.js";
import { type ArrayValue, bare, Expr, type Int, Reference, type Value } from "../model/values.js";
import { findByIndex, findByKey, findSlice, lengthOf } from "./operations.js";

export type Step =
  | { readonly kind: "key"; readonly key: Value }
  | { readonly kind: "index"; readonly index: Int }
  | { readonly kind: "slice"; readonly lower: Int; readonly upper: Int };

/** A pure address (section 5.2), from the outside in and with its references substituted. */
export type Path = readonly Step[];

/** What `x[]` stands for. */
const EMPTY_SLICE_AT_END: Step = { kind: "slice", lower: -1, upper: -1 };

/** Undefined if the address is not pure. */
export function pathOf(address: Value, context: Context): Path | undefined {
  const steps: Step[] = [];
  let rest = bare(address) instanceof Reference ? substitute(address, context) : address;
  while (rest !== null) {
    const data = bare(rest);
    const step = data instanceof Expr ? stepOf(data, context) : undefined;
    if (step === undefined) return undefined;
    checkDepth(steps.length, context.budget.limits);
    steps.push(step);
    rest = (data as Expr).operands[0];
  }
  return steps.reverse();
}

function stepOf({ operator, operands }: Expr, context: Context): Step | undefined {
  if (operator === Op.SEL) {
    const selector = bare(operands[1]);
    if (!(selector instanceof Expr)) return { kind: "key", key: substitute(operands[1], context) };
    if (selector.operator === Op.POS) return { kind: "key", key: selector.operands[0] };
    const impure = selector.operator === Op.SEL || selector.operator === Op.INDEX;
    return impure ? undefined : { kind: "key", key: substituteAll(operands[1], context) };
  }
  if (operator !== Op.INDEX) return undefined;
  const { keys, values } = bare(operands[1]) as ArrayValue;
  if (keys !== null || values.length > 2) return undefined;
  const bounds = values.map((bound) => bare(substitute(bound, context)));
  if (!bounds.every(isInt)) return undefined;
  if (bounds.length === 1) return { kind: "index", index: bounds[0] };
  return bounds.length === 0 ? EMPTY_SLICE_AT_END : { kind: "slice", lower: bounds[0], upper: bounds[1] };
}

/** Undefined if the step leads to no proper subobject. */
export function takeStep(object: Value, step: Step, context: Context): Value | undefined {
  if (step.kind === "key") return findByKey(object, step.key, context);
  context.budget.index(object);
  if (step.kind === "index") return findByIndex(object, step.index);
  context.budget.scan(lengthOf(object) ?? 0);
  return findSlice(object, step.lower, step.upper);
}

/** Pure address resolution. */
export function follow(object: Value, path: Path, context: Context): Value | undefined {
  let current: Value | undefined = object;
  for (let i = 0; i < path.length && current !== undefined; i++)
    current = takeStep(current, path[i], context);
  return current;
}
