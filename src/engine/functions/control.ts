import type { Value } from "../../model/values.js";
import { declareAll } from "../declarations/Declaration.js";
import { isTrue } from "../runtime/operate.js";

function pruneCases(count: number, fold: (index: number) => Value): Value[] {
  const remaining: Value[] = [];
  for (let i = 0; i < count - 1; i += 2) {
    const test = fold(i);
    if (test === true) return [...remaining, fold(i + 1)];
    if (test !== false) remaining.push(test, fold(i + 1));
  }
  return [...remaining, fold(count - 1)];
}

export const CONTROL_FUNCTIONS = declareAll(
  {
    signature: "has(x: any | missing): bool",
    doc: "Whether the variable, key or element exists, even as nil.",
    takes: "one variable, key or element",
    apply: (args) => args.length > 0,
  },
  {
    signature: "default(x: T | nil | missing, fallback: () => U): T | U",
    doc: "`x`, or the fallback if `x` is missing **or nil**.",
    takes: "a value and its fallback",
    apply: (args, _, { lazy }) => args[0] ?? lazy[0](),
  },
  {
    signature: "let(...$name: () => any, result: () => T): T",
    doc: "The result, in which each name stands for its value. A value sees the names before it, and is evaluated once, if it is needed.",
    takes: "names with their values and then a result, as in let(a: 1, $a + 1)",
    apply: (_args, _, { lazy }) => lazy[0](),
  },
  {
    signature: "cases(...test: () => truth, ...value: () => T, otherwise: () => T): T",
    doc: "The value after the first test that is true, or else `otherwise`. Nothing after that is evaluated.",
    takes: "pairs of a test and a value, and then one value for when no test is true",
    apply(_, evaluation, { lazy }) {
      for (let i = 0; i < lazy.length - 1; i += 2) if (isTrue(lazy[i](), evaluation)) return lazy[i + 1]();
      return lazy[lazy.length - 1]();
    },
    prune: pruneCases,
  },
);
