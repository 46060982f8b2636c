import type { Evaluation } from "../../interpreter/Evaluation.js";
import { ValueIndex } from "../../StdEnv/ValueIndex.js";
import { type Apply, declareAll, type Invocation } from "../declarations/Declaration.js";
import { asMapKey, buildArray, dictionaryKeys, itemsOf } from "../runtime/containers.js";
import { type Operand, RuleArray, toOperand, toValue } from "../runtime/operands.js";
import { operandsOf } from "./arguments.js";

function keep(
  array: Operand,
  test: (element: Operand) => boolean,
  evaluation: Evaluation,
): Operand | undefined {
  const operands = operandsOf(array, evaluation);
  if (operands === undefined) return undefined;
  const kept = operands.map(test);
  return buildArray(
    dictionaryKeys(array, evaluation)?.filter((_, i) => kept[i]) ?? null,
    operands.filter((_, i) => kept[i]),
    evaluation,
  );
}

function distinct(
  [array]: readonly Operand[],
  evaluation: Evaluation,
  { each }: Invocation,
): Operand | undefined {
  const seen = new ValueIndex(evaluation);
  return keep(
    array,
    (element) => seen.values.length === seen.add(toValue(each(element), evaluation)),
    evaluation,
  );
}

/** Keeps the elements of one list by their position among the distinct elements of another, which is -1 for none. */
function against(newTest: () => (position: number) => boolean): Apply {
  return (args, evaluation) => {
    const others = itemsOf(args[1], evaluation);
    if (others === undefined || args.some((list) => dictionaryKeys(list, evaluation) !== null))
      return undefined;
    const index = new ValueIndex(evaluation);
    for (const item of others) index.add(toValue(toOperand(item, evaluation), evaluation));
    const test = newTest();
    return keep(args[0], (element) => test(index.find(toValue(element, evaluation))), evaluation);
  };
}

function groupBy(
  [array]: readonly Operand[],
  evaluation: Evaluation,
  { each }: Invocation,
): Operand | undefined {
  const operands = operandsOf(array, evaluation);
  if (operands === undefined) return undefined;
  const keys = new ValueIndex(evaluation);
  const groups: Operand[][] = [];
  for (let i = 0; i < operands.length; i++) {
    const position = keys.add(toValue(each(operands[i]), evaluation));
    if (position < groups.length) groups[position].push(operands[i]);
    else {
      evaluation.budget.buildArray(1);
      groups.push([operands[i]]);
    }
  }
  return buildArray(
    keys.values.map(asMapKey),
    groups.map((group) => new RuleArray(null, group)),
    evaluation,
  );
}

export const SET_FUNCTIONS = declareAll(
  {
    signature: "distinct(array: array<T>, key?: (it: T) => any): array<T>",
    doc: "The first of all equal elements, or of all with an equal `key`.",
    apply: distinct,
  },
  {
    signature: "intersect(list: list<T>, other: list<T>): list<T>",
    doc: "The elements that the other list has too, each once, in the order of the first.",
    apply: against(() => {
      const taken = new Set([-1]);
      return (position) => taken.size < taken.add(position).size;
    }),
  },
  {
    signature: "except(list: list<T>, other: list<T>): list<T>",
    doc: "The list without the elements that the other has. Those that remain may repeat.",
    apply: against(() => (position) => position === -1),
  },
  {
    signature: "group_by(array: array<T>, key: (it: T) => any): dictionary<list<T>>",
    doc: "The list of elements for each key, in the order in which the keys occur. Keys that are not strings make it a `Map` in JavaScript.",
    apply: groupBy,
  },
);
