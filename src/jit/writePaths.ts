import type { Path } from "../address/Path.js";
import { findBinding } from "../engine/analysis/scopes.js";
import { Field } from "../engine/plan/Field.js";
import { isNameSelection, plainNameOf } from "../engine/plan/Input.js";
import type { Planner } from "../engine/plan/Planner.js";
import { planReference } from "../engine/plan/planReferences.js";
import { type Operand, RuleArray, toOperand, toValue } from "../engine/runtime/operands.js";
import { followPath, select, subscript } from "../engine/runtime/paths.js";
import type { Run } from "../engine/runtime/Run.js";
import { ArrayValue, bare, type Expr, type Reference, type Value } from "../model/values.js";
import { asWhole } from "../StdEnv/asWhole.js";
import { pathExpressionOf, targetOf } from "../StdEnv/referencePaths.js";
import { type Code, exact, isFloat, js, type Term } from "./Code.js";
import type { Generator } from "./Generator.js";
import { MAX_WIDTH } from "./Writer.js";

// Each read of the app's data is behind a guard that reads none of it, so no getter runs twice.

/** Finding a key that is shorter than this is free of charge. */
const FREE_KEY_LENGTH = 16;

/** V8 drops nearly all of this where it knows the shapes of the object. Since `in` teaches it those, that comes first. */
function owns(object: Code, key: Code): Code {
  return js`${key} in ${object} && parentOf(${object}) === root && !(${key} in root)`;
}

function lacks(object: Code, key: Code): Code {
  return js`!(${key} in ${object}) && parentOf(${object}) === root`;
}

/** For a key that differs from run to run, which makes `in` slow. */
function ownsAny(object: Code, key: Code): Code {
  return js`"constructor" in ${object} && parentOf(${object}) === root && Object.hasOwn(${object}, ${key})`;
}

function isObject(data: Code): Code {
  return js`typeof ${data} === "object" && ${data} !== null`;
}

/** Makes an operand of the app's data in a variable. */
export function writeOperand(data: Code, out: Generator): void {
  const isLiteral = out.planner.settings.convert
    ? js`"constructor" in ${data} && parentOf(${data}) === root`
    : js`${data}.constructor === Object`;
  const general = out.slow((run, found) => toOperand(found, run), data);
  out.line`if (typeof ${data} !== "number" && typeof ${data} !== "string" && typeof ${data} !== "boolean" && ${data} !== null`;
  out.line`&& !(typeof ${data} === "object" && (isArray(${data}) || ${isLiteral}))) ${data} = ${general};`;
}

/** The elements of a list without a class, as data. Undefined for any other operand. */
export function listOf({ value }: Term, out: Generator): Code {
  return js`isArray(${value}) ? ${value} : ${out.constant(itemsOfOurList)}(${value})`;
}

function itemsOfOurList(operand: Operand): readonly Operand[] | undefined {
  if (operand instanceof RuleArray) return operand.keys === null ? operand.items : undefined;
  return operand instanceof ArrayValue && operand.keys === null ? operand.values : undefined;
}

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
      return term && path.length > 0
        ? { value: steps(out.variable(exact(term)), reference, path, required, out) }
        : term;
    }
    const { planner } = out;
    const [key, data] = [out.constant(variable), out.variable()];
    out.line`if (${owns(js`data`, key)}) { ${data} = data[${key}];`;
    writeOperand(data, out);
    steps(data, reference, path, required, out);
    out.line`} else {`;
    out.closure(() => planReference(reference, planner, 0, required, inText), data);
    out.line`}`;
    return { value: data };
  });
}

/** The steps of `${a.b[0]}`, from the operand in a variable. */
function steps(data: Code, reference: Reference, path: Path, required: boolean, out: Generator): Code {
  const { planner } = out;
  for (const step of path) {
    if (step.kind === "key") readKey(data, { value: out.constant(step.key) }, owns, required, out);
    else if (step.kind === "index") readElement(data, { value: out.constant(step.index) }, out);
    const general = (run: Run, container: Operand | undefined): Operand | undefined =>
      planner.review(followPath(container, [step], run, required), reference, run);
    out.line`${data} = ${out.slow(general, data)};`;
  }
  return data;
}

/** Replaces an object by what is under its key. Ends in `else`, as does the next. */
function readKey(
  data: Code,
  { value: key }: Term,
  test: typeof owns,
  required: boolean,
  out: Generator,
): void {
  const fits = js`typeof ${key} === "string" && ${key}.length < ${FREE_KEY_LENGTH} && ${isObject(data)}`;
  out.line`if (${fits} && ${test(data, key)}) { ${data} = ${data}[${key}];`;
  writeOperand(data, out);
  out.line`} else`;
  if (!required) out.line`if (${fits} && ${lacks(data, key)}) ${data} = undefined; else`;
}

function readElement(data: Code, index: Term, out: Generator): void {
  const { value } = index;
  const position = out.variable();
  const isInt =
    out.planner.settings.numbers === "spec" ? js`!${isFloat(index)}` : js`(${value} | 0) === ${value}`;
  out.line`if (typeof ${value} === "number" && ${isInt} && isArray(${data})`;
  out.line`&& (${position} = ${value} < 0 ? ${value} + ${data}.length : ${value}) >= 0 && ${position} < ${data}.length) {`;
  out.line`${data} = ${data}[${position}];`;
  writeOperand(data, out);
  out.line`} else`;
}

export function writeSelection(expression: Expr, out: Generator, required: boolean): Term | undefined {
  const [target, selector] = expression.operands;
  if (typeof selector === "string") return writeNames(expression, out, required);
  return writeStep(expression, target, selector, select, required, out);
}

export function writeIndex(expression: Expr, out: Generator, required: boolean): Term | undefined {
  const { keys, values } = bare(expression.operands[1]) as ArrayValue;
  if (keys !== null || values.length !== 1) return undefined;
  const take: typeof select = (container, index, run) => subscript(container, [index], run, required);
  return writeStep(expression, expression.operands[0], values[0], take, required, out);
}

/** `target.$selector` or `target[selector]` */
function writeStep(
  expression: Expr,
  target: Value,
  selector: Value,
  take: typeof select,
  required: boolean,
  out: Generator,
): Term {
  const { planner } = out;
  const general = (run: Run, container: Operand, key: Operand): Operand | undefined =>
    planner.review(take(container, asWhole(toValue(key, run), run), run, required), expression, run);
  const data = out.variable(exact(out.write(target, required)));
  out.line`if (${data} !== undefined) {`;
  out.blaming(expression, () => {
    const key = out.names.perhaps(() => out.write(selector));
    if (take !== select) readElement(data, key, out);
    if (typeof selector !== "number")
      readKey(data, key, typeof selector === "string" ? owns : ownsAny, required, out);
    out.line`${data} = ${out.slow(general, data, exact(key))};`;
  });
  out.line`}`;
  return { value: data };
}

/** `$a.b.c`, which converts only the data that it ends at. */
function writeNames(last: Expr, out: Generator, required: boolean): Term | undefined {
  const selections = [last];
  let base = last.operands[0];
  for (; isNameSelection(base); base = base.operands[0])
    if (selections.unshift(base) > MAX_WIDTH) return undefined;
  const { planner } = out;
  const name = plainNameOf(base);
  const data = out.variable();
  out.line`do {`;
  if (name === undefined || findBinding(out.names.scope, name))
    out.line`${data} = ${exact(out.write(base, required))};`;
  else {
    const key = out.constant(name);
    out.line`if (${owns(js`data`, key)}) ${data} = data[${key}] ?? null; else {`;
    out.closure(() => planReference(base as Reference, planner, 0, required), data);
    out.line`}`;
  }
  if (!required) out.line`if (${data} === undefined) break;`;
  const rest = restOfNames(selections, required, planner);
  for (const [i, selection] of selections.entries()) {
    const key = out.constant(selection.operands[1]);
    out.line`if (${isObject(data)} && ${owns(data, key)}) ${data} = ${data}[${key}] ?? null; else`;
    if (!required)
      out.line`if (${isObject(data)} && ${lacks(data, key)}) { ${data} = undefined; break; } else`;
    out.line`{ ${data} = ${out.slow(rest, data, js`${i}`)}; break; }`;
  }
  out.blaming(last, () => writeOperand(data, out));
  out.line`} while (false);`;
  return { value: data };
}

/** Takes the selections from `next` on as their closure would. */
function restOfNames(selections: readonly Expr[], required: boolean, planner: Planner) {
  const fields = selections.map(({ operands }) => new Field(operands[1] as string, false, planner.settings));
  return (run: Run, start: unknown, next: number): Operand | undefined => {
    let [data, i] = [start, next];
    for (; i < fields.length; i++) {
      const found = fields[i].read(data, fields[i].key);
      if (found === undefined) break;
      data = found;
    }
    try {
      let operand: Operand | undefined = toOperand(data, run);
      for (; i < fields.length && operand !== undefined; i++)
        operand = planner.review(select(operand, fields[i].key, run, required), selections[i], run);
      return operand;
    } catch (error) {
      throw planner.blame(error, selections[Math.min(i, fields.length - 1)]);
    }
  };
}
