import type { Evaluation } from "../../interpreter/Evaluation.js";
import { anyInteger } from "../../model/conventions.js";
import { isInt } from "../../model/numbers.js";
import { textLength } from "../../model/text/characters.js";
import { Binary, bare } from "../../model/values.js";
import { declareAll } from "../declarations/Declaration.js";
import { buildArray, dictionaryKeys, itemsOf, memberOf } from "../runtime/containers.js";
import { doubtMissingKey } from "../runtime/doubts.js";
import { isValue, type Operand, RuleArray, toOperand, toValue } from "../runtime/operands.js";
import { areEqual } from "../runtime/operate.js";
import { asBigint, asCount, asDecimal, operandsOf, plainNumber, plainString } from "./arguments.js";
import { toKey } from "./keys.js";
import { searchFor } from "./searchFor.js";

function length([operand]: readonly Operand[], evaluation: Evaluation): number | undefined {
  const text = plainString(operand);
  if (text !== undefined) evaluation.budget.index(text);
  if (text !== undefined) return textLength(text);
  const data = isValue(operand) ? bare(operand) : operand;
  return data instanceof Binary
    ? data.bytes.length
    : (dictionaryKeys(operand, evaluation) ?? itemsOf(operand, evaluation))?.length;
}

/** The position of a list's element, or the offset of text in UTF-16 units. -1 if there is none. */
function search(whole: Operand, part: Operand, evaluation: Evaluation): number | undefined {
  const text = plainString(whole);
  if (text !== undefined) {
    const sought = plainString(part);
    evaluation.budget.scan(text.length);
    return sought === undefined ? undefined : searchFor(sought, text)(0);
  }
  const items = itemsOf(whole, evaluation);
  if (items === undefined) return undefined;
  let i = 0;
  while (i < items.length && !areEqual(toOperand(items[i], evaluation), part, evaluation)) i++;
  evaluation.budget.step(i);
  return i < items.length ? i : -1;
}

function contains(whole: Operand, part: Operand, evaluation: Evaluation): boolean | undefined {
  if (dictionaryKeys(whole, evaluation) !== null) {
    const key = toKey(part, evaluation);
    const isThere = memberOf(whole, key, evaluation) !== undefined;
    if (!isThere) doubtMissingKey(whole, key, evaluation);
    return isThere;
  }
  const position = search(whole, part, evaluation);
  return position === undefined ? undefined : position !== -1;
}

function indexOf([whole, part]: readonly Operand[], evaluation: Evaluation): number | undefined {
  const position = dictionaryKeys(whole, evaluation) === null ? search(whole, part, evaluation) : undefined;
  const text = plainString(whole);
  return text === undefined || position === undefined || position === -1
    ? position
    : textLength(text.slice(0, position));
}

function flatten([array]: readonly Operand[], evaluation: Evaluation): Operand | undefined {
  const outer = operandsOf(array, evaluation);
  if (outer === undefined) return undefined;
  const lists = outer.map((element) =>
    dictionaryKeys(element, evaluation) === null ? itemsOf(element, evaluation) : undefined,
  );
  const count = lists.reduce((total, list) => total + (list?.length ?? 0), 0);
  evaluation.budget.step(count);
  evaluation.budget.buildElements(count);
  const flat: Operand[] = [];
  for (const [i, list] of lists.entries()) {
    if (list === undefined) flat.push(outer[i]);
    else for (const item of list) flat.push(toOperand(item, evaluation));
  }
  return new RuleArray(null, flat);
}

function reverse([sequence]: readonly Operand[], evaluation: Evaluation): Operand | undefined {
  const text = plainString(sequence);
  if (text !== undefined) {
    evaluation.budget.step(text.length);
    evaluation.budget.buildElements(text.length);
    evaluation.budget.buildChars(text.length);
    return [...text].reverse().join("");
  }
  const items = operandsOf(sequence, evaluation);
  return (
    items &&
    buildArray(dictionaryKeys(sequence, evaluation)?.toReversed() ?? null, items.reverse(), evaluation)
  );
}

function exactInteger(operand: Operand, evaluation: Evaluation): bigint | undefined {
  const number = plainNumber(operand);
  if (isInt(number)) return BigInt(number);
  const decimal = asDecimal(operand, evaluation);
  if (decimal !== undefined) return decimal.isInteger() ? BigInt(decimal.toFixed()) : undefined;
  const integer = asBigint(operand, evaluation) ?? asCount(operand, evaluation);
  return integer === undefined ? undefined : BigInt(integer);
}

function range(args: readonly Operand[], evaluation: Evaluation): Operand | undefined {
  const bounds = (args.length === 1 ? [0, ...args] : args).map((bound) => exactInteger(bound, evaluation));
  if (bounds.includes(undefined) || bounds[2] === 0n) return undefined;
  const [start, end, step = 1n] = bounds as bigint[];
  const count = Math.max(0, Number((end - start + step - (step > 0n ? 1n : -1n)) / step));
  const { budget } = evaluation;
  budget.buildArray(count);
  budget.step(count);
  const items = new Array<Operand>(count);
  const [first, stride] = [Number(start), Number(step)];
  const safe = [start, end, end - start].every((bound) => Number.isSafeInteger(Number(bound)));
  for (let i = 0; i < count; i++) {
    items[i] = safe && i > 0 ? first + i * stride : anyInteger(start + BigInt(i) * step, budget.limits);
    if (!safe) budget.convert(toValue(items[i], evaluation));
  }
  return new RuleArray(null, items);
}

export const LIST_FUNCTIONS = declareAll(
  {
    signature: "length(x: string | array<any> | bytes): int",
    doc: "The number of characters, elements or bytes.",
    apply: length,
  },
  {
    signature: [
      "contains(text: string, part: string): bool",
      "contains(list: list<T>, value: T): bool",
      "contains(dictionary: dictionary<any>, key: any): bool",
    ],
    doc: "Whether a string has the text, a list the value, or a dictionary the **key**.",
    takes: "two strings, a list and a value, or a dictionary and a key",
    apply: ([whole, part], evaluation) => contains(whole, part, evaluation),
  },
  {
    signature: [
      "in(value: T, list: list<T>): bool",
      "in(part: string, text: string): bool",
      "in(key: any, dictionary: dictionary<any>): bool",
    ],
    doc: "`contains` the other way round, as in `$role.in([admin, owner])`.",
    takes: "a value and a list, as in $x.in([1, 2]); two strings; or a key and a dictionary",
    apply: ([part, whole], evaluation) => contains(whole, part, evaluation),
  },
  {
    signature: ["index_of(text: string, part: string): int", "index_of(list: list<T>, value: T): int"],
    doc: "The first position of the text or the value, from 0, or -1.",
    takes: "two strings, or a list and a value",
    apply: indexOf,
  },
  {
    signature: "flatten(array: array<T | list<T>>): list<T>",
    doc: "One list, with the elements of each inner list in its place. It opens one level only.",
    apply: flatten,
  },
  {
    signature: ["reverse(array: array<T>): array<T>", "reverse(text: string): string"],
    doc: "The elements or characters from last to first.",
    apply: reverse,
  },
  {
    signature: ["range(start: int, end: int, step?: int): list<int>", "range(end: int): list<int>"],
    doc: "The ints from `start`, or from 0, up to `end` and **without it**. A negative step counts down.",
    takes: "an end, or a start, an end and optionally a step other than 0, all whole numbers",
    cost: 4,
    apply: range,
  },
);
