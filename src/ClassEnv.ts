import type { Env } from "./Env.js";
import { wrap } from "./model/hooks/handle.js";
import type { SObject } from "./SObject.js";

let noMethod: SObject | undefined;

/**
 * The NIL that the inherited `call` returns. Its identity tells that a class has no such method.
 * @internal
 */
export function noMethodResult(): SObject {
  noMethod ??= wrap(null);
  return noMethod;
}

/**
 * The behaviour of one class of objects (section D.2). A hook fails by throwing an `SObjectError`.
 *
 * @example
 * class Celsius extends ClassEnv {
 *   override name = "celsius";
 *   override call(object: SObject) { return SObject.FLOAT(object.to_double() * 1.8 + 32); }
 * }
 * env.add_class(new Celsius());
 */
export class ClassEnv {
  /** The class name. Null makes this the default class, for every object that has no other. */
  name: string | null;

  /** Makes a class environment. A subclass may pass the name here or set `name`. */
  constructor(name: string | null = null) {
    this.name = name;
  }

  /** Gives the form in which an object of this class is written. Its parts then get their own turn. */
  pack(object: SObject, _env: Env | null = null): SObject {
    return object;
  }

  /** Gives the living form of an object of this class that was just read. Its parts have had their turn. */
  unpack(object: SObject, _env: Env | null = null): SObject {
    return object;
  }

  /**
   * Runs `object.method(args)`. The arguments are not evaluated: call `eval(env)` on those you need.
   * Return null for a failure that you have reported, and `super.call(…)` for a method that you do not have.
   */
  call(_object: SObject, _method: SObject, _args: SObject | null, _env: Env | null = null): SObject | null {
    return noMethodResult();
  }

  /**
   * Evaluates an expression whose first operand, already evaluated, has this class.
   * Return null to leave it in place with its other operands evaluated too.
   */
  eval(_expression: SObject, _env: Env | null = null): SObject | null {
    return null;
  }
}
