import { findByIndex } from "../address/operations.js";
import { type ClassEnv, noMethodResult } from "../ClassEnv.js";
import { listOf } from "../model/arrays/arrays.js";
import { abridge } from "../model/errors/printable.js";
import { newError, type SObjectError } from "../model/errors/SObjectError.js";
import { unwrap, wrap } from "../model/hooks/handle.js";
import type { Context } from "../model/hooks/hooks.js";
import type { Convert } from "../model/js/fromJs.js";
import type { Budget } from "../model/limits/Budget.js";
import { checkDepth } from "../model/limits/limits.js";
import { isInt } from "../model/numbers.js";
import { Op, type Operator } from "../model/operators.js";
import { stringOf } from "../model/text/stringOf.js";
import { renamed, substituteText } from "../model/text/substitute.js";
import {
  ArrayValue,
  bare,
  Classed,
  classOf,
  Expr,
  isSymbolic,
  Reference,
  Template,
  type Value,
  withClass,
} from "../model/values.js";
import type { EnvHooks } from "./EnvHooks.js";
import { nativeClassOf } from "./NativeClass.js";

/** How numbers behave: as in Appendix B, as in JavaScript, or as decimals. */
export type NumberMode = "spec" | "js" | "decimal";

/** Asking a hook for an expression and watching for a cycle takes about as long as this many steps. */
const STEPS_PER_FOLLOWED_REFERENCE = 10;

/** The outcome of the `call` that a class inherits: NIL, unless a function has that name. */
export const INHERITED_CALL = Symbol("inherited call");

/** Names the method through which an environment answers calls that no class has. */
export const callFunction = Symbol("callFunction");

/** Names the method that tells whether a function's first argument may be missing. */
export const forgives = Symbol("forgives");

/** A result, or the work that gives it. Loops within loops fit the stack only if the frames that prepare one have left it. */
export type Answer = Value | undefined | (() => Value | undefined);

/** The names that `let` and the loops bind. */
export interface BoundNames {
  /** Those that an expression sees which the environment gives for a reference. */
  readonly forEnvironment: BoundNames | undefined;
}

export interface FunctionProvider {
  [forgives]?(name: Value): boolean;
  /** `target` is undefined for `name(args)`. An undefined result leaves the call in place. */
  [callFunction]?(name: string, target: Value | undefined, args: ArrayValue, evaluation: Evaluation): Answer;
}

/** One run of `eval` (section D.3.4): it resolves references, and hands each expression to its class. */
export class Evaluation implements Context {
  /** The names that the calls in progress have bound. */
  bound: BoundNames | undefined = undefined;
  /** What `now()` gave first. */
  now: Value | undefined = undefined;
  /** The option of that name, which only rules have. */
  convert: Convert | undefined = undefined;
  /** What `convert` has given for each instance. */
  plainForms: Map<unknown, unknown> | undefined = undefined;
  depth = 0;
  private openReferences: string[] | undefined = undefined;

  constructor(
    readonly hooks: EnvHooks,
    readonly budget: Budget,
    readonly numbers: NumberMode = "spec",
  ) {}

  /** Whether what cannot be evaluated is an error, not a symbolic result. */
  get strict(): boolean {
    return false;
  }

  get normalizes(): boolean {
    return this.hooks.normalize !== null;
  }

  get equatesNumbers(): boolean {
    return this.numbers !== "spec";
  }

  /** Tells of a result that is seldom what was meant. Only a rule warns of it: `SObject.eval` keeps to the specification. */
  doubt(_warning: () => SObjectError): void {}

  /** Runs work with this as the environment's evaluation in progress. */
  activate<Result>(work: () => Result): Result {
    const { active } = this.hooks;
    this.hooks.active = this;
    try {
      return work();
    } finally {
      this.hooks.active = active;
    }
  }

  evaluate(value: Value): Value {
    const data = bare(value);
    let result: Value;
    if (data instanceof Template) result = substituteText(data, this);
    else if (data instanceof Reference) result = this.reference(data);
    else if (data instanceof Expr) {
      this.budget.step(1);
      checkDepth(this.depth++, this.budget.limits);
      try {
        result =
          data.operator === Op.CALL ? this.call(data) : this.dispatch(data, this.evaluate(data.operands[0]));
      } finally {
        this.depth--;
      }
    } else return value;
    if (result === data) return value;
    return value instanceof Classed ? this.cast(result, value.className) : result;
  }

  /** The evaluated bounds of an index or a slice. Arguments of any other form stay as they are. */
  bounds(args: Value): Value {
    const { keys, values } = bare(args) as ArrayValue;
    if (keys !== null || values.length < 1 || values.length > 2) return args;
    // Not `map`, whose two frames would exhaust the stack before the depth limit.
    const first = this.evaluate(values[0]);
    return listOf(values.length === 1 ? [first] : [first, this.evaluate(values[1])]);
  }

  /** For an argument that may be missing: an index out of range stays in place, as an unknown key does, and is not nil. */
  evaluateOptional(value: Value): Value {
    if (!(value instanceof Expr) || value.operator !== Op.INDEX) return this.evaluate(value);
    this.budget.step(1);
    return this.nested(() => {
      const sequence = this.evaluate(value.operands[0]);
      if (nativeClassOf(this.classEnvOf(sequence)) === undefined) return this.dispatch(value, sequence);
      const operands = [sequence, this.bounds(value.operands[1])];
      const found = this.operate(Op.INDEX, operands);
      const index = bare((bare(operands[1]) as ArrayValue).values[0]);
      const isMissing = found === null && isInt(index) && findByIndex(sequence, index) === undefined;
      return isMissing ? this.unapplied(Op.INDEX, operands) : found;
    });
  }

  /** An element of an array operand. Evaluating an array leaves its elements as they are, until an operator needs them. */
  element(value: Value): Value {
    return this.evaluate(value);
  }

  /** Runs work one level deeper. */
  nested<Result>(work: () => Result): Result {
    checkDepth(this.depth++, this.budget.limits);
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /** Applies an operator to evaluated operands, in the class of the first. Undefined if it does not apply. */
  tryOperate(operator: Operator, operands: readonly Value[]): Value | undefined {
    const classEnv = this.classEnvOf(operands[0]);
    const nativeClass = nativeClassOf(classEnv);
    if (nativeClass !== undefined) return nativeClass.operate(operator, operands, this);
    const expression = new Expr(operator, operands);
    const result = classEnv === null ? undefined : this.runEvalHook(classEnv, expression);
    return result === expression ? undefined : result;
  }

  operate(operator: Operator, operands: readonly Value[]): Value {
    const result = this.tryOperate(operator, operands);
    return result === undefined ? this.unapplied(operator, operands) : result;
  }

  /**
   * Whether an operator on these is sure to be Appendix B's, element by element. The caller then recurses by
   * itself, since the way through the class takes too much stack for arrays that are nested to the limit.
   */
  isElementwise(left: Value, right: Value): boolean {
    if (!(left instanceof ArrayValue || right instanceof ArrayValue)) return false;
    if (left instanceof Classed || right instanceof Classed) return false;
    return nativeClassOf(this.classEnvOf(left)) !== undefined;
  }

  /** The result of an operator that does not apply to its evaluated operands. */
  unapplied(operator: Operator, operands: readonly Value[]): Value {
    this.budget.buildElements(operands.length);
    return new Expr(operator, operands);
  }

  /** Applies the class of an expression or a reference to its result. */
  cast(result: Value, className: string): Value {
    const classed = withClass(result, className) as Classed;
    if (isSymbolic(result) || classed.value instanceof Template) return classed;
    const nativeClass = nativeClassOf(this.classEnvOf(classed));
    if (nativeClass?.cast === undefined) return classed;
    this.budget.convert(classed);
    return nativeClass.cast(classed, this.budget.limits);
  }

  /** Calls a method of the target's class, else a function of the environment. Undefined if neither has it. */
  callMethod(target: Value, selector: Value, args: ArrayValue): Value | undefined {
    const result = this.callClassMethod(target, selector, args);
    if (result !== undefined && result !== INHERITED_CALL) return result;
    const name = bare(selector);
    const answer = typeof name === "string" ? this.callFunction(name, target, args) : undefined;
    const fromFunction = typeof answer === "function" ? answer() : answer;
    return fromFunction === undefined && result === INHERITED_CALL ? null : fromFunction;
  }

  /** Undefined or INHERITED_CALL if the class does not have the method. */
  callClassMethod(
    target: Value,
    selector: Value,
    args: ArrayValue,
  ): Value | undefined | typeof INHERITED_CALL {
    const classEnv = this.classEnvOf(target);
    const nativeClass = nativeClassOf(classEnv);
    const name = bare(selector);
    if (classEnv === null || nativeClass !== undefined) {
      return typeof name === "string" ? nativeClass?.call(target, name, args, this) : undefined;
    }
    const { env, binding } = this.hooks;
    const answer = classEnv.call(wrap(target, binding), wrap(selector, binding), wrap(args, binding), env);
    if (answer === null || answer === undefined) {
      env.error = true;
      throw callFailed(target, stringOf(selector, this.budget));
    }
    if (answer === noMethodResult()) return INHERITED_CALL;
    const result = unwrap(answer, "the result of call()");
    return isCallOn(result, target, selector) ? undefined : result;
  }

  classEnvOf(value: Value): ClassEnv | null {
    return this.hooks.env.find_class(classOf(value));
  }

  /** Evaluates what a reference gave, watching for a cycle. */
  following<Result>(name: string, work: () => Result): Result {
    this.openReferences ??= [];
    const start = this.openReferences.indexOf(name);
    if (start !== -1) {
      const chain = [...this.openReferences.slice(start), name];
      throw newError(
        "reference_cycle",
        `a reference depends on itself: $${abridge(chain.join(" → $"), 200)}`,
        { chain },
      );
    }
    this.budget.step(STEPS_PER_FOLLOWED_REFERENCE);
    this.openReferences.push(name);
    const { bound } = this;
    this.bound = bound?.forEnvironment;
    try {
      return this.nested(work);
    } finally {
      this.bound = bound;
      this.openReferences.pop();
    }
  }

  protected reference(reference: Reference): Value {
    this.budget.step(1);
    const name = substituteText(reference.name, this);
    const found = typeof name === "string" ? this.hooks.reference(name) : undefined;
    if (found === undefined) return renamed(reference, name);
    const data = bare(found);
    return data instanceof Expr || data instanceof Template
      ? this.following(name as string, () => this.evaluate(found))
      : found;
  }

  private dispatch(expression: Expr, first: Value): Value {
    const classEnv = this.classEnvOf(first);
    const nativeClass = nativeClassOf(classEnv);
    if (nativeClass !== undefined) return nativeClass.evaluate(expression, first, this);
    const { operator, operands } = expression;
    const result =
      classEnv === null ? undefined : this.runEvalHook(classEnv, new Expr(operator, operands.with(0, first)));
    if (result !== undefined) return result;
    return this.unapplied(
      operator,
      operands.map((operand, i) =>
        i === 0 ? first : operator === Op.INDEX ? this.bounds(operand) : this.evaluate(operand),
      ),
    );
  }

  private runEvalHook(classEnv: ClassEnv, expression: Expr): Value | undefined {
    const result = classEnv.eval(wrap(expression, this.hooks.binding), this.hooks.env) ?? undefined;
    return result === undefined ? undefined : unwrap(result, "the result of eval()");
  }

  private call(expression: Expr): Value {
    const [callee, args] = expression.operands;
    const method = bare(callee);
    if (!(method instanceof Expr) || method.operator !== Op.SEL) {
      const answer =
        typeof callee === "string"
          ? this.callFunction(callee, undefined, bare(args) as ArrayValue)
          : undefined;
      const result = typeof answer === "function" ? answer() : answer;
      return result === undefined ? this.dispatch(expression, this.evaluate(callee)) : result;
    }
    const target = (this.hooks.env as FunctionProvider)[forgives]?.(method.operands[1])
      ? this.evaluateOptional(method.operands[0])
      : this.evaluate(method.operands[0]);
    const selector = this.evaluate(method.operands[1]);
    const result = this.callMethod(target, selector, bare(args) as ArrayValue);
    if (result !== undefined) return result;
    return this.unapplied(Op.CALL, [withClass(new Expr(Op.SEL, [target, selector]), classOf(callee)), args]);
  }

  private callFunction(name: string, target: Value | undefined, args: ArrayValue): Answer {
    return (this.hooks.env as FunctionProvider)[callFunction]?.(name, target, args, this);
  }
}

function callFailed(target: Value, method: string): SObjectError {
  const className = classOf(target);
  return newError(
    "call_failed",
    `the method ${abridge(method)} of ${className === null ? "the default class" : `{${className}}`} failed`,
    { method, className },
  );
}

/** Appendix C has a class answer a method that it lacks with the call itself. */
function isCallOn(result: Value, target: Value, selector: Value): boolean {
  const callee = result instanceof Expr && result.operator === Op.CALL ? result.operands[0] : null;
  return (
    callee instanceof Expr &&
    callee.operator === Op.SEL &&
    Object.is(callee.operands[0], target) &&
    Object.is(callee.operands[1], selector)
  );
}
