import { arrayOf, EMPTY_ARRAY, keysOf, listOf, sliceArray } from "../../model/arrays/arrays.js";
import { EMPTY_DICT, foreignTextOf } from "../../model/conventions.js";
import { isConstant } from "../../model/isConstant.js";
import { Budget } from "../../model/limits/Budget.js";
import { Op } from "../../model/operators.js";
import { joinTexts } from "../../model/text/text.js";
import {
  ArrayValue,
  bare,
  Classed,
  classOf,
  Expr,
  isSymbolic,
  Reference,
  type Template,
  type Text,
  type Value,
} from "../../model/values.js";
import { computedTargetOf, isPlainPiece, pathExpressionOf } from "../../StdEnv/referencePaths.js";
import { callOf, isQuote } from "../analysis/calls.js";
import { type Argument, type Binding, type Match, matchCall } from "../analysis/scopes.js";
import { textOf } from "../functions/strings.js";
import { doubtStepsAfter, stepsAfter } from "../runtime/doubts.js";
import type { Operand } from "../runtime/operands.js";
import { isTrue } from "../runtime/operate.js";
import { Run } from "../runtime/Run.js";
import { Knowledge } from "./Knowledge.js";
import { asDelta, castLater, embed, pathFrom, withoutUnread } from "./remainders.js";

/** The expression that is left when all that the run's variables allow has been evaluated. */
export function evaluatePartially(expression: Value, { planner, variables, budget }: Run): Value {
  const remaining = new Folding(new Run(planner.terse(), variables, budget)).fold(expression, undefined);
  new Budget(budget.limits).buildExpanded(remaining, 0);
  return remaining;
}

/** A part that fails is kept, to fail again if it is reached: a guard that is not known yet may skip it. */
class Folding {
  private readonly knowledge: Knowledge;
  /** How many calls of `has` and `default` enclose what is being folded. */
  private forgiving = 0;
  /** How often a part has been dropped. What is around it may then read nothing unknown any more. */
  private dropped = 0;

  constructor(private readonly run: Run) {
    this.knowledge = new Knowledge(run);
  }

  /**
   * `scope`: the names that the calls around it bind. One that has no value is not known yet.
   * `isTest`: only its truth is used, so once that is known it becomes `true` or `false`.
   */
  fold(value: Value, scope: Binding | undefined, isTest: boolean = false): Value {
    if (this.isConstant(value)) return isTest ? isTrue(value, this.run) : value;
    const { dropped } = this;
    const outcome = this.knowledge.outcomeOf(value, scope);
    if (outcome && "result" in outcome) return this.written(outcome.result, isTest);
    const key = outcome && this.knowledge.missingKeyOf(value, scope, outcome.failure, this.forgiving > 0);
    const data = bare(value);
    let parts: Value;
    // The dictionary that lacks the key need not travel with the result.
    if (key !== undefined) parts = new Expr(Op.SEL, [EMPTY_DICT, key]);
    else if (data instanceof Reference) parts = this.reference(data, scope);
    else if (data instanceof ArrayValue)
      parts = arrayOf(this.each(keysOf(data), scope), this.each(data.values, scope));
    else if (!(data instanceof Expr)) parts = this.template(data as Template, scope);
    else if (data.operator === Op.CALL) parts = this.call(data, scope);
    else parts = this.expression(data, scope, isTest && data === value);
    const folded = castLater(parts, classOf(value));
    if (this.isConstant(folded)) return isTest ? isTrue(folded, this.run) : folded;
    const after = outcome === undefined && this.dropped > dropped && this.knowledge.outcomeOf(folded, scope);
    return after && "result" in after ? this.written(after.result, isTest) : folded;
  }

  private written(result: Operand, isTest: boolean): Value {
    return isTest && !isSymbolic(result as Value) ? isTrue(result, this.run) : embed(result, this.run);
  }

  private isConstant(value: Value): boolean {
    return isConstant(value, this.run.budget.limits);
  }

  // Here and below not `map`, whose frames would exhaust the stack before the depth limit.
  private each(values: readonly Value[], scope: Binding | undefined, areTests: boolean = false): Value[] {
    const folded: Value[] = [];
    for (let i = 0; i < values.length; i++) folded.push(this.fold(values[i], scope, areTests));
    return folded;
  }

  private expression({ operator, operands }: Expr, scope: Binding | undefined, isTest: boolean): Value {
    const isLogic = operator === Op.AND || operator === Op.OR;
    const decides = isLogic || operator === Op.COND;
    const first = this.fold(
      operands[0],
      scope,
      decides || (operator === Op.NOT && !this.knowledge.hasAppClasses),
    );
    if (decides && typeof first === "boolean") {
      this.dropped++;
      if (operator === Op.COND) return this.branch(this.fold(operands[first ? 1 : 2], scope, isTest));
      if (first === (operator === Op.OR)) return first;
    }
    if (operator === Op.INDEX) {
      const { keys, values } = bare(operands[1]) as ArrayValue;
      return new Expr(operator, [first, new ArrayValue(keys, this.each(values, scope))]);
    }
    const folded = [first].concat(
      this.each(operands.slice(1), scope, isLogic || (isTest && operator === Op.COND)),
    );
    return new Expr(operator, operator === Op.PLUS || operator === Op.MINUS ? folded.map(asDelta) : folded);
  }

  /** `has` forgives a missing path, but not one within a conditional, so its branch must not become a bare path. */
  private branch(folded: Value): Value {
    return this.forgiving > 0 ? new Expr(Op.SEQ, [null, folded]) : folded;
  }

  private call(expression: Expr, scope: Binding | undefined): Value {
    const written = callOf(expression);
    // A computed name comes first, since it decides which arguments are quoted, and which names they bind.
    const call = written.isMethod ? { ...written, name: this.fold(written.name, scope) } : written;
    const match = matchCall(call, this.run.settings, scope);
    const { keys, values } = call.args;
    let args: ArrayValue;
    if (match) args = this.arguments(match);
    else
      args = new ArrayValue(
        keys,
        isQuote(call) ? values.with(0, this.fold(values[0], scope)) : this.each(values, scope),
      );
    if (args.length < values.length) {
      this.dropped++;
      if (args.length === 1) return this.branch(args.values[0]);
    }
    if (call.name === "duration") args = new ArrayValue(args.keys, args.values.map(asDelta));
    if (!call.isMethod) return new Expr(Op.CALL, [call.name, args]);
    const method = new Expr(Op.SEL, [args.values[0], call.name]);
    return new Expr(Op.CALL, [method, sliceArray(args, 1, args.length)]);
  }

  private arguments({ declaration, args }: Match): ArrayValue {
    const { run } = this;
    if (args.length === 0) return EMPTY_ARRAY;
    const first = this.argument(args[0], !this.knowledge.hasAppClasses);
    // A method of the app's class would take the call, and must get all its arguments with their values.
    const isOurs =
      !this.knowledge.hasAppClasses ||
      args[0].key !== null ||
      (this.isConstant(first) && !(first instanceof Classed));
    const folded = [
      isOurs && args[0].parameter.isTest && this.isConstant(first) ? isTrue(first, run) : first,
    ];
    if (isOurs && declaration.prune)
      return listOf(
        declaration.prune(args.length, (i) => (i === 0 ? folded[0] : this.argument(args[i], true))),
      );
    for (let i = 1; i < args.length; i++) folded.push(this.argument(args[i], isOurs));
    return withoutUnread(args, folded, run);
  }

  /** A name of `let` whose value is known is filled in from here on. */
  private argument({ written, parameter, scope, binds }: Argument, isOurs: boolean): Value {
    this.forgiving += Number(parameter.forgiving);
    const folded = this.fold(written, scope, isOurs && parameter.isTest);
    this.forgiving -= Number(parameter.forgiving);
    if (binds && parameter.lazy && this.isConstant(folded)) binds.value = foreignTextOf(folded) ?? folded;
    return folded;
  }

  private reference(reference: Reference, scope: Binding | undefined): Value {
    const { name } = reference;
    const { hooks } = this.run;
    if (typeof name === "string") return reference;
    const expression = pathExpressionOf(reference, hooks);
    if (expression !== undefined) return this.fold(expression, scope);
    const pieces = this.pieces(name.parts, scope);
    if (pieces.every((piece) => typeof piece === "string")) {
      const target = computedTargetOf(name, pieces, hooks);
      const known = target.name === undefined ? pathFrom(target) : new Reference(target.name);
      return known === undefined ? reference : this.fold(known, scope);
    }
    // Data that is filled in here would count as written.
    const staysData = (piece: Value, i: number): boolean =>
      piece === name.parts[i] ||
      piece instanceof Reference ||
      (typeof piece === "string" && isPlainPiece(piece));
    return pieces.every(staysData) ? new Reference(joinTexts(pieces as (string | Reference)[])) : reference;
  }

  /** A string can hold only text and references, so anything else that is left is joined on with `+`. */
  private template({ parts }: Template, scope: Binding | undefined): Value {
    const terms: Value[] = [];
    let pending: (Text | Reference)[] = [];
    for (const part of this.pieces(parts, scope)) {
      if (typeof part === "string" || part instanceof Reference) pending.push(part);
      else {
        terms.push(joinTexts(pending), new Expr(Op.CALL, ["string", listOf([part])]));
        pending = [];
      }
    }
    return [...terms, joinTexts(pending)].reduce((left, right) => new Expr(Op.PLUS, [left, right]));
  }

  /** The text of each part of a string, or what is left of the part. */
  private pieces(parts: Template["parts"], scope: Binding | undefined): Value[] {
    const pieces: Value[] = [];
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      const outcome = typeof part === "string" ? undefined : this.knowledge.outcomeOf(part, scope);
      if (outcome === undefined || "failure" in outcome) pieces.push(this.fold(part, scope));
      else pieces.push(this.text(part as Reference, outcome.result, parts[i + 1]));
    }
    return pieces;
  }

  private text(reference: Reference, operand: Operand, next: string | Reference | undefined): Value {
    const { run } = this;
    const steps = stepsAfter(reference, next);
    if (steps !== undefined) doubtStepsAfter(reference, steps, operand, run);
    return embed(run.planner.review(textOf(operand, run), reference, run), run);
  }
}
