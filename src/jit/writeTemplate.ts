import { textOf } from "../engine/functions/strings.js";
import { planReference } from "../engine/plan/planReferences.js";
import { doubtStepsAfter, stepsAfter } from "../engine/runtime/doubts.js";
import type { Operand } from "../engine/runtime/operands.js";
import type { Run } from "../engine/runtime/Run.js";
import type { Reference, Template } from "../model/values.js";
import { StdEnv } from "../StdEnv/StdEnv.js";
import { type Code, exact, joined, js, type Term } from "./Code.js";
import type { Generator } from "./Generator.js";
import { MAX_WIDTH } from "./Writer.js";
import { writeReference } from "./writeReference.js";

export function writeTemplate({ parts }: Template, out: Generator): Term | undefined {
  if (parts.length > MAX_WIDTH) return undefined;
  const texts = parts.map((part, i) => {
    if (typeof part !== "string")
      return out.blaming(part, () => writePart(part, stepsAfter(part, parts[i + 1]), out));
    const text = out.constant(part);
    out.lines.push(out.buildChars(js`${text}.length`));
    return text;
  });
  return { value: out.variable(joined(texts, js` + `)) };
}

/** `steps`: the text after it, if that looks like a path. */
function writePart(part: Reference, steps: string | undefined, out: Generator): Code {
  const { planner } = out;
  const term = writeReference(part, out, true, true) ?? {
    value: out.closure(() => planReference(part, planner, 0, true, true)),
  };
  const general = (run: Run, operand: Operand): string => {
    if (steps !== undefined) doubtStepsAfter(part, steps, operand, run);
    const text = textOf(operand, run);
    run.budget.buildChars(text.length);
    return planner.review(text, part, run);
  };
  const text = out.variable();
  out.line`if (${hasPlainText(term, out)}) { ${text} = "" + ${term.value}; ${out.buildChars(js`${text}.length`)} }`;
  out.line`else ${text} = ${out.slow(general, exact(term))};`;
  return text;
}

/** Whether JavaScript spells the term as the environment would. */
function hasPlainText({ value }: Term, out: Generator): Code {
  const isStandard = js`${out.constant(out.planner.settings.hooks.env)}.str === ${out.constant(StdEnv.prototype.str)}`;
  return js`(typeof ${value} === "string" || Number.isFinite(${value}) && !is(${value}, -0)) && ${isStandard}`;
}
