import { effectiveBounds } from "../../address/operations.js";
import { type Path, type Step, takeStep } from "../../address/Path.js";
import { store } from "../../address/store.js";
import { listOf, sliceArray } from "../../model/arrays/arrays.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { type ArrayValue, bare, type Value } from "../../model/values.js";
import { positionsOf, without } from "../changes.js";
import { type Edit, insertion } from "../Edit.js";
import { gapAt, isComment } from "./gaps.js";
import { insertElement } from "./insertElement.js";
import type { Literal, Outline } from "./Outline.js";
import { removeElements } from "./removeElements.js";
import { Style } from "./Style.js";

export interface Plan {
  readonly edits: readonly Edit[];
  /** The edits leave one value of a list without brackets, which would then be taken for the document. */
  readonly needsBrackets: boolean;
}

/** How to store the value, or with undefined to remove the one there. Undefined if the path leads nowhere. */
export function planEdits(outline: Outline, path: Path, value: Value | undefined): Plan | undefined {
  const { top } = outline;
  if (path.length === 0) {
    const edits = replaceElements(outline, top, 0, [...top.elements.keys()], listOf([value as Value]));
    return { edits, needsBrackets: false };
  }
  const context = outline.hooks.context();
  const { container, rest } = innermostLiteral(outline, path);
  const literal = outline.literalOf(container) as Literal;
  const changed =
    value === undefined ? without(container, rest, context) : store(container, rest, value, false, context);
  if (changed === undefined) return undefined;
  const array = bare(changed) as ArrayValue;
  const positions = positionsOf(literal.array, rest[0], context);
  if (literal === top && array.values.length === 0) return planEdits(outline, [], changed);
  if (changed === EMPTY_DICT) return { edits: emptyDictionary(outline, literal), needsBrackets: false };
  const edits =
    value === undefined && rest.length === 1
      ? removeElements(outline, literal, positions)
      : storeInLiteral(outline, literal, rest, positions, array);
  const needsBrackets =
    literal === top && !outline.isSingle && array.keys === null && array.values.length === 1;
  return { edits, needsBrackets };
}

/** The last array literal on the path, and the steps from there. The less is written anew, the more stays as typed. */
function innermostLiteral(outline: Outline, path: Path): { container: Value; rest: Path } {
  const context = outline.hooks.context();
  const steps: Path = outline.isSingle ? [{ kind: "index", index: 0 }, ...path] : path;
  let container: Value = outline.top.array;
  let level = 0;
  let current: Value | undefined = container;
  for (let i = 1; i < steps.length && current !== undefined; i++) {
    current = takeStep(current, steps[i - 1], context);
    if (current !== undefined && outline.literalOf(current) !== undefined) [container, level] = [current, i];
  }
  return { container, rest: steps.slice(level) };
}

/** `positions` are those that the first step leads to, and `changed` is what the literal has to become. */
function storeInLiteral(
  outline: Outline,
  literal: Literal,
  path: Path,
  positions: number[],
  changed: ArrayValue,
): Edit[] {
  const [step] = path;
  const position = positions.at(-1);
  if (position !== undefined && (step.kind === "key" || (step.kind === "index" && path.length > 1))) {
    const { start, valueStart, end } = literal.elements[position];
    const content = new Style(outline, literal, position).value(changed.values[position], valueStart - start);
    return [{ start: valueStart, end, content }];
  }
  const { length } = literal.elements;
  const start = positions[0] ?? insertionPoint(step, length);
  const end = start + positions.length + changed.values.length - length;
  return replaceElements(outline, literal, start, positions, sliceArray(changed, start, end));
}

function insertionPoint(step: Step, length: number): number {
  return step.kind === "slice" ? effectiveBounds(step.lower, step.upper, length)[0] : length;
}

/** `positions` run on from `start`. If there are none, the replacement is one element. */
function replaceElements(
  outline: Outline,
  literal: Literal,
  start: number,
  positions: readonly number[],
  replacement: ArrayValue,
): Edit[] {
  const { values } = replacement;
  if (positions.length === 0) return insertElement(outline, literal, start, replacement.keyAt(0), values[0]);
  if (values.length === 0) return removeElements(outline, literal, positions);
  const style = new Style(outline, literal, start);
  const content = values.map((value, i) => style.element(replacement.keyAt(i), value)).join(style.separator);
  const first = literal.elements[start];
  return [
    { start: first.start, end: first.end, content },
    ...removeElements(outline, literal, positions.slice(1)),
  ];
}

/** Without its class, a dictionary that loses its last key would become a list. */
function emptyDictionary(outline: Outline, literal: Literal): Edit[] {
  const positions = [...literal.elements.keys()];
  const hasComments = [...positions, positions.length].some((i) =>
    gapAt(outline.text, literal, i).some(isComment),
  );
  const removal = hasComments
    ? removeElements(outline, literal, positions)
    : [{ start: literal.contentStart, end: literal.contentEnd, content: "" }];
  return [insertion(literal.contentStart - 1, `{${EMPTY_DICT.className}}`), ...removal];
}
