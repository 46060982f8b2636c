import { keysOf } from "../../../model/arrays/arrays.js";
import { ownKeys } from "../../../model/arrays/shapes.js";
import { newError } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import { describeType } from "../../../model/types.js";
import { ArrayValue, bare, Classed, classOf, type Value } from "../../../model/values.js";
import { badValue, conformScalar, dropClass, type Simplify } from "./conformScalar.js";
import { containerOf } from "./containers.js";
import { type BuiltIn, isGroundAt, isReference, spellGround, spellType } from "./fieldTypes.js";
import type { InstanceStore } from "./InstanceStore.js";
import { addressIn } from "./Pool.js";
import type { FieldType, Ground } from "./UserType.js";

/**
 * Checks a value against a field's type, and returns it as reading would give it. A value that has that form already
 * comes back as it is. `level` counts the maps around it.
 */
export function conformField(
  store: InstanceStore,
  type: FieldType,
  value: Value,
  simplify: Simplify,
  level: number = 0,
): Value {
  const { container, grounds, length } = type;
  if (isGroundAt(type, level)) return conformGround(store, grounds[level], value, simplify);
  const array = bare(value);
  const isMap = container === "map";
  const ownClass = isMap || container === "set" ? container : null;
  if (!(array instanceof ArrayValue)) throw badValue(spellType(type), describeType(value));
  if (!isMap && array.keys !== null) throw badValue(spellType(type), "an array with keys");
  if (length !== undefined && array.values.length !== length)
    throw badValue(spellType(type), `${array.values.length} elements`);
  if (value instanceof Classed && value.className !== ownClass && !(isMap && value.className === "dict"))
    dropClass(value, simplify);
  const ground = (item: Value): Value => conformGround(store, grounds[level], item, simplify);
  const inner = (item: Value): Value => conformField(store, type, item, simplify, level + 1);
  const givenKeys = isMap ? keysOf(array) : null;
  const keys = givenKeys && conformEach(givenKeys, ground);
  const values = conformEach(array.values, isMap ? inner : ground);
  if (keys === givenKeys && values === array.values && classOf(value) === ownClass) return value;
  return containerOf(container, new ArrayValue(keys && ownKeys(keys), values));
}

function conformEach(items: readonly Value[], conform: (item: Value) => Value): readonly Value[] {
  let changed: Value[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = conform(items[i]);
    if (Object.is(item, items[i])) continue;
    changed ??= items.slice();
    changed[i] = item;
  }
  return changed ?? items;
}

function conformGround(store: InstanceStore, ground: Ground, value: Value, simplify: Simplify): Value {
  if (!isReference(ground)) return conformScalar(ground as BuiltIn, value, simplify);
  if (value === null) return null;
  const address = addressIn(value);
  if (address === undefined) {
    const example = formatAddress([typeof ground === "string" ? "type" : ground.base.name, 0]);
    throw badValue(`a reference such as {ref}(nil${example})`, describeType(value));
  }
  const { name, index } = address;
  const named = store.poolNamed(name);
  const base = named?.base ?? store.table.find(name);
  const pool = named ?? (base?.parent === null ? store.poolOf(base) : undefined);
  const position = index < 0 ? Number(index) + (pool?.length ?? 0) : Number(index);
  const target = pool?.types[position];
  if (!target) {
    const reference = formatAddress([name, Number(index)]);
    const fate = target === null ? "was deleted" : "does not exist";
    throw newError("dangling_reference", `the instance ${reference} ${fate}`, { reference });
  }
  if (typeof ground !== "string" && !target.isA(ground))
    throw badValue(`a reference to ${spellGround(ground)}`, `one to ${target.name}`);
  return named !== undefined && position === index ? value : pool.reference(position);
}
