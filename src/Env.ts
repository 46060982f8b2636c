import { ClassEnv } from "./ClassEnv.js";
import { badArgument } from "./model/errors/SObjectError.js";
import { tryUnwrap } from "./model/hooks/handle.js";
import { DEFAULT_LIMITS, type Limits } from "./model/limits/limits.js";
import type { SObject } from "./SObject.js";
import { DEFAULT_PROCESSING, MessageType, processMessage } from "./serialize/report.js";

/**
 * Names the method through which the library asks for a reference. StdEnv extends it to paths.
 * @internal
 */
export const lookUp = Symbol("lookUp");

// Appendix D has Env create its own subclass. StdEnv ties that knot by registering here when it loads.
let createStandard: () => Env;
let defaultEnv: Env | undefined;

/** @internal */
export function registerStandardEnv(create: () => Env): void {
  createStandard = create;
}

function className(name: string | null): string {
  if (typeof name === "string") return name;
  if (name !== null && name !== undefined) throw badArgument("the class name", "a string or null");
  return "";
}

/**
 * The hooks, classes and limits under which objects are read, evaluated and written (section D.1).
 * A plain `Env` has no classes, so it does no arithmetic: most apps extend `StdEnv`.
 */
export class Env {
  /** An operation failed. */
  static readonly MSG_ERR = MessageType.ERR;
  /** An operation succeeded, but perhaps not as meant. */
  static readonly MSG_WARN = MessageType.WARN;
  /** Information that production may discard. */
  static readonly MSG_INFO = MessageType.INFO;
  /** Information for debugging. */
  static readonly MSG_DEBUG = MessageType.DEBUG;

  /** Set by every `MSG_ERR`. Only the app clears it. */
  error = false;

  /** This environment's own limits. Change one with `env.limits.depth = 100`. */
  limits: Limits = { ...DEFAULT_LIMITS };

  readonly #classes = new Map<string, ClassEnv>();

  /** Makes an environment without classes or variables. */
  constructor() {
    Object.defineProperty(this, "message", { value: processMessage, writable: true, configurable: true });
  }

  /** A new `StdEnv`, with the operators of Appendix B and the standard classes. */
  static STANDARD(): Env {
    return createStandard();
  }

  /** The environment that is used when none is given or bound. It starts as a `StdEnv`. */
  static get_default(): Env {
    defaultEnv ??= createStandard();
    return defaultEnv;
  }

  /** Replaces the default environment, for the whole process. */
  static set_default(env: Env): void {
    if (!(env instanceof Env)) throw badArgument("the default environment", "an Env");
    defaultEnv = env;
  }

  /** The class environments by name. The default class has the empty name. */
  get classEnv(): ReadonlyMap<string, ClassEnv> {
    return this.#classes;
  }

  /**
   * Receives errors and warnings. Each of `msgArgs` is a fact in the text serialization.
   * Return 0 if you have handled the message, or -1 to have errors and warnings printed to standard error.
   */
  message(
    _msgType: number,
    _msgID: string,
    _msgArgs: Readonly<Record<string, string>>,
    _message: string,
  ): number {
    return DEFAULT_PROCESSING;
  }

  /** The text that stands for an object within a string, or null for its `to_string()`. */
  str(_object: SObject): string | null {
    return null;
  }

  /** The value of a reference, or null to leave it in place. `$a` asks for `a`, and `${a}` for `{a}`. */
  vref(_ref: string): SObject | null {
    return null;
  }

  /** The text of a reference within a string, or null to leave it in place. By default, `vref` and then `str`. */
  vref_str(ref: string): string | null {
    return this[lookUp](ref)?.str(this) ?? null;
  }

  /**
   * Normalizes text when it is read or compared (section 5.4.2). By default it stays as it is.
   *
   * @example
   * override normalize(text: string) { return text.normalize("NFC"); }
   */
  normalize(text: string): string {
    return text;
  }

  /** Adds a class environment, replacing one of the same name. One without a name becomes the default class. */
  add_class(classEnv: ClassEnv): void {
    if (!(classEnv instanceof ClassEnv)) throw badArgument("the class environment", "a ClassEnv");
    this.#classes.set(className(classEnv.name), classEnv);
  }

  /** The class environment of that name, else the default class, else null. */
  find_class(name: string | null): ClassEnv | null {
    return this.#classes.get(className(name)) ?? this.#classes.get("") ?? null;
  }

  /** @internal */
  [lookUp](ref: string): SObject | null {
    const found = this.vref(ref) ?? null;
    if (found !== null && tryUnwrap(found) === undefined)
      throw badArgument("the result of vref()", "an SObject or null");
    return found;
  }
}
