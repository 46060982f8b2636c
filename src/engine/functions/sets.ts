import type { Evaluation } from "../../interpreter/Evaluation.js";
import { ValueIndex } from "../../StdEnv/ValueIndex.js";
import { type Apply, declareAll, type Invocation } from "../declarations/Declaration.js";
import { asMapKey, buildArray, dictionaryKeys, itemsOf } from "../runtime/containers.js";
import { StandIns } from "../runtime/instances.js";
import { type Operand, RuleArray, toComparedValue, toOperand } from "../runtime/operands.js";
import { areEqual } from "../runtime/operate.js";
import { operandsOf } from "./arguments.js";
import { newKeyIndex, toKey } from "./keys.js";

/** A ValueIndex for operands, which may hold instances without own fields. */
class OperandIndex {
  readonly operands: Operand[] = [];
  private readonly index: ValueIndex;
  private readonly standIns = new StandIns(true);

  constructor(private readonly evaluation: Evaluation) {
    this.index = new ValueIndex(evaluation);
  }

  position(operand: Operand, action: "find" | "add"): number {
    const { evaluation, operands, standIns } = this;
    const position = this.index[action](toComparedValue(operand, evaluation, standIns));
    if (position === operands.length) operands.push(operand);
    // The index takes all such instances for equal. `==` refuses the pair if the answer depends on that.
    else if (position !== -1 && standIns.numbers) areEqual(operands[position], operand, evaluation);
    return position;
  }
}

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
  const seen = new OperandIndex(evaluation);
  return keep(array, (element) => seen.operands.length === seen.position(each(element), "add"), evaluation);
}

/** Keeps the elements of one list by their position among the distinct elements of another, which is -1 for none. */
function against(newTest: () => (position: number) => boolean): Apply {
  return (args, evaluation) => {
    const others = itemsOf(args[1], evaluation);
    if (others === undefined || args.some((list) => dictionaryKeys(list, evaluation) !== null))
      return undefined;
    const index = new OperandIndex(evaluation);
    for (const item of others) index.position(toOperand(item, evaluation), "add");
    const test = newTest();
    return keep(args[0], (element) => test(index.position(element, "find")), evaluation);
  };
}

function groupBy(
  [array]: readonly Operand[],
  evaluation: Evaluation,
  { each }: Invocation,
): Operand | undefined {
  const operands = operandsOf(array, evaluation);
  if (operands === undefined) return undefined;
  const keys = newKeyIndex(evaluation);
  const groups: Operand[][] = [];
  for (let i = 0; i < operands.length; i++) {
    const position = keys.add(toKey(each(operands[i]), evaluation));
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
    doc: "The list of elements for each key, in the order in which the keys occur. Keys that are not strings make it a `Map` in JavaScript. `1` and `1.0` are one key.",
    apply: groupBy,
  },
);
