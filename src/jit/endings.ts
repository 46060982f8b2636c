import type { BuiltinCall } from "../engine/analysis/builtinCalls.js";
import type { Binding } from "../engine/analysis/scopes.js";
import { type Declaration, plainInvocation } from "../engine/declarations/Declaration.js";
import { BUILTINS } from "../engine/functions/index.js";
import { addUp } from "../engine/functions/loops.js";
import { order } from "../engine/functions/ordering.js";
import { badArguments } from "../engine/runtime/failures.js";
import { type Operand, RuleArray } from "../engine/runtime/operands.js";
import { operate } from "../engine/runtime/operate.js";
import type { Run } from "../engine/runtime/Run.js";
import { Op } from "../model/operators.js";
import {
  areNumbers,
  areOrdered,
  type Code,
  exact,
  isFloat,
  isSafe,
  js,
  MARK,
  type Slot,
  type Term,
} from "./Code.js";
import type { Generator } from "./Generator.js";
import { type List, valueFor, writeLoop } from "./writeLoop.js";
import { truthOf } from "./writeOperator.js";

/** Takes the elements that a filter or a map gives, one by one. It never fails before `finish`. */
export interface Sink<Result> {
  add(term: Term, position: Code): void;
  finish(count: Code): Result;
}

/** A function that makes one value of a list. */
interface Ending {
  takes(link: BuiltinCall, out: Generator): boolean;
  write(link: BuiltinCall, list: List, out: Generator): Term;
  /** Starts a sink that may fail, and so serves only in an attempt. */
  join?(link: BuiltinCall, out: Generator): Sink<Term>;
}

/** What starts the sink for a link that can take its elements within the loop before it. */
export function sinkOf(link: BuiltinCall, out: Generator): (() => Sink<Term>) | undefined {
  if (link.name === "length" || (link.name === "count" && link.args.length === 1))
    return () => ({ add() {}, finish: (value) => ({ value }) });
  if ((link.name === "min" || link.name === "max") && link.args.length === 1)
    return () => extremeSink(link, out);
  if (ENDINGS.get(link.name) !== adding || !adding.takes(link, out)) return undefined;
  return () => {
    const sum = new Sum(link, out);
    const rest = out.variable(js`undefined`);
    return {
      add: (term) =>
        out.line`if (${rest} !== undefined || !${sum.add(term)}) { ${MARK} (${rest} ??= []).push(${exact(term)}); }`,
      finish: (count) =>
        out.blaming(link.expression, () => {
          out.lines.push(out.step(count));
          return sum.finish(count, js`${rest} === undefined`, js`[${rest} ?? [], [], 0]`);
        }),
    };
  };
}

function extremeSink({ name, expression }: BuiltinCall, out: Generator): Sink<Term> {
  const best = out.slot();
  const rest = out.variable(js`undefined`);
  out.assign(best, { value: js`0` });
  const general = (run: Run, leader: Operand, others: Operand[], count: number): Operand => {
    const items = count > others.length ? [leader, ...others] : others;
    run.budget.step(count - items.length);
    const found = (BUILTINS.get(name) as Declaration).apply([items], run, plainInvocation(run.settings));
    if (found === undefined) throw refusal(name);
    return out.planner.review(found, expression, run);
  };
  return {
    add(term, position) {
      out.line`if (${rest} !== undefined || !(${areOrdered(term)})) { ${MARK} (${rest} ??= []).push(${exact(term)}); }`;
      out.line`else if (${position} === 0 || ${term.value} ${name === "max" ? js`>` : js`<`} ${best.value}) {`;
      out.assign(best, term);
      out.line`}`;
    },
    finish: (count) =>
      out.blaming(expression, () => {
        out.line`if (${rest} === undefined && ${count} > 0) { ${out.step(js`${count} - 1`)} } else {`;
        const found = out.variable(out.slow(general, exact(best), js`${rest} ?? []`, count));
        out.assign(best, { value: found });
        out.line`}`;
        return best;
      }),
  };
}

function refusal(name: string): Error {
  return badArguments(name, (BUILTINS.get(name) as Declaration).takes, [new RuleArray(null, [])]);
}

/** The terms that are left: some that have been read, and those of a list from a position on. */
type Rest = readonly [readonly unknown[], readonly unknown[], number];

/** `sum` and `avg`, which add plain numbers themselves. */
class Sum {
  private readonly total: Slot;

  constructor(
    private readonly link: BuiltinCall,
    private readonly out: Generator,
  ) {
    const startsAsFloat = link.name === "avg" && out.planner.settings.numbers === "spec";
    this.total = out.slot();
    out.assign(this.total, { value: js`0`, float: startsAsFloat ? js`true` : js`false` });
  }

  /** Holds if the term was added. */
  add(term: Term): Code {
    const { value, float } = this.total;
    const next = this.out.variable();
    return js`(${areNumbers(term)} && ${isSafe(js`${next} = ${value} + ${term.value}`)} && (${float} ||= ${isFloat(term)}, ${value} = ${next}, true))`;
  }

  finish(count: Code, isDone: Code, rest: Code): Term {
    const { link, out, total } = this;
    const isMean = link.name === "avg";
    const general = (run: Run, start: Operand, [read, items, next]: Rest, length: number): Operand => {
      let sum = addUp(start, read, run);
      if (sum !== undefined) sum = addUp(sum, items, run, next);
      if (sum === undefined || length === 0) throw refusal(link.name);
      return out.planner.review(isMean ? operate(Op.DIV, [sum, length], run) : sum, link.expression, run);
    };
    const result = out.slot();
    out.line`if (${isMean ? js`${isDone} && ${count} > 0` : isDone}) {`;
    out.assign(result, isMean ? { ...total, value: js`${total.value} / ${count}` } : total);
    out.line`} else {`;
    out.assign(result, { value: out.slow(general, exact(total), rest, count) });
    out.line`}`;
    return result;
  }
}

const adding: Ending = {
  takes: (_, out) => out.planner.settings.numbers !== "decimal",
  // It follows no filter or map, whose elements go to its sink.
  write(link, { items, length }, out) {
    const sum = new Sum(link, out);
    const [i, value, rest] = [out.variable(), out.variable(), out.variable(js`undefined`)];
    out.lines.push(out.step(length));
    out.line`for (${i} = 0; ${i} < ${length}; ${i}++) { ${value} = ${items}[${i}];`;
    out.line`if (!${sum.add({ value })}) { ${rest} = [[${value}], ${items}, ${i} + 1]; break; } }`;
    return sum.finish(length, js`${rest} === undefined`, js`${rest} ?? [[], [], 0]`);
  },
};

/** Starts with `initial`, and gets `next` for each element whose test has the truth `passes`, or only for the first. */
function testing(
  initial: Code,
  passes: boolean,
  stops: boolean,
  next: (result: Code, element: Code) => Code,
): Ending {
  const writeTest = (link: BuiltinCall, element: Term, result: Code, stop: Code, out: Generator): void => {
    const truth = truthOf(valueFor(link, element, out), out);
    out.line`if (${passes ? truth : js`!${truth}`}) { ${result} = ${next(result, exact(element))}; ${stops ? stop : js``} }`;
  };
  return {
    takes: ({ name, args }) => name !== "count" || args.length > 1,
    write(link, list, out) {
      const value = out.variable(initial);
      writeLoop(list, link, out, (element) => writeTest(link, element, value, js`break;`, out));
      return { value };
    },
    // The stages go on after the answer is known, since they may yet meet an error.
    join(link, out) {
      const [value, isOpen] = [out.variable(initial), out.variable(js`true`)];
      return {
        add(element) {
          out.line`if (${isOpen}) {`;
          out.names.perhaps(() => writeTest(link, element, value, js`${isOpen} = false;`, out));
          out.line`}`;
        },
        finish: () => ({ value }),
      };
    },
  };
}

const reducing: Ending = {
  takes: () => true,
  write(link, list, out) {
    const total = out.slot();
    out.assign(total, out.write(link.args[1].written));
    out.names.bind(link.args[1].binds as Binding, total);
    writeLoop(list, link, out, (element) => out.assign(total, valueFor(link, element, out)));
    return total;
  },
};

/** `direction` is -1 for the least, and 1 for the greatest. */
function extreme(direction: number, hasRank: boolean): Ending {
  const wins = (run: Run, rank: Operand, best: Operand): boolean =>
    (order(rank, best, run) * direction > 0 || Number.isNaN(rank)) && !Number.isNaN(best);
  return {
    takes: ({ args }) => hasRank || args.length === 1,
    write(link, list, out) {
      const [value, best, isBetter] = [out.variable(js`undefined`), out.slot(), out.variable()];
      out.assign(best, { value: js`0` });
      writeLoop(list, link, out, (element, i) => {
        const rank = hasRank ? valueFor(link, element, out) : element;
        out.line`if (${i} === 0) ${isBetter} = true; else if (${areOrdered(rank, best)}) { ${out.step(1)}`;
        out.line`${isBetter} = ${rank.value} ${direction > 0 ? js`>` : js`<`} ${best.value}; }`;
        out.line`else ${isBetter} = ${out.slow(wins, exact(rank), exact(best))};`;
        out.line`if (${isBetter}) { ${hasRank ? js`${value} = ${element.value};` : js``}`;
        out.assign(best, rank);
        out.line`}`;
      });
      out.line`if (${list.length} === 0) throw ${out.slow(() => {
        throw refusal(link.name);
      })};`;
      return hasRank ? { value } : best;
    },
  };
}

export const ENDINGS: ReadonlyMap<string, Ending> = new Map([
  ["any", testing(js`false`, true, true, () => js`true`)],
  ["all", testing(js`true`, false, true, () => js`false`)],
  ["count", testing(js`0`, true, false, (result) => js`${result} + 1`)],
  ["find", testing(js`null`, true, true, (_, element) => element)],
  ["reduce", reducing],
  ["sum", adding],
  ["avg", adding],
  ["min", extreme(-1, false)],
  ["max", extreme(1, false)],
  ["min_by", extreme(-1, true)],
  ["max_by", extreme(1, true)],
]);
