import { findBinding } from "../engine/analysis/scopes.js";
import { isNameSelection, plainNameOf } from "../engine/plan/Input.js";
import { type Operand, toOperand, toValue } from "../engine/runtime/operands.js";
import { select, subscript } from "../engine/runtime/paths.js";
import type { Run } from "../engine/runtime/Run.js";
import { ArrayValue, bare, type Expr, type Reference, type Value } from "../model/values.js";
import { asWhole } from "../StdEnv/asWhole.js";
import { exact, type Term } from "./Code.js";
import { owns, ownsAny, readsVariable } from "./data.js";
import type { Generator } from "./Generator.js";
import { readElement, readKey, readNames, readTable } from "./steps.js";
import { MAX_WIDTH } from "./Writer.js";
import { writeOtherVariable } from "./writeReference.js";

export function writeSelection(expression: Expr, out: Generator, required: boolean): Term | undefined {
  const selector = expression.operands[1];
  return typeof selector === "string"
    ? writeNames(expression, out, required)
    : writeStep(expression, selector, select, required, out);
}

export function writeIndex(expression: Expr, out: Generator, required: boolean): Term | undefined {
  const { keys, values } = bare(expression.operands[1]) as ArrayValue;
  if (keys !== null || values.length !== 1) return undefined;
  const take: typeof select = (container, index, run) => subscript(container, [index], run, required);
  return writeStep(expression, values[0], take, required, out);
}

/** `target.$selector` or `target[selector]` */
function writeStep(
  expression: Expr,
  selector: Value,
  take: typeof select,
  required: boolean,
  out: Generator,
): Term {
  const { planner } = out;
  const general = (run: Run, container: Operand, key: Operand): Operand | undefined =>
    planner.review(take(container, asWhole(toValue(key, run), run), run, required), expression, run);
  const target = out.write(expression.operands[0], required);
  const data = out.variable(exact(target));
  if (!required) out.line`if (${data} !== undefined)`;
  out.line`{`;
  out.blaming(expression, () => {
    const key = out.names.perhaps(() => out.write(selector));
    if (target.constant instanceof ArrayValue) readTable(data, target.constant, key, out);
    if (take !== select) readElement(data, key, out);
    if (typeof selector !== "number")
      readKey(data, key, typeof selector === "string" ? owns : ownsAny, required, out);
    out.line`${data} = ${out.slow(general, data, exact(key))};`;
  });
  out.line`}`;
  return { value: data };
}

/** `$a.b.c` */
function writeNames(last: Expr, out: Generator, required: boolean): Term | undefined {
  const selections = [last];
  let base = last.operands[0];
  for (; isNameSelection(base); base = base.operands[0])
    if (selections.unshift(base) > MAX_WIDTH) return undefined;
  const { planner } = out;
  const names = selections.map(({ operands }) => operands[1] as string);
  const finish = (run: Run, data: unknown, next: number): Operand | undefined => {
    let i = next;
    try {
      let operand: Operand | undefined = toOperand(data, run);
      for (; i < names.length && operand !== undefined; i++)
        operand = planner.review(select(operand, names[i], run, required), selections[i], run);
      return operand;
    } catch (error) {
      throw planner.blame(error, selections[i] ?? last);
    }
  };
  const start = writeStart(base, out, required);
  if (!required) out.line`if (${start.value} !== undefined)`;
  readNames(start, names, finish, last, required, out);
  return { value: start.value };
}

/** A new variable with what a path starts from. If that is one of the rule's variables, its data is not converted. */
function writeStart(base: Value, out: Generator, required: boolean): Term {
  const name = plainNameOf(base);
  if (name === undefined || findBinding(out.names.scope, name)) {
    const term = out.write(base, required);
    return { value: out.variable(exact(term)), isLiteral: term.isLiteral };
  }
  const value = out.variable();
  out.line`if (${readsVariable(name, value, out)}) ${value} ??= null; else`;
  writeOtherVariable(base as Reference, value, required, false, out);
  return { value };
}
