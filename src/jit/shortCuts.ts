import { roundHalfUp } from "../engine/functions/rounding.js";
import type { Operand } from "../engine/runtime/operands.js";
import { areEqual, SHORT_STRING } from "../engine/runtime/operate.js";
import { Op } from "../model/operators.js";
import { textLength } from "../model/text/characters.js";
import {
  areNumbers,
  areOrdered,
  areStrings,
  type Code,
  exact,
  isFloat,
  joined,
  js,
  type Term,
} from "./Code.js";
import type { Generator } from "./Generator.js";
import { writeEquality } from "./writeOperator.js";
import { listOf, writeOperand } from "./writePaths.js";

/** Writes the common cases of a built-in function, each as `if (…) {…} else`. Its declaration takes the rest. */
type ShortCut = (args: readonly Term[], result: Required<Term>, out: Generator) => void;

function when(
  guard: Code,
  charges: readonly Code[],
  term: Term,
  result: Required<Term>,
  out: Generator,
): void {
  out.line`if (${guard}) {`;
  for (const charge of charges) out.lines.push(out.charge(charge));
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
    const charges = [js`scan(${text}.length)`, js`buildChars(${text}.length)`].slice(0, builds ? 2 : 1);
    when(areStrings(...args), charges, { value: js`${text}.${method}(${joined(rest)})` }, result, out);
  };
}

/** Of equal ones, the first wins. */
function extreme(sign: Code): ShortCut {
  return ([first, ...rest], result, out) => {
    if (rest.length === 0) return;
    out.line`if (${areOrdered(first, ...rest)}) { ${out.charge(js`step(${rest.length})`)}`;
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
  when(js`${guard} && ${x.value} < ${low.value}`, [js`step(2)`], low, result, out);
  when(js`${guard} && ${x.value} > ${high.value}`, [js`step(3)`], high, result, out);
  when(guard, [js`step(3)`], x, result, out);
};

const round: ShortCut = ([x, places, mode], result, out) => {
  if (mode !== undefined || out.planner.settings.numbers === "decimal") return;
  const count = places?.value ?? js`0`;
  const rounded = out.variable();
  const guard = js`${areNumbers(x, { value: count })} && (${rounded} = ${out.constant(roundHalfUp)}(${x.value}, ${count})) === ${rounded}`;
  when(guard, [], { value: rounded, float: js`${count} > 0 && ${isFloat(x)}` }, result, out);
};

const length: ShortCut = ([{ value }], result, out) => {
  const counted = js`${out.constant(textLength)}(${value})`;
  when(areStrings({ value }), [js`index(${value})`], { value: counted }, result, out);
  const items = out.variable();
  when(
    js`(${items} = ${listOf({ value }, out)}) !== undefined`,
    [],
    { value: js`${items}.length` },
    result,
    out,
  );
};

function contains(whole: Term, part: Term, result: Required<Term>, out: Generator): void {
  const isShort = js`${areStrings(whole, part)} && ${part.value}.length <= ${SHORT_STRING}`;
  const inText = js`${whole.value}.includes(${part.value})`;
  when(isShort, [js`scan(${whole.value}.length)`], { value: inText }, result, out);
  const [items, i, item, isSame] = [out.variable(), out.variable(), out.variable(), out.variable()];
  out.line`if ((${items} = ${listOf(whole, out)}) !== undefined) { ${isSame} = false;`;
  out.line`for (${i} = 0; ${i} < ${items}.length; ${i}++) { ${item} = ${items}[${i}];`;
  writeOperand(item, out);
  writeEquality(Op.EQ, { value: item }, part, isSame, out);
  out.line`${isSame} = ${out.slow((run, a: Operand, b: Operand) => areEqual(a, b, run), item, exact(part))};`;
  out.line`if (${isSame}) break; }`;
  out.lines.push(out.charge(js`step(${i})`));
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
