import { EMPTY_ARRAY } from "../../../model/arrays/arrays.js";
import { foreignTextOf } from "../../../model/conventions.js";
import { isNumeric, numberText } from "../../../model/numbers.js";
import { ArrayValue, bare, Classed, type Value } from "../../../model/values.js";
import { type Container, isGroundAt } from "./fieldTypes.js";
import { poolNameOf, positionOf } from "./Pool.js";
import type { FieldType } from "./UserType.js";

// These functions take values that were decoded or checked.

/** The elements as the value of a container. */
export function containerOf(container: Container, elements: ArrayValue = EMPTY_ARRAY): Value {
  return container === "set" || container === "map" ? new Classed(container, elements) : elements;
}

/** Visits the ground values in a value, each with its type's position. `enter` gets each container's size. */
export function eachGround(
  type: FieldType,
  value: Value,
  visit: (element: Value, level: number) => void,
  enter?: (size: number) => void,
  level: number = 0,
): void {
  const isMap = type.container === "map";
  if (isGroundAt(type, level)) {
    visit(value, level);
    return;
  }
  const array = bare(value) as ArrayValue;
  enter?.(array.values.length);
  for (let i = 0; i < array.values.length; i++) {
    visit(isMap ? array.keyAt(i) : array.values[i], level);
    if (isMap) eachGround(type, array.values[i], visit, enter, level + 1);
  }
}

function spellReference(reference: Value): string {
  return `${poolNameOf(reference)}[${positionOf(reference)}]`;
}

/** Text that two values of one type share exactly if they are stored alike. */
export function fingerprint(value: Value, spell: typeof spellReference = spellReference): string {
  if (isNumeric(value)) return numberText(value);
  if (value === null || typeof value === "boolean") return String(value);
  const text = foreignTextOf(value);
  if (text !== undefined) return `"${text.length}:${text}`;
  const data = bare(value);
  if (!(data instanceof ArrayValue)) return spell(value);
  let entries = "";
  for (let i = 0; i < data.values.length; i++)
    entries += `${data.keys === null ? "" : fingerprint(data.keyAt(i), spell)}=${fingerprint(data.values[i], spell)},`;
  return `[${entries}]`;
}
