import { follow } from "../address/Path.js";
import { Env, lookUp, registerStandardEnv } from "../Env.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { unwrap, wrap } from "../model/hooks/handle.js";
import { SObject } from "../SObject.js";
import { bigintClass } from "./bigintClass.js";
import { decimalClass } from "./decimalClass.js";
import { defaultClass } from "./defaultClass.js";
import { splitReference } from "./referencePaths.js";
import { StandardClassEnv } from "./StandardClassEnv.js";
import { isoTextOf, timeClass } from "./time/timeClass.js";

/**
 * The environment with the operators of Appendix B and the classes `time`, `decimal` and `bigint`.
 * A subclass whose `vref` knows `a` serves `$a`, `${a}` and `${a.b[0]}`.
 *
 * @example
 * class AppEnv extends StdEnv {
 *   override vref(ref: string) { return ref === "user" ? SObject.STRING_raw("ada") : null; }
 * }
 */
export class StdEnv extends Env {
  /** Makes an environment with the standard classes and no variables. */
  constructor() {
    super();
    this.add_class(new StandardClassEnv(null, defaultClass));
    this.add_class(new StandardClassEnv("time", timeClass));
    this.add_class(new StandardClassEnv("decimal", decimalClass));
    this.add_class(new StandardClassEnv("bigint", bigintClass));
  }

  /** A time as ISO 8601 text in UTC, and null for anything else. */
  override str(object: SObject): string | null {
    return object.type() === SObject.TYPE_STRING ? null : (isoTextOf(unwrap(object)) ?? null);
  }

  /** @internal */
  override [lookUp](ref: string): SObject | null {
    const direct = super[lookUp](ref);
    if (direct !== null) return direct;
    const hooks = hooksOf(this);
    const reference = splitReference(ref, hooks);
    const root = reference && super[lookUp](reference.variable);
    if (!root) return null;
    const found = follow(
      unwrap(root, "the result of vref()"),
      reference.path,
      hooks.active ?? hooks.context(),
    );
    return found === undefined ? null : wrap(found, hooks.binding);
  }
}

registerStandardEnv(() => new StdEnv());
