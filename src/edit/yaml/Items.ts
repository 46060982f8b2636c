import type { Value } from "../../model/values.js";
import type { Edit } from "../Edit.js";

/** The items of a collection as they are written, in one of the two styles. */
export interface Items {
  replace(index: number, value: Value): Edit[];
  /** The key is spelled. */
  insert(index: number, key: string | undefined, value: Value): Edit[];
  /** Undefined if the style cannot do without them all. */
  remove(indices: readonly number[]): Edit[] | undefined;
}
