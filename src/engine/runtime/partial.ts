import { arrayOf, keysOf, listOf, sliceArray } from "../../model/arrays/arrays.js";
import { EMPTY_DICT } from "../../model/conventions.js";
import { SObjectError } from "../../model/errors/SObjectError.js";
import { isConstant } from "../../model/isConstant.js";
import { Budget } from "../../model/limits/Budget.js";
import { Op } from "../../model/operators.js";
import { joinTexts } from "../../model/text/text.js";
import {
  ArrayValue,
  bare,
  classOf,
  Expr,
  isText,
  Reference,
  type Template,
  type Text,
  type Value,
  withClass,
} from "../../model/values.js";
import { pathExpressionOf } from "../../StdEnv/referencePaths.js";
import { callOf, isQuote } from "../analysis/calls.js";
import { type ReadListener, visitReads } from "../analysis/reads.js";
import { type Argument, type Binding, matchCall } from "../analysis/scopes.js";
import { textOf } from "../functions/strings.js";
import { Planner } from "../plan/Planner.js";
import { type Operand, toStoredValue } from "./operands.js";
import { isTrue } from "./operate.js";
import { Run } from "./Run.js";

/** Making an error takes about as long as this many steps. */
const STEPS_PER_FAILURE = 100;

/** The expression that is left when all that the run's variables allow has been evaluated. */
export function evaluatePartially(expression: Value, { settings, variables, budget }: Run): Value {
  const run = new Run(new Planner({ ...settings, terse: true }, undefined), variables, budget);
  const remaining = new Folding(run).fold(expression, undefined);
  new Budget(run.budget.limits).buildExpanded(remaining, 0);
  return remaining;
}

/** The outcome of evaluating a part whose variables are all known. */
type Outcome = { readonly result: Operand } | { readonly failure: SObjectError };

/** A part that fails is kept, to fail again if it is reached: a guard that is not known yet may skip it. */
class Folding {
  private readonly known = new Map<string, boolean>();
  /** How many calls of `has` and `default` enclose what is being folded. */
  private forgiving = 0;

  private readonly charge = (steps: number): void => this.run.budget.step(steps);

  constructor(private readonly run: Run) {}

  /** `scope`: the names that the calls around it bind. One that has no value is not known yet. */
  fold(value: Value, scope: Binding | undefined): Value {
    if (isConstant(value, this.run.budget.limits)) return value;
    const outcome = this.outcomeOf(value, scope);
    if (outcome && "result" in outcome) return this.embed(outcome.result);
    const data = bare(value);
    const className = classOf(value);
    let folded: Value;
    if (outcome?.failure.id === "unknown_key" && this.endsAtMissingKey(data, scope)) {
      // The dictionary that lacks the key need not travel with the result.
      folded = new Expr(Op.SEL, [EMPTY_DICT, String(outcome.failure.args.key)]);
    } else if (data instanceof Expr)
      folded = data.operator === Op.CALL ? this.call(data, scope) : this.expression(data, scope);
    else if (data instanceof ArrayValue) {
      const keys = keysOf(data).map((key) => this.fold(key, scope));
      folded = arrayOf(
        keys,
        data.values.map((element) => this.fold(element, scope)),
      );
    } else
      folded =
        data instanceof Reference ? this.reference(data, scope) : this.template(data as Template, scope);
    return className === null ? folded : castLater(folded, className);
  }

  /** Undefined if something that the value reads is not known. */
  private outcomeOf(value: Value, scope: Binding | undefined): Outcome | undefined {
    const { run } = this;
    let complete = true;
    const variable = (name: string): void => {
      if (!this.known.has(name)) this.known.set(name, run.variable(name) !== undefined);
      complete &&= this.known.get(name) === true;
    };
    const unnamed = (): void => {
      complete = false;
    };
    const bound = (binding: Binding): void => {
      complete &&= binding.value !== undefined;
    };
    visitReads(value, run.settings, { variable, bound, unnamed, charge: this.charge }, scope);
    if (!complete) return undefined;
    try {
      return { result: run.planner.planLater(value, scope)(run) };
    } catch (failure) {
      if (!(failure instanceof SObjectError) || failure.id === "limit_exceeded") throw failure;
      run.budget.step(STEPS_PER_FAILURE);
      return { failure };
    }
  }

  /** Whether a path fails at a step of its own, not within an operand that `has` would not forgive. */
  private endsAtMissingKey(data: Value, scope: Binding | undefined): boolean {
    if (data instanceof Reference) return typeof data.name === "string";
    if (!(data instanceof Expr) || data.operator !== Op.SEL) return false;
    return data.operands.every((operand) => "result" in (this.outcomeOf(operand, scope) ?? {}));
  }

  /** Data that holds references or expressions is quoted, so that it stays data. */
  private embed(result: Operand): Value {
    const value = toStoredValue(result, this.run);
    return isConstant(value, this.run.budget.limits)
      ? value
      : new Expr(Op.CALL, [new Expr(Op.SEL, [null, "quote"]), listOf([value])]);
  }

  private expression({ operator, operands }: Expr, scope: Binding | undefined): Value {
    const first = this.fold(operands[0], scope);
    const decides = operator === Op.COND || operator === Op.AND || operator === Op.OR;
    if (decides && isConstant(first, this.run.budget.limits)) {
      const truth = isTrue(first, this.run);
      if (operator === Op.COND) return this.branch(this.fold(operands[truth ? 1 : 2], scope));
      if (truth === (operator === Op.OR)) return truth;
    }
    const rest = operands.slice(1).map((operand) => {
      if (operator !== Op.INDEX) return this.fold(operand, scope);
      const { keys, values } = bare(operand) as ArrayValue;
      return new ArrayValue(
        keys,
        values.map((bound) => this.fold(bound, scope)),
      );
    });
    return new Expr(operator, [first, ...rest]);
  }

  /** `has` forgives a missing path, but not one within a conditional, so its branch must not become a bare path. */
  private branch(folded: Value): Value {
    return this.forgiving > 0 ? new Expr(Op.SEQ, [null, folded]) : folded;
  }

  private call(expression: Expr, scope: Binding | undefined): Value {
    const call = callOf(expression);
    const match = matchCall(call, this.run.settings, scope);
    const fold = (argument: Value): Value => this.fold(argument, scope);
    let args: ArrayValue;
    if (match === undefined)
      args = new ArrayValue(
        call.args.keys,
        call.args.values.map((value, i) => (i > 0 && isQuote(call) ? value : fold(value))),
      );
    else {
      const { declaration } = match;
      args = declaration.prune
        ? listOf(declaration.prune(call.args.values, fold, this.run))
        : this.arguments(match.args);
      if (args.length === 1 && call.args.length > 1) return this.branch(args.values[0]);
    }
    if (!call.isMethod) return new Expr(Op.CALL, [call.name, args]);
    return new Expr(Op.CALL, [
      new Expr(Op.SEL, [args.values[0], fold(call.name)]),
      sliceArray(args, 1, args.length),
    ]);
  }

  /** A name of `let` whose value is known is filled in, and is dropped unless something still reads it. */
  private arguments(args: readonly Argument[]): ArrayValue {
    const { run } = this;
    const values = args.map(({ written, parameter, scope, binds }) => {
      this.forgiving += Number(parameter.forgiving);
      const folded = this.fold(written, scope);
      this.forgiving -= Number(parameter.forgiving);
      if (binds && parameter.lazy && isConstant(folded, run.budget.limits))
        binds.value = run.planner.planLater(folded, undefined)(run);
      return folded;
    });
    if (!args.some(({ binds, parameter }) => binds && parameter.lazy))
      return arrayOf(
        args.map(({ key }) => key),
        values,
      );
    const read = new Set<Binding>();
    let readsAny = false;
    const listener: ReadListener = {
      variable: () => {},
      bound: (binding) => read.add(binding),
      unnamed: () => {
        readsAny = true;
      },
      charge: this.charge,
    };
    const kept: number[] = [];
    for (let i = args.length - 1; i >= 0; i--) {
      const { binds, scope } = args[i];
      // An expression from the environment may read `$it`.
      if (binds && binds.name !== "it" && !readsAny && !read.has(binds)) continue;
      visitReads(values[i], run.settings, listener, scope);
      kept.push(i);
    }
    kept.reverse();
    return arrayOf(
      kept.map((i) => args[i].key),
      kept.map((i) => values[i]),
    );
  }

  private reference(reference: Reference, scope: Binding | undefined): Value {
    if (typeof reference.name === "string") return reference;
    const expression = pathExpressionOf(reference, this.run.hooks);
    if (expression !== undefined) return this.fold(expression, scope);
    const name = this.template(reference.name, scope);
    if (!isText(name)) return reference;
    return typeof name === "string" ? this.fold(new Reference(name), scope) : new Reference(name);
  }

  /** A string can hold only text and references, so anything else that is left is joined on with `+`. */
  private template({ parts }: Template, scope: Binding | undefined): Value {
    const terms: Value[] = [];
    let pending: (Text | Reference)[] = [];
    for (const part of parts) {
      const outcome = typeof part === "string" ? undefined : this.outcomeOf(part, scope);
      const folded =
        outcome && "result" in outcome
          ? this.embed(textOf(outcome.result, this.run))
          : this.fold(part, scope);
      if (typeof folded === "string" || folded instanceof Reference) pending.push(folded);
      else {
        terms.push(joinTexts(pending), new Expr(Op.CALL, ["string", listOf([folded])]));
        pending = [];
      }
    }
    return [...terms, joinTexts(pending)].reduce((left, right) => new Expr(Op.PLUS, [left, right]));
  }
}

/** A class converts a result, as `{decimal}` does, only where it stands on something that is evaluated. */
function castLater(folded: Value, className: string): Value {
  const evaluatedAgain =
    folded instanceof Expr || folded instanceof Reference || folded instanceof ArrayValue;
  return withClass(evaluatedAgain ? folded : new Expr(Op.SEQ, [null, folded]), className);
}
