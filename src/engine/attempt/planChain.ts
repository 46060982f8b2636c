import type { Expr } from "../../model/values.js";
import { type BuiltinCall, builtinCallOf, isStage } from "../analysis/builtinCalls.js";
import type { Input } from "../plan/Input.js";
import type { Planner } from "../plan/Planner.js";
import { planCall } from "../plan/planCall.js";
import { itemsOfList } from "../runtime/containers.js";
import type { Operand } from "../runtime/operands.js";
import type { Plan } from "../runtime/Run.js";
import { Ending, Loop, type Stage } from "./Loop.js";
import { StepPlanner } from "./StepPlanner.js";

const WITH_ARGUMENT: ReadonlyMap<string, Ending> = new Map([
  ["filter", Ending.LIST],
  ["map", Ending.LIST],
  ["count", Ending.COUNT],
  ["find", Ending.FIRST],
  ["any", Ending.SOME],
  ["all", Ending.NONE],
]);
const WITHOUT_ARGUMENT: ReadonlyMap<string, Ending> = new Map([
  ["sum", Ending.SUM],
  ["length", Ending.COUNT],
  ["count", Ending.COUNT],
]);

/** For a call that the planner has entered, and the filters and maps before it, as far as their arguments have steps. */
export function planChain(expression: Expr, planner: Planner, depth: number): Plan | undefined {
  const { settings, scope } = planner;
  const last = builtinCallOf(expression, settings, scope);
  if (last === undefined || !StepPlanner.suits(planner) || settings.convert !== undefined) return undefined;
  const hasArgument = last.args.length > 1;
  const ending = (hasArgument ? WITH_ARGUMENT : WITHOUT_ARGUMENT).get(last.name);
  let first = ending !== undefined && hasArgument ? stageOf(last, undefined, planner) : undefined;
  if (ending === undefined || (hasArgument && first === undefined)) return undefined;
  const calls = [last];
  let source = last.args[0].written;
  for (;;) {
    const call = builtinCallOf(source, settings, scope);
    const stage = call && isStage(call) ? stageOf(call, first, planner) : undefined;
    if (call === undefined || stage === undefined) break;
    planner.enter(depth + calls.length - 1);
    calls.push(call);
    first = stage;
    source = call.args[0].written;
  }
  if (first === undefined) return undefined;
  return chain(planner.input(source, depth + calls.length - 1), new Loop(first, ending), (given) =>
    calls.reduceRight((target, call, i) => planCall(call.expression, planner, depth + i, target), given),
  );
}

function stageOf(call: BuiltinCall, next: Stage | undefined, planner: Planner): Stage | undefined {
  const { written, scope } = call.args[1];
  const isMap = call.name === "map";
  // `all` looks for an element that fails its test.
  const passes = call.name !== "all";
  const steps = new StepPlanner(planner, scope);
  const first = isMap ? steps.value(written, true) : steps.test(written, passes, !passes);
  if (first === undefined) return undefined;
  const { size } = planner.apart(scope, () => planner.plan(written, 0));
  return { first, steps: Math.max(1, size), elements: isStage(call) ? 1 : 0, isMap, next };
}

/** The source is evaluated once, whether the loop takes it or the functions do. */
function chain(source: Input, loop: Loop, planFunctions: (given: Plan) => Plan): Plan {
  let waiting: Operand = null;
  const functions = planFunctions(() => {
    const taken = waiting;
    waiting = null;
    return taken;
  });
  return (run) => {
    const operand = source.read(run);
    const items = itemsOfList(operand);
    const result = items === undefined ? undefined : loop.attempt(items, run);
    if (result !== undefined) return result;
    waiting = operand;
    return functions(run);
  };
}
