import { expectArray, expectExpr } from "../api/expect.js";
import { ClassEnv } from "../ClassEnv.js";
import { Env } from "../Env.js";
import { hooksOf } from "../interpreter/EnvHooks.js";
import { type NativeClass, native } from "../interpreter/NativeClass.js";
import { EMPTY_ARRAY } from "../model/arrays/arrays.js";
import { unwrap, wrap } from "../model/hooks/handle.js";
import { Op } from "../model/operators.js";
import { bare, Classed, Expr } from "../model/values.js";
import type { SObject } from "../SObject.js";

/** Gives a native class the public face of a ClassEnv, for apps that call `find_class` and delegate to it. */
export class StandardClassEnv extends ClassEnv {
  readonly [native]: NativeClass;

  constructor(name: string | null, nativeClass: NativeClass) {
    super(name);
    this[native] = nativeClass;
  }

  override pack(object: SObject, env: Env | null = null): SObject {
    return this.#convert("pack", object, env);
  }

  override unpack(object: SObject, env: Env | null = null): SObject {
    return this.#convert("unpack", object, env);
  }

  override call(object: SObject, method: SObject, args: SObject | null, env: Env | null = null): SObject {
    const [target, selector] = [unwrap(object), unwrap(method, "the method")];
    const array = args === null ? EMPTY_ARRAY : expectArray(unwrap(args, "the arguments"));
    const hooks = hooksOf(env ?? Env.get_default());
    const name = bare(selector);
    const result =
      typeof name === "string"
        ? hooks.evaluating((evaluation) => this[native].call(target, name, array, evaluation))
        : undefined;
    return wrap(
      result === undefined ? new Expr(Op.CALL, [new Expr(Op.SEL, [target, selector]), array]) : result,
      hooks.binding,
    );
  }

  override eval(expression: SObject, env: Env | null = null): SObject {
    const data = expectExpr(unwrap(expression, "the expression"));
    const hooks = hooksOf(env ?? Env.get_default());
    return wrap(
      hooks.evaluating((evaluation) => this[native].evaluate(data, data.operands[0], evaluation)),
      hooks.binding,
    );
  }

  #convert(hook: "pack" | "unpack", object: SObject, env: Env | null): SObject {
    const value = unwrap(object);
    const converted =
      value instanceof Classed ? this[native][hook]?.(value, (env ?? Env.get_default()).limits) : undefined;
    return converted === undefined || converted === value ? object : wrap(converted);
  }
}
