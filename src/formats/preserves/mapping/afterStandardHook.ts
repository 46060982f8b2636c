import { Env } from "../../../Env.js";
import { SObjectError } from "../../../model/errors/SObjectError.js";
import { unwrap, wrap } from "../../../model/hooks/handle.js";
import type { Classed } from "../../../model/values.js";

const HOOKED_CLASSES: ReadonlySet<string> = new Set(["time", "decimal", "bigint"]);

/** Made on first use, and only to tell the standard hooks from an app's. */
let standard: Env | undefined;

/**
 * What the object becomes once it is read, or undefined if it is refused then. The standard unpack hooks
 * respell their data for good, while an app's own hook is undone by its `pack` and so does not count.
 */
export function afterStandardHook(classed: Classed, env: Env | null): Classed | undefined {
  const { className } = classed;
  const classEnv = env !== null && HOOKED_CLASSES.has(className) ? env.find_class(className) : null;
  if (classEnv === null) return classed;
  standard ??= Env.STANDARD();
  if (classEnv.unpack !== standard.find_class(className)?.unpack) return classed;
  try {
    return unwrap(classEnv.unpack(wrap(classed), env)) as Classed;
  } catch (error) {
    if (error instanceof SObjectError) return undefined;
    throw error;
  }
}
