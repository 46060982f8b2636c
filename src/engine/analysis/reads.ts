import { keysOf } from "../../model/arrays/arrays.js";
import { isConstant } from "../../model/isConstant.js";
import { Op } from "../../model/operators.js";
import { ArrayValue, bare, Expr, Reference, Template, type Value } from "../../model/values.js";
import { pathExpressionOf, targetOf } from "../../StdEnv/referencePaths.js";
import type { Settings } from "../options.js";
import { callOf, isQuote } from "./calls.js";
import { type Binding, findBinding, matchCall } from "./scopes.js";

/** Hears what an expression depends on. */
export interface ReadListener {
  variable(name: string): void;
  /** A name that was bound outside the value. */
  bound?(binding: Binding): void;
  /** The clock, or a variable whose name is computed. */
  unnamed(): void;
  /** The cost of the visit itself. */
  charge?(steps: number): void;
}

/** Reports everything that evaluating a value may read. The planner has bounded its depth and size. */
export function visitReads(value: Value, settings: Settings, listener: ReadListener, scope?: Binding): void {
  visit(value, settings, listener, scope, scope);
}

function visit(
  value: Value,
  settings: Settings,
  listener: ReadListener,
  outside: Binding | undefined,
  scope: Binding | undefined,
): void {
  listener.charge?.(1);
  const data = bare(value);
  let parts: readonly Value[] = [];
  if (data instanceof Reference) {
    if (typeof data.name === "string") {
      if (data.name.startsWith("{")) listener.charge?.(data.name.length);
      const { variable } = targetOf(data.name, settings.hooks);
      const binding = findBinding(scope, variable, listener.charge);
      if (binding === undefined) listener.variable(variable);
      else if (outside !== undefined && binding.depth <= outside.depth) listener.bound?.(binding);
    } else {
      const expression = pathExpressionOf(data, settings.hooks, listener.charge);
      if (expression === undefined) listener.unnamed();
      parts = [expression ?? data.name];
    }
  } else if (data instanceof Template) parts = data.parts;
  else if (data instanceof ArrayValue)
    parts = isConstant(data, settings.limits) ? [] : [...keysOf(data), ...data.values];
  else if (data instanceof Expr && data.operator !== Op.CALL) parts = data.operands;
  else if (data instanceof Expr) {
    const call = callOf(data);
    const match = matchCall(call, settings, scope);
    if (match?.declaration.volatile) listener.unnamed();
    const args = isQuote(call) ? call.args.values.slice(0, 1) : call.args.values;
    for (let i = 0; i < args.length; i++)
      visit(args[i], settings, listener, outside, match ? match.args[i].scope : scope);
    parts = [call.name];
  }
  for (const part of parts) visit(part, settings, listener, outside, scope);
}

export function variablesRead(expression: Value, settings: Settings): string[] {
  const names = new Set<string>();
  visitReads(expression, settings, { variable: (name) => names.add(name), unnamed: () => {} });
  return [...names];
}
