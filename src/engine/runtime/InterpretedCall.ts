import type { Evaluation } from "../../interpreter/Evaluation.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import { isConstant } from "../../model/isConstant.js";
import { Op } from "../../model/operators.js";
import {
  ArrayValue,
  bare,
  classOf,
  Expr,
  isSymbolic,
  Reference,
  type Value,
  withClass,
} from "../../model/values.js";
import type { Argument, Binding, Match } from "../analysis/scopes.js";
import type { Each } from "../declarations/Declaration.js";
import type { FunctionOptions } from "../options.js";
import { type Operand, toStoredValue } from "./operands.js";

/** Binding a name and checking the result for symbols takes about as long as this many steps. */
const STEPS_PER_BINDING = 4;

/** One call of a declared function within `SObject.eval`, where an argument may turn out not to be known. */
export class InterpretedCall {
  private readonly operands: Value[] = [];
  private readonly lazy: (() => Operand)[] = [];
  private readonly keyed: Record<string, Operand> = {};
  private carried: Binding | undefined = undefined;
  /** Whether something that the function asked for is not known, so that the call must stay. */
  private stays = false;
  private each: Each = (item) => {
    this.evaluation.budget.step(STEPS_PER_BINDING);
    return item;
  };

  constructor(
    private readonly match: Match,
    private readonly evaluation: Evaluation,
    private readonly options: FunctionOptions,
  ) {}

  /** Evaluates the plain arguments, and tells whether they are known. `target` is the first, unless that has a key. */
  prepare(target: Value | undefined): boolean {
    const { evaluation } = this;
    for (let i = 0; i < this.match.args.length; i++) {
      const argument = this.match.args[i];
      const { parameter, written, binds } = argument;
      const given = i === 0 ? target : undefined;
      if (parameter.lazy) this.defer(argument, given);
      else if (parameter.forgiving) this.forgive(given as Value);
      else {
        const value = this.known(
          toTheBottom(given === undefined ? evaluation.evaluate(written) : given, evaluation),
        );
        if (parameter.keyed) this.keyed[parameter.name] = value;
        else this.operands.push(value);
        this.carried = binds ?? this.carried;
      }
    }
    return !this.stays;
  }

  /** Undefined if the call stays in place. */
  apply(): Value | undefined {
    const { evaluation, each, lazy, keyed, options } = this;
    const { declaration, args } = this.match;
    const hasEach = args.some(({ parameter }) => parameter.element !== undefined);
    const { bound } = evaluation;
    evaluation.budget.step(declaration.cost - 1);
    try {
      const result = declaration.apply(this.operands, evaluation, { each, hasEach, lazy, keyed, options });
      return this.stays || result === undefined ? undefined : toStoredValue(result, evaluation);
    } catch (error) {
      // A function fails for its operands if it looks into one that is not known.
      if (
        error instanceof SObjectError &&
        error.id !== "limit_exceeded" &&
        (this.stays || error.id === "bad_operands")
      )
        return undefined;
      throw error;
    } finally {
      evaluation.bound = bound;
    }
  }

  /** What is missing has stayed a reference or a path. Any other expression is merely not known yet. */
  private forgive(value: Value): void {
    const data = bare(value);
    if (data instanceof Expr && (!isStep(data) || hasKeyInBrackets(data))) this.stays = true;
    else if (!isSymbolic(value)) this.operands.push(value);
  }

  private defer({ written, parameter, scope, binds }: Argument, given: Value | undefined): void {
    const { evaluation } = this;
    if (parameter.element !== undefined) {
      this.each = (item, total) => {
        evaluation.budget.step(STEPS_PER_BINDING);
        (scope as Binding).value = item;
        if (this.carried !== undefined) this.carried.value = total;
        evaluation.bound = scope;
        return this.known(toTheBottom(evaluation.evaluate(written), evaluation));
      };
    } else if (binds !== undefined) {
      evaluation.budget.step(STEPS_PER_BINDING);
      binds.compute = () => {
        const value = this.within(scope, written);
        // A reference is not evaluated again where it is read, as an expression would be.
        return isConstant(value, evaluation.budget.limits) ? value : new Reference(binds.name);
      };
    } else if (given !== undefined) this.lazy.push(() => given);
    else if (scope === evaluation.bound) this.lazy.push(() => evaluation.evaluate(written));
    else this.lazy.push(() => this.within(scope, written));
  }

  /** A result that is not known may hold the call's names, so it cannot leave the call. */
  private within(scope: Binding | undefined, written: Value): Value {
    const { evaluation } = this;
    const { bound } = evaluation;
    evaluation.bound = scope;
    try {
      return this.known(toTheBottom(evaluation.evaluate(written), evaluation));
    } finally {
      evaluation.bound = bound;
    }
  }

  private known(value: Value): Value {
    this.stays ||= !isConstant(value, this.evaluation.budget.limits);
    return value;
  }
}

function isStep({ operator }: Expr): boolean {
  return operator === Op.SEL || operator === Op.INDEX;
}

/** Only rules select with `["key"]`, so here such a path says nothing about what is missing. */
function hasKeyInBrackets(path: Value): boolean {
  for (let step = bare(path); step instanceof Expr && isStep(step); step = bare(step.operands[0]))
    if (step.operator === Op.INDEX && typeof (bare(step.operands[1]) as ArrayValue).values[0] === "string")
      return true;
  return false;
}

/** An evaluated value with the elements of its arrays evaluated too. */
export function toTheBottom(value: Value, evaluation: Evaluation): Value {
  const data = bare(value);
  if (!(data instanceof ArrayValue) || isConstant(data, evaluation.budget.limits)) return value;
  evaluation.budget.buildArray(data.values.length);
  const values = evaluation.nested(() =>
    data.values.map((element) => toTheBottom(evaluation.evaluate(element), evaluation)),
  );
  return withClass(new ArrayValue(data.keys, values), classOf(value));
}
