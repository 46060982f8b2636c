import { EMPTY_ARRAY, listOf } from "../../../model/arrays/arrays.js";
import { Keys } from "../../../model/arrays/Keys.js";
import { ArrayValue, Classed, type Value } from "../../../model/values.js";
import type { Pool } from "../model/Pool.js";
import type { State } from "../model/State.js";
import type { UserType } from "../model/UserType.js";
import { describeTypes, TYPES_KEY } from "./describeTypes.js";

export const DOCUMENT_CLASS = "skill";

/** The document for a state without deleted instances. It takes over the rows. */
export function documentOf(state: State): Value {
  const keys = new Keys([TYPES_KEY, ...state.pools.map(({ base }) => base.name)]);
  const pools = state.pools.map((pool) => listOf(instancesOf(state, pool)));
  return new Classed(DOCUMENT_CLASS, new ArrayValue(keys, [describeTypes(state), ...pools]));
}

function instancesOf(state: State, { types, rows }: Pool): Value[] {
  // Instances without fields cost a file nothing, so they share one value.
  let empty: Classed | undefined;
  return types.map((type, position) => {
    const { className, keys } = state.shapeOf(type as UserType);
    if (keys !== null) return new Classed(className, new ArrayValue(keys, rows[position] as Value[]));
    if (empty?.className !== className) empty = new Classed(className, EMPTY_ARRAY);
    return empty;
  });
}
