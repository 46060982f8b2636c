import type { Variables } from "../options.js";
import type { PreparedRule } from "../PreparedRule.js";
import { answer } from "./answer.js";
import { PAUSE } from "./pause.js";
import type { Step } from "./Step.js";
import { StepPlanner } from "./StepPlanner.js";

type Runner = (variables?: Variables) => unknown;

/** The rule's runner. If all of the rule has steps, it tries those first, which need no Run. */
export function attemptRule(rule: PreparedRule): Runner {
  const { planner, expression, steps, bareWords } = rule;
  const { limits } = rule.settings;
  const mayAttempt = StepPlanner.suits(planner) && steps <= limits.steps && bareWords === undefined;
  const first = mayAttempt ? new StepPlanner(planner).value(expression, false) : undefined;
  return first === undefined ? rule.runner() : attempting(first, rule.runner(), limits.resultChars, PAUSE);
}

function attempting(first: Step, closures: Runner, room: number, pause: number): Runner {
  return (variables) => {
    if (pause > 0) pause--;
    else {
      const result = typeof variables === "object" ? answer(first, variables, undefined, room) : undefined;
      if (result !== undefined) return result;
      pause = PAUSE;
    }
    return closures(variables);
  };
}
