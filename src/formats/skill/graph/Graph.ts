import type { Field } from "../model/UserType.js";

/** An instance as a plain JS object: its exact type, and its fields by name. */
export interface GraphInstance {
  /** The name of the exact type, as the file stores it. */
  $type: string;
  [field: string]: unknown;
}

/**
 * A document as linked JS objects: an array of instances for each base type.
 * It also has a property `"@types"`, from which `fromGraph` learns the types.
 */
export type Graph = Record<string, GraphInstance[]>;

/** The position that an object had in its pool, where kept bytes or monotone instances may depend on it. */
export const origins = new WeakMap<object, number>();

/** The property of a field. One that a hint hides gets a symbol, so that its value still finds the way back. */
export function propertyOf(field: Field, name: string): string | symbol {
  return field.hints?.ignore || field.hints?.hide ? Symbol.for(`skill:${name}`) : name;
}
