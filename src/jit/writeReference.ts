import type { Path } from "../address/Path.js";
import { Env } from "../Env.js";
import { findBinding } from "../engine/analysis/scopes.js";
import { plainNameOf } from "../engine/plan/Input.js";
import { planReference } from "../engine/plan/planReferences.js";
import { toOperand } from "../engine/runtime/operands.js";
import { followPath } from "../engine/runtime/paths.js";
import type { Run } from "../engine/runtime/Run.js";
import type { Reference } from "../model/values.js";
import { pathExpressionOf, targetOf } from "../StdEnv/referencePaths.js";
import { type Code, exact, js, type Term } from "./Code.js";
import { lacks, owns, readsVariable, VARIABLES, writeOperand } from "./data.js";
import type { Generator } from "./Generator.js";
import { readElement, readKey, readNames } from "./steps.js";
import { MAX_WIDTH } from "./Writer.js";

/** `inText`: within a string, where the environment's `vref_str` has a say. */
export function writeReference(
  reference: Reference,
  out: Generator,
  required: boolean,
  inText: boolean = false,
): Term | undefined {
  const { name } = reference;
  const { hooks } = out.planner.settings;
  if (typeof name !== "string") {
    const expression = pathExpressionOf(reference, hooks);
    return expression && out.write(expression, required);
  }
  const { variable, path } = targetOf(name, hooks);
  if (path.length > MAX_WIDTH) return undefined;
  const binding = findBinding(out.names.scope, variable);
  return out.blaming(reference, () => {
    if (binding !== undefined) {
      const term = out.names.read(binding);
      if (term === undefined || path.length === 0) return term;
      const value = out.variable(exact(term));
      follow({ value, isLiteral: term.isLiteral }, reference, path, required, out);
      return { value };
    }
    const value = out.variable();
    out.line`if (${readsVariable(variable, value, out)}) {`;
    follow({ value }, reference, path, required, out);
    out.line`} else`;
    writeOtherVariable(reference, value, required, inText, out);
    return { value };
  });
}

/** For a variable that is no own key of the variables. One that is missing may yet come from the environment. */
export function writeOtherVariable(
  reference: Reference,
  data: Code,
  required: boolean,
  inText: boolean,
  out: Generator,
): void {
  const { planner } = out;
  const name = plainNameOf(reference);
  if (!required && name !== undefined) {
    const knowsNone = js`${out.constant(planner.settings.hooks.env)}.vref === ${out.constant(Env.prototype.vref)}`;
    out.line`if (${lacks(VARIABLES, out.constant(name))} && ${knowsNone}) ${data} = undefined; else`;
  }
  out.line`{`;
  out.closure(() => planReference(reference, planner, 0, required, inText), data);
  out.line`}`;
}

/** Replaces the data in a variable by the operand at the end of the steps of `${a.b[0]}`. */
function follow(start: Term, reference: Reference, path: Path, required: boolean, out: Generator): void {
  const { planner } = out;
  const data = start.value;
  const take = (run: Run, from: unknown, steps: Path): unknown =>
    planner.review(followPath(toOperand(from, run), steps, run, required), reference, run);
  const names = path.flatMap((step) =>
    step.kind === "key" && typeof step.key === "string" ? [step.key] : [],
  );
  if (names.length === path.length) {
    readNames(start, names, (run, from, next) => take(run, from, path.slice(next)), reference, required, out);
    return;
  }
  writeOperand(data, out);
  for (const step of path) {
    if (step.kind === "key") readKey(data, { value: out.constant(step.key) }, owns, required, out);
    else if (step.kind === "index") readElement(data, { value: out.constant(step.index) }, out);
    out.line`if (${data} !== undefined) ${data} = ${out.slow((run, from) => take(run, from, [step]), data)};`;
  }
}
