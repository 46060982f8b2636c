import { effectiveBounds } from "../address/operations.js";
import type { Path } from "../address/Path.js";
import { listOf, sliceArray } from "../model/arrays/arrays.js";
import type { Context } from "../model/hooks/hooks.js";
import { ArrayValue, bare, classOf, Expr, type Value } from "../model/values.js";
import { positionsOf } from "./changes.js";
import type { Edit } from "./Edit.js";
import { firstDifference } from "./firstDifference.js";
import type { Container, OpenText } from "./Syntax.js";

export interface Change {
  readonly path: Path;
  readonly removes: boolean;
  /** The whole document afterwards. */
  readonly intended: Value;
}

/** A container on the path, with its value before and after the change. */
interface Level {
  readonly container: Container;
  readonly before: Value;
  readonly after: Value;
  /** The steps from here on. */
  readonly rest: Path;
  /** In the container around it. */
  readonly position: number;
}

/** Asks the innermost container for the edits: the less is written anew, the more stays as typed. */
export function planEdits(text: OpenText, change: Change, context: Context): Edit[] {
  const levels = levelsOf(text, change, context);
  let inner = levels.pop();
  let edits = inner && editContainer(inner, change.removes, context);
  for (; edits === undefined && inner !== undefined; inner = levels.pop())
    edits = levels.at(-1)?.container.replace(inner.position, inner.after);
  return edits ?? text.replace(change.intended);
}

function levelsOf({ root, value }: OpenText, { path, intended }: Change, context: Context): Level[] {
  if (root === undefined || path.length === 0 || !hasElements(intended)) return [];
  let level: Level = { container: root, before: value, after: intended, rest: path, position: 0 };
  const levels = [level];
  // After a slice, the steps count within that part of the container.
  let part = elementsOf(value);
  let offset = 0;
  for (const [index, step] of path.slice(0, -1).entries()) {
    if (step.kind === "slice") {
      const [start, end] = effectiveBounds(step.lower, step.upper, part.length);
      [part, offset] = [sliceArray(part, start, end), offset + start];
      continue;
    }
    const found = positionsOf(part, step, context).at(-1);
    if (found === undefined) break;
    const position = offset + found;
    const container = level.container.child(position);
    const after = elementsOf(level.after).values[position];
    if (container === undefined || !hasElements(after)) break;
    level = { container, before: part.values[found], after, rest: path.slice(index + 1), position };
    levels.push(level);
    [part, offset] = [elementsOf(level.before), 0];
  }
  return levels;
}

function editContainer(level: Level, removes: boolean, context: Context): Edit[] | undefined {
  const { container, rest } = level;
  const [before, after] = [elementsOf(level.before), elementsOf(level.after)];
  const [step] = rest;
  const positions = positionsOf(before, step, context);
  if (removes && rest.length === 1) return container.remove(positions);
  const last = positions.at(-1);
  if (last !== undefined && (step.kind === "key" || (step.kind === "index" && rest.length > 1)))
    return container.replace(last, after.values[last]);

  const start =
    step.kind === "slice"
      ? effectiveBounds(step.lower, step.upper, before.length)[0]
      : (last ?? before.length);
  const count = positions.length;
  const replacement = sliceArray(after, start, start + count + after.length - before.length);
  if (container.splice) return container.splice(start, count, replacement);
  if (isKeyed(level.before) !== isKeyed(level.after)) return undefined;
  return spliceOneByOne(container, before, positions, start, replacement);
}

/** The replacement has at most one element more than there are positions. */
function spliceOneByOne(
  container: Container,
  before: ArrayValue,
  positions: readonly number[],
  start: number,
  replacement: ArrayValue,
): Edit[] | undefined {
  const parts = replacement.values.map((value, i) => {
    const key = replacement.keyAt(i);
    if (i >= positions.length) return container.insert(start + i, key, value);
    if (firstDifference(key, before.keyAt(start + i), false)) return undefined;
    return firstDifference(value, before.values[start + i], false) ? container.replace(start + i, value) : [];
  });
  if (positions.length > replacement.length)
    parts.push(container.remove(positions.slice(replacement.length)));
  return parts.every((edits) => edits !== undefined) ? parts.flat() : undefined;
}

function hasElements(value: Value): boolean {
  return bare(value) instanceof ArrayValue || bare(value) instanceof Expr;
}

/** An address counts the operands of an expression like the elements of a list. */
function elementsOf(value: Value): ArrayValue {
  const data = bare(value);
  return data instanceof Expr ? listOf(data.operands) : (data as ArrayValue);
}

function isKeyed(array: Value): boolean {
  return elementsOf(array).keys !== null || classOf(array) === "dict";
}
