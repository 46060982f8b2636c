import { EMPTY_ARRAY, keysOf, listOf } from "../../../model/arrays/arrays.js";
import { LongKeyMap } from "../../../model/LongKeyMap.js";
import { checkDepth, type Limits } from "../../../model/limits/limits.js";
import { isInt, isNumeric } from "../../../model/numbers.js";
import { ArrayValue, Binary, bare, classOf, Expr, Template, type Value } from "../../../model/values.js";
import { InstanceStore } from "../model/InstanceStore.js";
import { fixedTable, operandDepth, ROOT } from "./fixedTypes.js";

/** Any object as instances of the fixed types. References are bare positions, and bytes stay bytes. */
export function instancesOfAnyObject(object: Value, limits: Limits): InstanceStore {
  const table = fixedTable(limits);
  const store = new InstanceStore(table);
  const [nodes, roots] = store.pools;
  const strings = new LongKeyMap<string, number>();
  const add = (type: string, ...row: Value[]): number => nodes.add(table.get(type), row);

  function each(parts: readonly Value[], depth: number): Value {
    const references = new Array<Value>(parts.length);
    for (let i = 0; i < parts.length; i++) references[i] = node(parts[i], depth);
    return listOf(references);
  }

  /** All uses of a string without a class share one instance. */
  function sharedString(text: string): number {
    const known = strings.get(text);
    if (known === undefined) strings.set(text, nodes.length);
    return known ?? add("sstring", null, text);
  }

  function node(value: Value, depth: number): number | null {
    if (value === null) return null;
    if (typeof value === "string") return sharedString(value);
    const className = classOf(value);
    const data = bare(value);
    if (data === null) return add("sobject", className);
    if (isNumeric(data)) return add(isInt(data) ? "sint" : "sfloat", className, data);
    if (typeof data !== "object") return add(typeof data === "string" ? "sstring" : "sbool", className, data);
    if (data instanceof Template) return add("stemplate", className, each(data.parts, depth));
    if (data instanceof Binary) {
      if (data.id !== null) checkDepth(depth, limits);
      return add("sbinary", className, node(data.id, depth + 1), data);
    }
    if (!(data instanceof ArrayValue || data instanceof Expr))
      return add("svref", className, node(data.name, depth));
    checkDepth(depth, limits);
    if (data instanceof Expr)
      return add("sexpr", className, data.operator, each(data.operands, operandDepth(data.operator, depth)));
    const keys = data.keys === null ? EMPTY_ARRAY : each(keysOf(data), depth + 1);
    return add("sarray", className, keys, each(data.values, depth + 1));
  }

  roots.add(table.get(ROOT), [node(object, 0)]);
  return store;
}
