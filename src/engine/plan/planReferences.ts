import { Env } from "../../Env.js";
import { isConstant } from "../../model/isConstant.js";
import { tuple } from "../../model/v8.js";
import type { Reference, Template } from "../../model/values.js";
import {
  computedTargetOf,
  pathExpressionOf,
  type ReferencePath,
  targetOf,
} from "../../StdEnv/referencePaths.js";
import { type Binding, findBinding, namesIn } from "../analysis/scopes.js";
import { textOf } from "../functions/strings.js";
import { doubtMissingKey, doubtStepsAfter, stepsAfter } from "../runtime/doubts.js";
import { unknownVariable } from "../runtime/failures.js";
import { type Operand, toOperand } from "../runtime/operands.js";
import { followPath } from "../runtime/paths.js";
import { type Plan, type Run, Scope, variableNames } from "../runtime/Run.js";
import { Field } from "./Field.js";
import type { Planner } from "./Planner.js";
import type { OptionalPlan } from "./planPaths.js";

/** Reading a name that was put together takes about as long as this many steps. */
const STEPS_PER_COMPUTED_NAME = 20;

/** `inText`: within a string, where the environment's `vref_str` has a say. */
export function planReference(
  reference: Reference,
  planner: Planner,
  depth: number,
  required: boolean,
  inText: boolean = false,
): OptionalPlan {
  const { name } = reference;
  planner.size++;
  if (typeof name !== "string") return planComputedName(reference, name, planner, depth, required, inText);
  const target = targetOf(name, planner.settings.hooks);
  const { variable, path } = target;
  planner.size += path.length;
  const { scope } = planner;
  const binding = planner.bindingOf(variable);
  const general: OptionalPlan = (run) => {
    try {
      const found = binding
        ? followPath(binding.read(run), path, run, required)
        : resolve(name, target, scope, run, required, inText);
      return planner.review(found, reference, run);
    } catch (error) {
      throw planner.blame(error, reference);
    }
  };
  if (path.length > 0) return planKeys(reference, target, binding, general, planner, required);
  if (binding !== undefined) return (run) => binding.value ?? general(run);
  let field: Field | undefined;
  return (run) => {
    field ??= new Field(variable, true, planner.settings);
    const data = field.read(run.record, field.key);
    if (data === undefined) return general(run);
    try {
      return toOperand(data, run);
    } catch (error) {
      throw planner.blame(error, reference);
    }
  };
}

/** `${a.b.c}`, by the same short cut as `$a.b.c`. */
function planKeys(
  reference: Reference,
  { variable, path }: ReferencePath,
  binding: Binding | undefined,
  general: OptionalPlan,
  planner: Planner,
  required: boolean,
): OptionalPlan {
  const { settings } = planner;
  const fields = tuple<Field>();
  for (const step of path) {
    if (step.kind !== "key" || typeof step.key !== "string") return general;
    fields.push(new Field(step.key, false, settings));
  }
  const root = binding ? undefined : new Field(variable, true, settings);
  return (run) => {
    let data = root ? root.read(run.record, root.key) : binding?.value;
    if (data === undefined) return general(run);
    let i = 0;
    for (; i < fields.length; i++) {
      const found: unknown = fields[i].read(data, fields[i].key);
      if (found === undefined) break;
      data = found;
    }
    try {
      const operand = toOperand(data, run);
      return i === fields.length
        ? operand
        : planner.review(followPath(operand, path.slice(i), run, required), reference, run);
    } catch (error) {
      throw planner.blame(error, reference);
    }
  };
}

function planComputedName(
  reference: Reference,
  name: Template,
  planner: Planner,
  depth: number,
  required: boolean,
  inText: boolean,
): OptionalPlan {
  const { hooks } = planner.settings;
  const { scope } = planner;
  planner.enter(depth);
  const expression = pathExpressionOf(reference, hooks, (steps) => planner.spend(steps));
  if (expression !== undefined)
    return required ? planner.plan(expression, depth) : planner.planOptional(expression, depth);
  const pieces = planPieces(name, planner, depth + 1);
  planner.size += STEPS_PER_COMPUTED_NAME;
  return (run) => {
    const texts: string[] = [];
    for (let i = 0; i < pieces.length; i++) texts.push(pieces[i](run));
    try {
      for (const text of texts) run.budget.step(text.length);
      const target = computedTargetOf(name, texts, hooks);
      const binding = findBinding(scope, target.variable, (steps) => run.budget.step(steps));
      const found = binding
        ? followPath(binding.read(run), target.path, run, required)
        : resolve(target.name, target, scope, run, required, inText);
      return planner.review(found, reference, run);
    } catch (error) {
      throw planner.blame(error, reference);
    }
  };
}

export function planTemplate(template: Template, planner: Planner, depth: number): Plan {
  const pieces = planPieces(template, planner, depth);
  return (run) => {
    let text = "";
    for (let i = 0; i < pieces.length; i++) text += pieces[i](run);
    return text;
  };
}

type Piece = (run: Run) => string;

/** The text of each part. */
function planPieces({ parts }: Template, planner: Planner, depth: number): Piece[] {
  const pieces = tuple<Piece>();
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (typeof part === "string") pieces.push(literalPiece(part));
    else {
      const plan = planner.observe
        ? planner.observe(part, () => planReference(part, planner, depth, true, true))
        : planReference(part, planner, depth, true, true);
      pieces.push(referencePiece(part, plan as Plan, stepsAfter(part, parts[i + 1]), planner));
    }
  }
  return pieces;
}

function literalPiece(text: string): Piece {
  return (run) => built(text, run);
}

function referencePiece(
  reference: Reference,
  plan: Plan,
  steps: string | undefined,
  planner: Planner,
): Piece {
  return (run) => {
    try {
      const operand = plan(run);
      if (steps !== undefined) doubtStepsAfter(reference, steps, operand, run);
      return planner.review(built(textOf(operand, run), run), reference, run);
    } catch (error) {
      throw planner.blame(error, reference);
    }
  };
}

function built(text: string, run: Run): string {
  run.budget.buildChars(text.length);
  return text;
}

/** `name`: the whole reference, as the environment is asked for it. */
function resolve(
  name: string | undefined,
  { variable, path }: ReferencePath,
  scope: Binding | undefined,
  run: Run,
  required: boolean,
  inText: boolean,
): Operand | undefined {
  let current = run.variable(variable);
  if (current === undefined) {
    const whole = name === undefined ? undefined : fromEnvironment(name, scope, run, inText);
    if (whole !== undefined) return whole;
    // The environment may know the variable, and lack only a key on the way.
    if ((path.length > 0 || name === undefined) && !variable.startsWith("{"))
      current = fromEnvironment(variable, scope, run, false);
  }
  if (current === undefined) {
    const { variables } = run;
    if (required) throw unknownVariable(variable, [...namesIn(scope), ...variableNames(variables)]);
    if (typeof variables === "object" && !(variables instanceof Scope))
      doubtMissingKey(variables, variable, run);
  }
  return followPath(current, path, run, required);
}

/** Unlike a variable, what the environment gives is evaluated (section D.3.4). */
function fromEnvironment(
  name: string,
  scope: Binding | undefined,
  run: Run,
  inText: boolean,
): Operand | undefined {
  const { hooks } = run;
  if (inText && hooks.env.vref_str !== Env.prototype.vref_str) return hooks.referenceText(name);
  const found = hooks.reference(name);
  if (found === undefined || isConstant(found, run.budget.limits)) return found;
  return run.following(name, () => run.planner.planLater(found, scope?.forEnvironment)(run));
}
