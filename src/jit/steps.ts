import type { Run } from "../engine/runtime/Run.js";
import { CHARS_PER_STEP } from "../model/limits/Budget.js";
import type { ArrayValue, Expr, Reference } from "../model/values.js";
import { type Code, isFloat, js, type Term } from "./Code.js";
import { expectObject, lacks, owns, readsField, writeOperand } from "./data.js";
import type { Writer } from "./Writer.js";

// The steps of a path. Each replaces the container in a variable by what it finds there.

/** Keys one after another, of which only the last data is converted. `finish` takes those from `next` on in the general way. */
export function readNames(
  start: Term,
  names: readonly string[],
  finish: (run: Run, data: unknown, next: number) => unknown,
  culprit: Expr | Reference,
  required: boolean,
  out: Writer,
): void {
  const data = start.value;
  out.line`do {`;
  for (const [i, name] of names.entries()) {
    const key = out.constant(name);
    let object = i === 0 ? start : { value: data };
    if (required && object.isLiteral === undefined) object = expectObject(data, out);
    out.line`if (${owns(object, key)}) ${data} = ${data}[${key}]; else`;
    if (!required) out.line`if (${lacks(object, key)}) { ${data} = undefined; break; } else`;
    out.line`if (!${readsField(data, name, data, out)})`;
    out.line`{ ${data} = ${out.slow(finish, data, js`${i}`)}; break; }`;
  }
  out.blaming(culprit, () => writeOperand(data, out));
  out.line`} while (false);`;
}

/** Finding a longer key costs steps. */
function isShortKey({ value }: Term): Code {
  return js`typeof ${value} === "string" && ${value}.length < ${CHARS_PER_STEP}`;
}

// Each of the following ends in `else`.

export function readKey(data: Code, key: Term, test: typeof owns, required: boolean, out: Writer): void {
  const object = { value: data };
  out.line`if (${isShortKey(key)} && ${test(object, key.value)}) { ${data} = ${data}[${key.value}];`;
  writeOperand(data, out);
  out.line`} else`;
  if (!required) out.line`if (${isShortKey(key)} && ${lacks(object, key.value)}) ${data} = undefined; else`;
}

/** For a dictionary that is a constant. */
export function readTable(data: Code, { keys, values }: ArrayValue, key: Term, out: Writer): void {
  if (!keys?.areStrings || out.planner.normalizes) return;
  const position = out.variable();
  out.line`if (${isShortKey(key)} && (${position} = ${out.constant(keys)}.positionOf(${key.value})) !== -1)`;
  out.line`${data} = ${out.constant(values)}[${position}]; else`;
}

export function readElement(data: Code, index: Term, out: Writer): void {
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
