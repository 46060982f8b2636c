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
import { bindsItem, callOf, isQuote } from "../analysis/calls.js";
import { visitReads } from "../analysis/reads.js";
import { pathExpressionOf } from "../analysis/references.js";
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
  const remaining = new Folding(run).fold(expression, false);
  new Budget(run.budget.limits).buildExpanded(remaining, 0);
  return remaining;
}

/** The outcome of evaluating a part whose variables are all known. */
type Attempt = { readonly result: Operand } | { readonly failure: SObjectError };

/** A part that fails is kept, to fail again if it is reached: a guard that is not known yet may skip it. */
class Folding {
  private readonly known = new Map<string, boolean>();
  /** How many calls of `has` and `default` enclose what is being folded. */
  private forgiving = 0;

  constructor(private readonly run: Run) {}

  /** `inLoop`: within the expression of a `filter` or its kin that stays, so that `$it` is not known. */
  fold(value: Value, inLoop: boolean): Value {
    if (isConstant(value, this.run.budget.limits)) return value;
    const attempt = this.attempt(value, inLoop);
    if (attempt && "result" in attempt) return this.embed(attempt.result);
    const data = bare(value);
    const className = classOf(value);
    let folded: Value;
    if (attempt?.failure.id === "unknown_key" && this.endsAtMissingKey(data, inLoop)) {
      // The dictionary that lacks the key need not travel with the result.
      folded = new Expr(Op.SEL, [EMPTY_DICT, String(attempt.failure.args.key)]);
    } else if (data instanceof Expr)
      folded = data.operator === Op.CALL ? this.call(data, inLoop) : this.expression(data, inLoop);
    else if (data instanceof ArrayValue) {
      const keys = keysOf(data).map((key) => this.fold(key, inLoop));
      folded = arrayOf(
        keys,
        data.values.map((element) => this.fold(element, inLoop)),
      );
    } else
      folded =
        data instanceof Reference ? this.reference(data, inLoop) : this.template(data as Template, inLoop);
    return className === null ? folded : castLater(folded, className);
  }

  /** Undefined if something that the value reads is not known. */
  private attempt(value: Value, inLoop: boolean): Attempt | undefined {
    const { run } = this;
    let complete = true;
    const variable = (name: string): void => {
      if (!this.known.has(name)) this.known.set(name, run.variable(name) !== undefined);
      complete &&= this.known.get(name) === true && !(inLoop && name === "it");
    };
    const unnamed = (): void => {
      complete = false;
    };
    visitReads(value, run.settings, { variable, unnamed, charge: (steps) => run.budget.step(steps) });
    if (!complete) return undefined;
    try {
      return { result: run.planner.planLater(value)(run) };
    } catch (failure) {
      if (!(failure instanceof SObjectError) || failure.id === "limit_exceeded") throw failure;
      run.budget.step(STEPS_PER_FAILURE);
      return { failure };
    }
  }

  /** Whether a path fails at a step of its own, not within an operand that `has` would not forgive. */
  private endsAtMissingKey(data: Value, inLoop: boolean): boolean {
    if (data instanceof Reference) return typeof data.name === "string";
    if (!(data instanceof Expr) || data.operator !== Op.SEL) return false;
    return data.operands.every((operand) => "result" in (this.attempt(operand, inLoop) ?? {}));
  }

  /** Data that holds references or expressions is quoted, so that it stays data. */
  private embed(result: Operand): Value {
    const value = toStoredValue(result, this.run);
    return isConstant(value, this.run.budget.limits)
      ? value
      : new Expr(Op.CALL, [new Expr(Op.SEL, [null, "quote"]), listOf([value])]);
  }

  private expression({ operator, operands }: Expr, inLoop: boolean): Value {
    const first = this.fold(operands[0], inLoop);
    const decides = operator === Op.COND || operator === Op.AND || operator === Op.OR;
    if (decides && isConstant(first, this.run.budget.limits)) {
      const truth = isTrue(first, this.run);
      if (operator === Op.COND) {
        const branch = this.fold(operands[truth ? 1 : 2], inLoop);
        // `has` forgives a missing path, but not one within a conditional, so the branch must not become a bare path.
        return this.forgiving > 0 ? new Expr(Op.SEQ, [null, branch]) : branch;
      }
      if (truth === (operator === Op.OR)) return truth;
    }
    const rest = operands.slice(1).map((operand) => {
      if (operator !== Op.INDEX) return this.fold(operand, inLoop);
      const { keys, values } = bare(operand) as ArrayValue;
      return new ArrayValue(
        keys,
        values.map((bound) => this.fold(bound, inLoop)),
      );
    });
    return new Expr(operator, [first, ...rest]);
  }

  private call(expression: Expr, inLoop: boolean): Value {
    const call = callOf(expression);
    const loops = bindsItem(call, this.run.settings);
    const forgives = Number(call.name === "has" || call.name === "default");
    this.forgiving += forgives;
    const values = call.args.values.map((argument, i) =>
      i > 0 && isQuote(call) ? argument : this.fold(argument, inLoop || (i === 1 && loops)),
    );
    this.forgiving -= forgives;
    const args = new ArrayValue(call.args.keys, values);
    if (!call.isMethod) return new Expr(Op.CALL, [call.name, args]);
    return new Expr(Op.CALL, [
      new Expr(Op.SEL, [values[0], this.fold(call.name, inLoop)]),
      sliceArray(args, 1, values.length),
    ]);
  }

  private reference(reference: Reference, inLoop: boolean): Value {
    if (typeof reference.name === "string") return reference;
    const expression = pathExpressionOf(reference, this.run.hooks);
    if (expression !== undefined) return this.fold(expression, inLoop);
    const name = this.template(reference.name, inLoop);
    if (!isText(name)) return reference;
    return typeof name === "string" ? this.fold(new Reference(name), inLoop) : new Reference(name);
  }

  /** A string can hold only text and references, so anything else that is left is joined on with `+`. */
  private template({ parts }: Template, inLoop: boolean): Value {
    const terms: Value[] = [];
    let pending: (Text | Reference)[] = [];
    for (const part of parts) {
      const attempt = typeof part === "string" ? undefined : this.attempt(part, inLoop);
      const folded =
        attempt && "result" in attempt
          ? this.embed(textOf(attempt.result, this.run))
          : this.fold(part, inLoop);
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
