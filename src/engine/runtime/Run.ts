import { Evaluation } from "../../interpreter/Evaluation.js";
import { badArgument, type SObjectError } from "../../model/errors/SObjectError.js";
import { instanceRefused } from "../../model/js/fromJs.js";
import { isMap, isPromise } from "../../model/js/kinds.js";
import type { Budget } from "../../model/limits/Budget.js";
import type { Operator } from "../../model/operators.js";
import type { Value } from "../../model/values.js";
import { SObject } from "../../SObject.js";
import type { Binding } from "../analysis/scopes.js";
import type { Settings, Variables } from "../options.js";
import type { Planner } from "../plan/Planner.js";
import { dictionaryKeys } from "./containers.js";
import { badOperands } from "./failures.js";
import { plainFormOf } from "./instances.js";
import { isInstance, OnDemand, type Operand, toOperand, toStoredValue } from "./operands.js";

/** An expression, prepared once and then run any number of times. */
export type Plan = (run: Run) => Operand;

/** Variables that are computed when they are asked for, as the entries of a config are. */
export abstract class Scope {
  abstract variable(name: string, run: Run): Operand | undefined;
  abstract names(): Iterable<unknown>;
}

const NO_VARIABLES: Readonly<Record<string, unknown>> = Object.freeze({});

/** One strict evaluation of a plan: its variables, and what it has spent. */
export class Run extends Evaluation {
  declare bound: Binding | undefined;
  /** A warning that waits for `Planner.review` to give it a place. */
  doubted: (() => SObjectError) | undefined = undefined;
  /** The variables if they are an object's properties, and else an object without any. */
  record = NO_VARIABLES;
  private otherVariables: Variables | undefined = undefined;

  constructor(
    readonly planner: Planner,
    variables: Variables | undefined,
    budget: Budget,
  ) {
    super(planner.settings.hooks, budget, planner.settings.numbers);
    this.convert = planner.settings.convert;
    if (variables instanceof Scope) this.otherVariables = variables;
    else this.bind(variables);
  }

  get variables(): Variables | undefined {
    return this.record === NO_VARIABLES ? this.otherVariables : this.record;
  }

  bind(variables: Variables | undefined): void {
    if (typeof variables === "object" && variables !== null && !(variables instanceof Map))
      this.record = variables as Record<string, unknown>;
    else if (typeof variables === "object" || typeof variables === "function")
      this.otherVariables = variables ?? undefined;
    else if (variables !== undefined) throw badArgument("the variables", "an object, a Map or a function");
  }

  /** Readies a run that has ended normally for other variables, and lets go of these. */
  clear(): void {
    this.otherVariables = undefined;
    this.record = NO_VARIABLES;
    this.now = undefined;
    this.doubted = undefined;
    this.plainForms = undefined;
    this.budget.reset();
  }

  override get strict(): boolean {
    return true;
  }

  override get normalizes(): boolean {
    return this.planner.normalizes;
  }

  get settings(): Settings {
    return this.planner.settings;
  }

  override doubt(warning: () => SObjectError): void {
    if (this.settings.strict) throw warning();
    this.doubted ??= warning;
  }

  /** Reached from a class's method or hook, for an argument that it was given unevaluated. */
  override evaluate(value: Value): Value {
    return toStoredValue(
      this.nested(() => this.planner.planLater(value, this.bound)(this)),
      this,
    );
  }

  /** Arrays are evaluated to the bottom here, so what is left in one is data. */
  override element(value: Value): Value {
    return value;
  }

  override unapplied(operator: Operator, operands: readonly Value[]): Value {
    throw badOperands(operator, operands);
  }

  /** Undefined if there is no such variable. */
  variable(name: string): Operand | undefined {
    return this.variables instanceof Scope
      ? this.variables.variable(name, this)
      : readVariable(this.variables, name, this);
  }
}

export function readVariable(
  variables: Variables | undefined,
  name: string,
  evaluation: Evaluation,
): Operand | undefined {
  if (variables === undefined || variables === null) return undefined;
  if (typeof variables === "function") {
    const data: unknown = variables(name);
    return data === undefined ? undefined : toOperand(data, evaluation);
  }
  if (isMap(variables)) return variables.has(name) ? toOperand(variables.get(name), evaluation) : undefined;
  if (variables instanceof SObject)
    throw badArgument("the variables", "plain data, not an SObject; pass its to_js()");
  if (Object.hasOwn(variables, name))
    return toOperand((variables as Record<string, unknown>)[name], evaluation);
  if (isPromise(variables)) throw instanceRefused(variables);
  const plain = evaluation.convert && isInstance(variables) ? plainFormOf(variables, evaluation) : variables;
  return plain !== variables && typeof plain === "object"
    ? readVariable(plain as Variables, name, evaluation)
    : undefined;
}

/** The keys that a hint may offer, found without evaluating anything. */
export function hintsIn(container: Operand, run: Run): Iterable<unknown> {
  if (run.settings.terse) return [];
  return container instanceof OnDemand ? container.names() : (dictionaryKeys(container, run) ?? []);
}

/** The names that a hint may offer. */
export function variableNames(variables: Variables | undefined): Iterable<unknown> {
  if (variables instanceof Scope) return variables.names();
  if (isMap(variables)) return variables.keys();
  return typeof variables === "object" && variables !== null ? Object.keys(variables) : [];
}
