import { EMPTY_ARRAY, listOf } from "../../../model/arrays/arrays.js";
import { Keys } from "../../../model/arrays/Keys.js";
import { ArrayValue, Classed, type Value } from "../../../model/values.js";
import type { InstanceStore } from "../model/InstanceStore.js";
import type { Pool } from "../model/Pool.js";
import type { UserType } from "../model/UserType.js";
import { describeTypes, TYPES_KEY } from "./describeTypes.js";

export const DOCUMENT_CLASS = "skill";

/** The document for a store without deleted instances. It takes over the rows. */
export function documentOf(store: InstanceStore): Value {
  const keys = new Keys([TYPES_KEY, ...store.pools.map(({ base }) => base.name)]);
  const pools = store.pools.map((pool) => listOf(instancesOf(pool)));
  return new Classed(DOCUMENT_CLASS, new ArrayValue(keys, [describeTypes(store), ...pools]));
}

function instancesOf({ types, rows }: Pool): Value[] {
  // Instances without fields cost a file nothing, so they share one value.
  let empty: Classed | undefined;
  return types.map((type, position) => {
    const { className, keys } = (type as UserType).shape;
    if (keys !== null) return new Classed(className, new ArrayValue(keys, rows[position] as Value[]));
    if (empty?.className !== className) empty = new Classed(className, EMPTY_ARRAY);
    return empty;
  });
}
