import { keysOf } from "../../../model/arrays/arrays.js";
import { ownKeys } from "../../../model/arrays/shapes.js";
import { newError } from "../../../model/errors/SObjectError.js";
import { formatAddress } from "../../../model/errors/Trail.js";
import { describeType } from "../../../model/types.js";
import { ArrayValue, bare, Classed, classOf, type Value } from "../../../model/values.js";
import { badValue, conformScalar, dropClass, type Simplify } from "./conformScalar.js";
import { containerOf } from "./containers.js";
import { isReference, spellGround, spellType } from "./fieldTypes.js";
import { addressIn } from "./Pool.js";
import type { State } from "./State.js";
import type { FieldType, Ground } from "./UserType.js";

export type Conform = (value: Value) => Value;

/**
 * A function that checks a value against a field's type, and returns it as reading would give it.
 * A value that has that form already comes back as it is.
 */
export function conformField(state: State, type: FieldType, simplify: Simplify): Conform {
  const grounds = type.grounds.map((ground): Conform => {
    if (typeof ground === "string" && !isReference(ground))
      return (value) => conformScalar(ground, value, simplify);
    return (value) => (value === null ? null : conformReference(state, ground, value));
  });
  if (type.container === "single") return grounds[0];
  if (type.container !== "map") return conformContainer(type, null, grounds[0], simplify);
  return grounds.reduceRight((values, keys) => conformContainer(type, keys, values, simplify));
}

function conformContainer(
  type: FieldType,
  key: Conform | null,
  element: Conform,
  simplify: Simplify,
): Conform {
  const { container, length } = type;
  const ownClass = classOf(containerOf(container));
  return (value) => {
    const array = bare(value);
    if (!(array instanceof ArrayValue)) throw badValue(spellType(type), describeType(value));
    if (key === null && array.keys !== null) throw badValue(spellType(type), "an array with keys");
    if (length !== undefined && array.values.length !== length)
      throw badValue(spellType(type), `${array.values.length} elements`);
    if (value instanceof Classed && value.className !== ownClass && !(key && value.className === "dict"))
      dropClass(value, simplify);
    const givenKeys = key && keysOf(array);
    const keys = key && givenKeys && conformEach(givenKeys, key);
    const values = conformEach(array.values, element);
    if (keys === givenKeys && values === array.values && classOf(value) === ownClass) return value;
    return containerOf(container, new ArrayValue(keys && ownKeys(keys), values));
  };
}

function conformEach(items: readonly Value[], conform: Conform): readonly Value[] {
  let changed: Value[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = conform(items[i]);
    if (Object.is(item, items[i])) continue;
    changed ??= items.slice();
    changed[i] = item;
  }
  return changed ?? items;
}

function conformReference(state: State, ground: Ground, value: Value): Value {
  const address = addressIn(value);
  if (address === undefined) {
    const example = formatAddress([typeof ground === "string" ? "type" : ground.base.name, 0]);
    throw badValue(`a reference such as {ref}(nil${example})`, describeType(value));
  }
  const { name, index } = address;
  const named = state.poolNamed(name);
  const base = named?.base ?? state.table.find(name);
  const pool = named ?? (base?.parent === null ? state.poolOf(base) : undefined);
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
