import type { Evaluation } from "../../interpreter/Evaluation.js";
import { isMap, isPlainObject, isSet } from "../../model/js/kinds.js";
import { setOwn, toJs } from "../../model/js/toJs.js";
import { Budget } from "../../model/limits/Budget.js";
import { checkDepth } from "../../model/limits/limits.js";
import { Boxed, type Value, WholeFloat } from "../../model/values.js";
import { isValue, OnDemand, type Operand, RuleArray, RuleMap } from "./operands.js";

/** An operand as plain JS. The app's own objects come back as they are. The size is charged to `budget` first. */
export function toPlain(operand: Operand, evaluation: Evaluation, budget: Budget): unknown {
  if (typeof operand !== "object" || operand === null) return operand;
  if (operand instanceof WholeFloat) return operand.number;
  new Measure(budget).operand(operand, 0);
  return convert(operand, evaluation);
}

/** A rule's result as plain JS, which the limits bound apart from what was built on the way. */
export function resultOf(operand: Operand, evaluation: Evaluation): unknown {
  return typeof operand === "object"
    ? toPlain(operand, evaluation, new Budget(evaluation.budget.limits))
    : operand;
}

function convert(operand: Operand, evaluation: Evaluation): unknown {
  if (typeof operand !== "object") return operand;
  if (operand instanceof OnDemand) return convert(operand.whole(), evaluation);
  if (isValue(operand))
    return toJs(operand, { hooks: evaluation.hooks, limits: evaluation.budget.limits, binding: null });
  if (!(operand instanceof RuleArray)) return operand;
  if (operand instanceof RuleMap) return convertMap(operand, evaluation);
  const { keys, items } = operand;
  if (keys === null) return items.map((item) => convert(item, evaluation));
  const record: Record<string, unknown> = {};
  for (let i = 0; i < items.length; i++)
    setOwn(record, keys.list[i] as string, convert(items[i], evaluation));
  return record;
}

/** The keys decide whether it becomes a Map or an object. */
function convertMap({ positions, items }: RuleMap, evaluation: Evaluation): unknown {
  const shell = convert(positions, evaluation) as Map<unknown, number> | Record<string, number>;
  const entries = (shell instanceof Map ? [...shell] : Object.entries(shell)).map(
    ([key, position]) => [key, convert(items[position], evaluation)] as const,
  );
  return shell instanceof Map ? new Map(entries) : Object.fromEntries(entries);
}

/** Charges for a result at its expanded size, without building it. */
class Measure {
  /** The app's objects met so far, with their sizes once one is met again. */
  private sizes: Map<object, number | undefined> | undefined;

  constructor(private readonly budget: Budget) {}

  operand(operand: Operand, depth: number): void {
    if (isValue(operand)) this.budget.buildExpanded(operand as Value, depth);
    else if (operand instanceof OnDemand) this.budget.buildExpanded(operand.whole(), depth);
    else if (operand instanceof RuleArray) {
      checkDepth(depth, this.budget.limits);
      if (operand instanceof RuleMap) this.budget.buildExpanded(operand.positions, depth);
      else this.budget.buildElements(operand.items.length);
      for (const item of operand.items) this.operand(item, depth + 1);
    } else if (depth > 0) this.appObject(operand);
  }

  /** The first occurrence of the app's object was not built by the rule, so it is free and is not looked into. */
  private appObject(object: object): void {
    this.sizes ??= new Map();
    if (!this.sizes.has(object)) this.sizes.set(object, undefined);
    else {
      const size = this.sizes.get(object) ?? sizeOf(object);
      this.sizes.set(object, size);
      this.budget.buildElements(size);
    }
  }
}

/** The number of elements in the plain data that an object reaches, each container counted once. */
function sizeOf(root: object): number {
  const reached = new Set<object>([root]);
  let size = 0;
  for (const container of reached) {
    const items: unknown[] =
      isMap(container) || isSet(container) ? [...container.values()] : Object.values(container);
    size += items.length;
    for (const item of items) {
      if (
        typeof item === "object" &&
        item !== null &&
        !(item instanceof Boxed) &&
        (Array.isArray(item) || isPlainObject(item))
      )
        reached.add(item);
    }
  }
  return size;
}
