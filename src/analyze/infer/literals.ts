import { foreignTextOf } from "../../model/conventions.js";
import { isConstant } from "../../model/isConstant.js";
import { isInt, isNumeric, toDouble } from "../../model/numbers.js";
import { type ArrayValue, Binary, type Classed } from "../../model/values.js";
import type { SyntaxNode } from "../../serialize/text/SyntaxNode.js";
import { Fit, fitOf } from "../types/relations.js";
import {
  ANY,
  BYTES,
  constant,
  dictionaryOf,
  type Field,
  type Lazy,
  listOf,
  NIL,
  NO_FIELDS,
  NUMBER,
  once,
  readWhole,
  STRING,
  TIME,
  type Type,
  union,
} from "../types/Type.js";
import { kindsText } from "../types/typeText.js";
import type { Inference } from "./Inference.js";
import { type Context, computed, type Inferred } from "./Inferred.js";

const CLASS_TYPES: ReadonlyMap<string, Type> = new Map([
  ["time", TIME],
  ["decimal", NUMBER],
  ["bigint", NUMBER],
  ["time_delta", NUMBER],
]);
const NUMBER_OR_TEXT = union([NUMBER, STRING]);

export function typeOfScalar({ data }: SyntaxNode): Type {
  if (data === null) return NIL;
  if (data instanceof Binary) return BYTES;
  if (!isNumeric(data)) return constant(data as string | boolean);
  // Only these are told apart by their JS number.
  return Math.abs(toDouble(data)) <= Number.MAX_SAFE_INTEGER ? constant(toDouble(data)) : NUMBER;
}

export function inferArray(node: SyntaxNode, context: Context, inference: Inference): Inferred {
  // Not `map`, whose two frames would exhaust the stack before the depth limit.
  const elements: Inferred[] = [];
  for (const child of node.children) elements.push(inference.infer(child, context));
  const parts = elements.map(
    ({ type }): Lazy =>
      () =>
        type,
  );
  const { keys } = node.data as ArrayValue;
  if (keys === null) {
    const type = listOf(() => ANY, { items: parts, rest: undefined, least: parts.length, isBuilt: true });
    return { ...computed(type, node, context), elements };
  }
  const fields = new Map<string, Field>();
  const others: Type[] = [];
  for (const [i, { key }] of node.children.entries()) {
    if (typeof key?.value === "string" || (key && isInt(key.value)))
      fields.set(String(key.value), { type: parts[i] });
    else {
      if (key) readWhole(inference.infer(key, context).type);
      others.push(elements[i].type);
    }
  }
  const rest = others.length === 0 ? undefined : once(() => ({ ...union(others), isGuess: true }));
  return computed(dictionaryOf(fields, rest, { hasAnyKeys: !keys.areStrings, isBuilt: true }), node, context);
}

/** A value with a class. Only the standard classes have a known type. */
export function inferCast(
  node: SyntaxNode,
  value: Inferred,
  context: Context,
  { prepared, problems }: Inference,
): Inferred {
  const classed = node.value as Classed;
  const { className } = classed;
  const { hooks, limits } = prepared.settings;
  readWhole(value.type);
  if (isConstant(classed, limits)) problems.attempt(node.outer, () => hooks.unpack(classed));
  if (className === "decimal" && fitOf(problems.notNil(value), NUMBER_OR_TEXT) === Fit.NONE) {
    problems.report(
      "error",
      "bad_decimal",
      `a value of type ${kindsText(value.type)} is no decimal`,
      node.outer,
    );
    problems.refute(value);
  }
  let type = CLASS_TYPES.get(className) ?? (foreignTextOf(classed) === undefined ? ANY : STRING);
  if (className === "dict" && value.elements?.length === 0)
    type = dictionaryOf(NO_FIELDS, undefined, { isBuilt: true });
  return computed(type, node.outer, context);
}
