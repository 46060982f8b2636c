import type { Path, Step } from "../../address/Path.js";
import { Env } from "../../Env.js";
import { listOf } from "../../model/arrays/arrays.js";
import { isConstant } from "../../model/isConstant.js";
import { Op } from "../../model/operators.js";
import type { Reference, Template } from "../../model/values.js";
import { pathExpressionOf, type ReferencePath, targetOf } from "../../StdEnv/referencePaths.js";
import { type Binding, findBinding, namesIn } from "../analysis/scopes.js";
import { textOf } from "../functions/strings.js";
import { elementOf, memberOf } from "../runtime/containers.js";
import { missingElement, unknownKey, unknownVariable } from "../runtime/failures.js";
import { type Operand, toOperand } from "../runtime/operands.js";
import { operate } from "../runtime/operate.js";
import { hintsIn, type Plan, type Run, variableNames } from "../runtime/Run.js";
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
  const isPlain = path.length === 0 && binding === undefined;
  return (run) => {
    try {
      if (binding !== undefined) return followPath(binding.read(run), path, run, required);
      // A name among variables that are an object's properties is the most common operand of all.
      const data = isPlain ? run.ownData(variable) : undefined;
      return data === undefined ? resolve(name, target, scope, run, required, inText) : toOperand(data, run);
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
  const namePlan = planTemplate(name, planner, depth + 1);
  planner.size += STEPS_PER_COMPUTED_NAME;
  return (run) => {
    const spelled = namePlan(run);
    try {
      run.budget.step(spelled.length);
      const target = targetOf(spelled, hooks);
      const binding = findBinding(scope, target.variable, (steps) => run.budget.step(steps));
      return binding === undefined
        ? resolve(spelled, target, scope, run, required, inText)
        : followPath(binding.read(run), target.path, run, required);
    } catch (error) {
      throw planner.blame(error, reference);
    }
  };
}

export function planTemplate({ parts }: Template, planner: Planner, depth: number): (run: Run) => string {
  const pieces = parts.map((part) => {
    if (typeof part === "string") return part;
    const make = (): Plan => planReference(part, planner, depth, true, true) as Plan;
    return planner.observe ? planner.observe(part, make) : make();
  });
  return (run) => {
    let text = "";
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      try {
        const addition = typeof piece === "string" ? piece : textOf(piece(run), run);
        run.budget.buildChars(addition.length);
        text += addition;
      } catch (error) {
        throw typeof piece === "string" ? error : planner.blame(error, parts[i] as Reference);
      }
    }
    return text;
  };
}

function resolve(
  name: string,
  { variable, path }: ReferencePath,
  scope: Binding | undefined,
  run: Run,
  required: boolean,
  inText: boolean,
): Operand | undefined {
  let current = run.variable(variable);
  if (current === undefined) {
    const whole = fromEnvironment(name, scope, run, inText);
    if (whole !== undefined) return whole;
    // The environment may know the variable, and lack only a key on the way.
    if (path.length > 0) current = fromEnvironment(variable, scope, run, false);
  }
  if (current === undefined && required)
    throw unknownVariable(variable, [...namesIn(scope), ...variableNames(run.variables)]);
  return followPath(current, path, run, required);
}

function followPath(
  start: Operand | undefined,
  path: Path,
  run: Run,
  required: boolean,
): Operand | undefined {
  let current = start;
  for (let i = 0; i < path.length && current !== undefined; i++)
    current = takeStep(current, path[i], run, required);
  return current;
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

function takeStep(container: Operand, step: Step, run: Run, required: boolean): Operand | undefined {
  if (step.kind === "slice") return operate(Op.INDEX, [container, listOf([step.lower, step.upper])], run);
  const found =
    step.kind === "key" ? memberOf(container, step.key, run) : elementOf(container, step.index, run);
  if (found !== undefined || !required) return found;
  throw step.kind === "key"
    ? unknownKey(container, step.key, hintsIn(container, run))
    : missingElement(container, step.index);
}
