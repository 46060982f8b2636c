import type { Env } from "../../Env.js";
import type { SObject } from "../../SObject.js";
import { badArgument } from "../errors/SObjectError.js";
import type { Value } from "../values.js";

// Values become SObjects where they cross the public API. The layers below that class wrap and unwrap through
// this file, which SObject connects to its private fields when it loads.

/** The environment that an SObject and its subobjects use when none is given. */
export interface Binding {
  readonly env: Env;
  /** Whether it also holds for nil, bool, int and float. */
  readonly all: boolean;
}

interface Handles {
  wrap(value: Value, binding: Binding | null): SObject;
  /** Undefined for anything that is no SObject. */
  valueOf(candidate: object): Value | undefined;
}

let handles: Handles;

export function connectHandles(connected: Handles): void {
  handles = connected;
}

export function wrap(value: Value, binding: Binding | null = null): SObject {
  return handles.wrap(value, binding);
}

/** The value in an SObject, or undefined for anything else. */
export function tryUnwrap(candidate: unknown): Value | undefined {
  return typeof candidate === "object" && candidate !== null ? handles.valueOf(candidate) : undefined;
}

/** The value in an SObject. `role` names it for the caller who passed something else. */
export function unwrap(object: SObject, role: string = "the object"): Value {
  const value = tryUnwrap(object);
  if (value === undefined) throw badArgument(role, "an SObject");
  return value;
}
