import { roundHalfUp } from "../engine/functions/rounding.js";
import type { Operand } from "../engine/runtime/operands.js";
import { areEqual, SHORT_STRING } from "../engine/runtime/operate.js";
import { Op } from "../model/operators.js";
import { REMEMBERED_LENGTH, textLength } from "../model/text/characters.js";
import { ArrayValue } from "../model/values.js";
import {
  areNumbers,
  areOrdered,
  areStrings,
  type Code,
  exact,
  isFloat,
  joined,
  js,
  type Slot,
  type Term,
} from "./Code.js";
import { listOf, writeOperand } from "./data.js";
import type { Generator } from "./Generator.js";
import { MAX_WIDTH } from "./Writer.js";
import { writeEquality } from "./writeOperator.js";

/** Writes the common cases of a built-in function, each as `if (…) {…} else`. Its declaration takes the rest. */
type ShortCut = (args: readonly Term[], result: Slot, out: Generator) => void;

function when(guard: Code, statements: readonly Code[], term: Term, result: Slot, out: Generator): void {
  out.line`if (${guard}) {`;
  out.lines.push(...statements);
  out.assign(result, term);
  out.line`} else`;
}

function onNumber(calculate: (x: Term) => Term): ShortCut {
  return ([x], result, out) => {
    if (out.planner.settings.numbers !== "decimal") when(areNumbers(x), [], calculate(x), result, out);
  };
}

function onStrings(method: Code, builds: boolean): ShortCut {
  return (args, result, out) => {
    const [text, ...rest] = args.map(({ value }) => value);
    const charges = [out.scan(js`${text}.length`), out.buildChars(js`${text}.length`)].slice(
      0,
      builds ? 2 : 1,
    );
    when(areStrings(...args), charges, { value: js`${text}.${method}(${joined(rest)})` }, result, out);
  };
}

/** Of equal ones, the first wins. */
function extreme(sign: Code): ShortCut {
  return ([first, ...rest], result, out) => {
    if (rest.length === 0) return;
    out.line`if (${areOrdered(first, ...rest)}) { ${out.step(rest.length)}`;
    out.assign(result, first);
    for (const term of rest) {
      out.line`if (${term.value} ${sign} ${result.value}) {`;
      out.assign(result, term);
      out.line`}`;
    }
    out.line`} else`;
  };
}

const clamp: ShortCut = (args, result, out) => {
  const [x, low, high] = args;
  const guard = js`${areOrdered(...args)} && ${low.value} <= ${high.value}`;
  when(js`${guard} && ${x.value} < ${low.value}`, [out.step(2)], low, result, out);
  when(js`${guard} && ${x.value} > ${high.value}`, [out.step(3)], high, result, out);
  when(guard, [out.step(3)], x, result, out);
};

const round: ShortCut = ([x, places, mode], result, out) => {
  if (mode !== undefined || out.planner.settings.numbers === "decimal") return;
  const count = places?.value ?? js`0`;
  const rounded = out.variable();
  const guard = js`${areNumbers(x, { value: count })} && (${rounded} = ${out.constant(roundHalfUp)}(${x.value}, ${count})) === ${rounded}`;
  when(guard, [], { value: rounded, float: js`${count} > 0 && ${isFloat(x)}` }, result, out);
};

/** For so few characters, a loop beats the pattern that looks for surrogates. */
function lengthOfShort(text: string): number {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >= 0xd800) return textLength(text);
  return text.length;
}

const length: ShortCut = ([{ value }], result, out) => {
  const counted = js`${out.constant(lengthOfShort)}(${value})`;
  when(
    js`${areStrings({ value })} && ${value}.length < ${REMEMBERED_LENGTH}`,
    [out.scan(js`${value}.length`)],
    { value: counted },
    result,
    out,
  );
  const items = out.variable();
  when(
    js`(${items} = ${listOf({ value }, out)}) !== undefined`,
    [],
    { value: js`${items}.length` },
    result,
    out,
  );
};

/** A string in a short list of strings that is written in the rule. */
function containedInWords({ keys, values }: ArrayValue, { value }: Term, result: Slot, out: Generator): void {
  const areWords =
    keys === null && values.length <= MAX_WIDTH && values.every((word) => typeof word === "string");
  if (!areWords || out.planner.normalizes) return;
  const position = out.variable();
  const tests = values.map((word, i) => js`${value} === ${out.constant(word)} ? ${i} : `);
  const search = js`${position} = ${joined(tests, js``)}${values.length};`;
  const guard = js`typeof ${value} === "string" && ${value}.length <= ${SHORT_STRING}`;
  when(guard, [search, out.step(position)], { value: js`${position} < ${values.length}` }, result, out);
}

function contains(whole: Term, part: Term, result: Slot, out: Generator): void {
  if (whole.constant instanceof ArrayValue) containedInWords(whole.constant, part, result, out);
  const isShort = js`${areStrings(whole, part)} && ${part.value}.length <= ${SHORT_STRING}`;
  const inText = js`${whole.value}.includes(${part.value})`;
  when(isShort, [out.scan(js`${whole.value}.length`)], { value: inText }, result, out);
  const [items, i, item, isSame] = [out.variable(), out.variable(), out.variable(), out.variable()];
  out.line`if ((${items} = ${listOf(whole, out)}) !== undefined) { ${isSame} = false;`;
  out.line`for (${i} = 0; ${i} < ${items}.length; ${i}++) { ${item} = ${items}[${i}];`;
  writeOperand(item, out);
  writeEquality(Op.EQ, { value: item }, part, isSame, out);
  out.line`${isSame} = ${out.slow((run, a: Operand, b: Operand) => areEqual(a, b, run), item, exact(part))};`;
  out.line`if (${isSame}) break; }`;
  out.lines.push(out.step(i));
  out.assign(result, { value: isSame });
  out.line`} else`;
}

export const SHORT_CUTS: ReadonlyMap<string, ShortCut> = new Map<string, ShortCut>([
  ["abs", onNumber((x) => ({ value: js`Math.abs(${x.value})`, float: isFloat(x) }))],
  ["floor", onNumber(({ value }) => ({ value: js`Math.floor(${value}) + 0` }))],
  ["ceil", onNumber(({ value }) => ({ value: js`Math.ceil(${value}) + 0` }))],
  ["sqrt", onNumber(({ value }) => ({ value: js`Math.sqrt(${value})`, float: js`true` }))],
  ["round", round],
  ["min", extreme(js`<`)],
  ["max", extreme(js`>`)],
  ["clamp", clamp],
  ["length", length],
  ["contains", ([whole, part], result, out) => contains(whole, part, result, out)],
  ["in", ([part, whole], result, out) => contains(whole, part, result, out)],
  ["starts_with", onStrings(js`startsWith`, false)],
  ["ends_with", onStrings(js`endsWith`, false)],
  ["upper", onStrings(js`toUpperCase`, true)],
  ["lower", onStrings(js`toLowerCase`, true)],
  ["trim", onStrings(js`trim`, true)],
]);
